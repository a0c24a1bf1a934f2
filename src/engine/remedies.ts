import type { Band, Device, Source } from '../device/device.js';
import { LOW_MHZ, MOBILE_M } from '../device/emission.js';
import { type Edition, procedureOf } from '../rules/market.js';
import { exactly } from '../units/quantity.js';
import { complies, type Evaluation, type Finding, type GroupFinding, highestRatio, type Remedy } from './assessment.js';
import { assessBand, assessChanged } from './band.js';
import { sarApplies, sarLimitOf } from './sar.js';
import { leastWhere } from './search.js';
import { assessGroup, loadOf } from './simultaneous.js';

/** Past this, a cut in power is no advice. */
const MOST_CUT_DB = 40;
const STEP_MM = 5;

/** A market that does not decide even this has no use for a coil's power. */
const FAINT: Source = {
  kind: 'power',
  chains: [{ powerDbm: exactly(-60), gainDbi: exactly(0) }],
  copies: 1,
  correlated: false,
  streams: 1,
};

/** The editions' other procedures, with `null` for its own routes. */
const otherProcedures = ({ procedures = {} }: Edition, { procedure }: Device): (string | null)[] =>
  Object.keys(procedures).length > 0 ? [null, ...Object.keys(procedures)].filter((each) => each !== procedure) : [];

/** The band with a gain, where it has none. */
function withGain({ source }: Band): Partial<Band> {
  return source.kind === 'power'
    ? { gainAssumed: false }
    : { source: { ...source, gainDbi: source.gainDbi ?? exactly(0) } };
}

/** The least cut in power, in steps of 0.01 dB, with which a trial passes. */
function leastCut(passes: (cut: (band: Band) => Partial<Band>) => boolean): Remedy[] {
  const hundredths = leastWhere(1, 100 * MOST_CUT_DB, (each) =>
    passes(({ tuneUpDb }) => ({ tuneUpDb: exactly((tuneUpDb?.value ?? 0) - each / 100) })),
  );
  return hundredths ? [{ kind: 'less', value: hundredths / 100 }] : [];
}

/** What would decide a band that needs evaluation. Each is found by trying it. */
export function bandRemedies(finding: Finding, edition: Edition, device: Device): Remedy[] {
  const { emission, exposure, exemptions, comparison, reason } = finding;
  const { band, portable } = emission;
  const changed = (change: Partial<Band>): Finding => assessChanged(finding, change, edition, device);
  const remedies: Remedy[] = [];
  if (reason === 'coil')
    return complies(changed({ source: FAINT })) ? [{ kind: 'power' }, { kind: 'fields' }] : [{ kind: 'fields' }];
  // The SAR is measured already, and the limit that it must meet is not carried.
  if (comparison && band.sarWkg && sarApplies(band)) return [{ kind: 'sar-limit' }];

  if (portable && changed(withGain(band)).exemptions.length > exemptions.length) remedies.push({ kind: 'gain' });
  for (const procedure of otherProcedures(edition, device)) {
    if (complies(assessBand(emission, edition, { ...device, procedure }))) remedies.push({ kind: 'route', procedure });
  }
  if (exemptions.some(({ isLowerBound }) => isLowerBound)) remedies.push({ kind: 'table', edition: edition.id });

  remedies.push(...leastCut((cut) => complies(changed(cut(band)))));

  if (comparison && band.placement !== 'implant') {
    // A threshold need not rise with distance, so each step is tried.
    const steps = Array.from({ length: (1000 * MOBILE_M) / STEP_MM - 1 }, (_, at) => ((at + 1) * STEP_MM) / 1000);
    const exemptM = steps.find(
      (metres) => metres >= band.distanceM.value && complies(changed({ distanceM: exactly(metres) })),
    );
    const mobile = portable ? changed({ distanceM: exactly(MOBILE_M) }) : finding;
    const leastM = mobile.emission.band.distanceM.value * Math.sqrt(highestRatio(mobile.comparison ?? comparison));
    const metres = exemptM ?? Math.max(MOBILE_M, Math.ceil(100 * leastM) / 100);
    if (exemptM || !band.gainAssumed) remedies.push({ kind: 'distance', value: metres });
  }
  if (sarLimitOf(band, edition, exposure)) return [...remedies, { kind: 'sar' }];
  return [...remedies, { kind: band.rangeMhz[0] < LOW_MHZ ? 'fields' : 'measurement' }];
}

/** What would decide a group that needs evaluation. */
export function groupRemedies(group: GroupFinding, { edition, device, findings, measured }: Evaluation): Remedy[] {
  const { radios, exemptions, isOpen } = group;
  if (isOpen) return [{ kind: 'members' }];
  if (group.reason === 'limit-not-carried') return [{ kind: 'workers-limit' }];
  if (group.measured) return [{ kind: 'combined' }];
  const tried = (other: Device, change: (band: Band) => Partial<Band> = () => ({})): GroupFinding => {
    const members: Finding[] = [];
    for (const index of radios.flatMap(({ bands }) => bands)) {
      const finding = findings[index] as Finding;
      members[index] = assessChanged(finding, change(finding.emission.band), edition, other);
    }
    return assessGroup(
      radios,
      loadOf(radios, { findings: members, measured, device: other }, procedureOf(edition, other).groupRoutes),
    );
  };
  const remedies: Remedy[] = [];
  if (tried(device, withGain).exemptions.length > exemptions.length) remedies.push({ kind: 'gain' });
  const spacingsM = procedureOf(edition, device).groupRoutes.flatMap(({ spacingM }) => spacingM ?? []);
  for (const value of spacingsM) {
    if (complies(tried({ ...device, antennaSpacingM: exactly(value) }))) remedies.push({ kind: 'spacing', value });
  }
  for (const procedure of otherProcedures(edition, device)) {
    if (complies(tried({ ...device, procedure }))) remedies.push({ kind: 'route', procedure });
  }
  const members = radios.flatMap(({ bands }) => bands.flatMap((index) => findings[index] ?? []));
  if (members.some((each) => each.exemptions.some(({ isLowerBound }) => isLowerBound)))
    remedies.push({ kind: 'table', edition: edition.id });

  return [...remedies, ...leastCut((cut) => complies(tried(device, cut))), { kind: 'measurement' }];
}
