import type { Band, Device } from '../device/device.js';
import { emissionOf } from '../device/emission.js';
import { quote } from '../diagnostics/diagnostic.js';
import { assess } from '../engine/assess.js';
import { type Assessment, complies } from '../engine/assessment.js';
import { radiosTakingTurns } from '../engine/taking-turns.js';
import { listed } from '../figures/words.js';
import { groupBy, highest, lowest } from '../lists.js';
import type { Remark } from '../tree/remarks.js';
import { fold, type Mapping, valueAt } from '../tree/tree.js';
import { namedBand } from '../units/band-names.js';
import { formatRange, frequencyOfLabel } from '../units/frequency.js';
import { chainsMentioned, type Mention, mentionsIn } from '../units/mentions.js';
import { overlap } from '../units/range.js';
import { reread } from './reread.js';
import { ONLY_A_SUM, READ_AS, undonePass } from './weigh.js';

// Slips that labs make in a descriptor and a spreadsheet alike. Each is tried, and is told only where a pass depends on it.

/** Another value that one of a band's keys may really have. */
interface Slip {
  band: Band;
  /** The key at which the warning stands. */
  at: string;
  seen: string;
  key: keyof typeof READ_AS;
  value: string;
  hint: string;
}

/** Each trial assesses the whole device. Past this many bands in all, the slips that are left are tried together. */
const BUDGET = 50_000;

export function slipsOf(assessment: Assessment, tree: Mapping): Remark[] {
  const { bands } = assessment.device;
  const all = [
    ...bands.flatMap((band) => [
      ...testRange(band),
      ...inLabel(band),
      ...inNote(band),
      ...smallerTolerance(band, tree),
    ]),
    ...[...groupBy(bands, ({ label }) => fold(label)).values()].flatMap(partOfBand),
  ].filter(({ band, key, value }) => reread(band, key, value) !== band);
  // One slip is mostly made in several rows, and their sum may show what no single row does.
  const kinds = [...groupBy(all, ({ at, seen, key, value }) => JSON.stringify([at, seen, key, value])).values()];
  const most = Math.floor(BUDGET / Math.max(bands.length, 1));
  const trials = [...kinds.slice(0, most), kinds.slice(most).flat()].filter((slips) => slips.length > 0);
  const found = trials.flatMap((slips) => tried(slips, assessment));
  return [...(found.length > 0 || trials.length < 2 ? found : tried(all, assessment)), ...takingTurns(assessment)];
}

function tried(slips: Slip[], assessment: Assessment): Remark[] {
  const byBand = groupBy(slips, ({ band }) => band);
  const bands = assessment.device.bands.map((band) =>
    (byBand.get(band) ?? []).reduce((each, { key, value }) => reread(each, key, value), band),
  );
  const index = undonePass(assessment, { bands });
  if (index === null) return [];
  const own = slips.filter(({ band }) => band.index === index);
  const shown = own.length > 0 ? own : slips.slice(0, 1);
  const { band, at, hint } = shown[0] as Slip;
  const subject = index === ONLY_A_SUM ? 'the radios together' : quote(band.name);
  const readings = listed(shown.map(({ key, value }) => `${value} ${READ_AS[key]}`));
  const message = `${listed(shown.map(({ seen }) => seen))}; with ${readings}, ${subject} would not pass`;
  return [['implausible', ['bands', band.index, at], message, hint]];
}

/** Radiated tests are made at 3 m. A microwave radio of a few watts has no need of so much room. */
function testRange(band: Band): Slip[] {
  const { source, distanceM, rangeMhz, atMinimum } = band;
  const isAsMeasured = source.kind === 'field_strength' && source.measuredAtM.value === distanceM.value;
  const isLikely =
    distanceM.value === 3 && (source.kind !== 'power' || (rangeMhz[0] >= 400 && emissionOf(band).eirpW <= 40));
  if (atMinimum || distanceM.value < 1 || !(isAsMeasured || isLikely)) return [];
  const hint = '"distance" is the separation from people. Check that it is not the range of the radiated test.';
  return [
    { band, at: 'distance', seen: `${distanceM.given} looks like a test range`, key: 'distance', value: '20 cm', hint },
  ];
}

/** The rows of one label give only its downlink, or too little of it to hold its worst channel. */
function partOfBand(rows: Band[]): Slip[] {
  const { label } = rows[0] as Band;
  const [whole, named] = [frequencyOfLabel(label), namedBand(label)];
  if (!whole) return [];
  const spanMhz = highest(rows.map(({ rangeMhz }) => rangeMhz[1])) - lowest(rows.map(({ rangeMhz }) => rangeMhz[0]));
  const isNarrow = named ? spanMhz < (whole[1] - whole[0]) / 2 : spanMhz === 0;
  if (!isNarrow && !named?.downlinkMhz) return [];
  const value = `${formatRange(whole)} MHz`;
  return rows.flatMap((band): Slip[] => {
    const isInside = overlap(band.rangeMhz, whole);
    const isDownlink = !isInside && named?.downlinkMhz && overlap(band.rangeMhz, named.downlinkMhz);
    if (!(isDownlink || (isInside && isNarrow))) return [];
    const seen = `${formatRange(band.rangeMhz)} MHz is ${isDownlink ? 'in the downlink' : 'only a part'} of ${named?.name ?? quote(label)}`;
    const hint = isDownlink
      ? 'Give the range in which the device transmits. For a base station or a repeater, put "downlink" in the label.'
      : 'Give the whole range in which the device transmits, or its lowest and highest channels.';
    return [{ band, at: 'frequency', seen, key: 'frequency', value, hint }];
  });
}

/** In GSM, "2TX" counts time slots. */
function countsSlots({ label, name }: Band, { text }: Mention): boolean {
  return /tx$/i.test(text) && /gsm|gprs/i.test(`${name} ${namedBand(label)?.name}`);
}

function inLabel(band: Band): Slip[] {
  if (band.declared.chains > 1 || band.directional) return [];
  const hint = 'Give "chains", or the total power with a "directional_gain".';
  return (['band', 'mode'] as const).flatMap((at) =>
    chainsMentioned(at === 'band' ? band.label : band.mode)
      .filter((mention) => !countsSlots(band, mention))
      .map(({ key, value, text }) => {
        return { band, at, seen: `the label says ${quote(text)}, and one chain is evaluated`, key, value, hint };
      }),
  );
}

function inNote(band: Band): Slip[] {
  const hint = 'A note is printed, and never evaluated. If the figure bears on the band, give it under its own key.';
  // A note may only repeat the tolerance, or the loss, that the band has.
  const isGiven = (value: string): boolean =>
    [band.declared.tuneUpDb, band.cableLossDb].some((each) => each?.value === Number.parseFloat(value));
  return mentionsIn(band.note)
    .filter((mention) => !countsSlots(band, mention))
    .filter(({ key, value }) => !(key === 'extra' && isGiven(value)) && !(key === 'chains' && band.directional))
    .map(({ key, value, text }) => ({ band, at: 'note', seen: `the note says ${quote(text)}`, key, value, hint }));
}

function smallerTolerance(band: Band, tree: Mapping): Slip[] {
  const [value, own] = [valueAt(tree, ['defaults', 'tune_up']), band.declared.tuneUpDb];
  if (typeof value !== 'string' || !own) return [];
  const seen = `the band's own tolerance, ${own.given}, replaces the default`;
  return [
    { band, at: 'tune_up', seen, key: 'tune_up', value, hint: 'They are not added. Check which of them is right.' },
  ];
}

/** The FCC sums all that operates within one averaging period: 47 CFR §1.1307(b)(3)(ii)(B). */
function takingTurns(assessment: Assessment): Remark[] {
  const { device } = assessment;
  const radios = radiosTakingTurns(device);
  if (radios.length === 0) return [];
  const unbroken = { bands: device.bands.map((band) => ({ ...band, dutyPercent: null })) };
  if (undonePass(assessment, unbroken) === null || passesTogether(assessment, [radios])) return [];
  const message =
    'the radios are declared apart, and pass only if none transmits while another rests: their duty cycles could add up within one averaging period';
  const hint =
    'If they can take turns so, declare them as a group. If they are one transmitter, give them one "radio".';
  return [['simultaneous-not-evaluated', ['simultaneous'], message, hint]];
}

function passesTogether({ device, evaluations }: Assessment, groups: Device['groups']): boolean {
  return evaluations.every(({ market }) =>
    assess({ ...device, groups, loneRadios: [] }, market.id).evaluations.every((each) => each.groups.every(complies)),
  );
}
