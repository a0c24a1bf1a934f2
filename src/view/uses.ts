import { type Band, chainCount, type Layout, levelsOf, rowsOf } from '../device/device.js';
import { isPortable } from '../device/emission.js';
import { type Assessment, sumsOf } from '../engine/assessment.js';
import { shownDistance } from '../figures/words.js';
import { namedBand } from '../units/band-names.js';
import { frequencyOfLabel } from '../units/frequency.js';
import type { Quantity } from '../units/quantity.js';
import { hasRadioHeadings } from './band.js';
import type { MarketView, View } from './fields.js';
import type { Setting } from './setting.js';
import { testsOf } from './shown.js';

type Uses = View['uses'];

/** With more, the table of powers shortens its headings, and leaves out what the tables of exemptions give. */
const MOST_COLUMNS = 12;

/** What the device makes use of, so that the section shows those columns and equations and no others. */
export function usesOf({ device, emissions, evaluations }: Assessment, markets: MarketView[], setting: Setting): Uses {
  const any = (test: (band: Band) => unknown): boolean => device.bands.some(test);
  const chains = (correlated: boolean): boolean =>
    any(({ source }) => source.kind === 'power' && chainCount(source) > 1 && source.correlated === correlated);
  const findings = evaluations.flatMap((each) => each.findings);
  const tests = evaluations.flatMap((each) => testsOf(each, setting).flat());
  const withFields = markets.filter(({ has_fields }) => has_fields);
  const hasIdentifiers = markets.some(({ identifier }) => identifier);
  const hasMobile = emissions.some(({ portable }) => !portable);
  const corrections = {
    tune_up: any((band) => band.tuneUpDb),
    cable_loss: any((band) => band.cableLossDb),
    duty_cycle: any((band) => band.dutyPercent),
    ground_reflection: any((band) => band.groundReflection),
  };
  const uses = {
    bands: device.bands.length > 0,
    measurements: device.measurements.length > 0,
    measured_fields: device.measurements.some(({ eVm, hAm }) => eVm || hAm),
    measured_limits: markets.some(({ measurements }) => measurements?.limits.length),
    combined_distances: evaluations.flatMap(sumsOf).some(({ reason, density }) => !reason && density?.minDistanceM),
    power: any(({ source }) => source.kind === 'power' && chainCount(source) === 1),
    eirp: any(({ source }) => source.kind === 'eirp'),
    erp: any(({ source }) => source.kind === 'erp'),
    field_strength: any(({ source }) => source.kind === 'field_strength'),
    correlated: chains(true),
    uncorrelated: chains(false),
    measured_power: any((band) => band.measured),
    measured_total: any(({ measured, source }) => measured && levelsOf(source).powers.length > 1),
    directional_gain: any((band) => band.directional),
    ...corrections,
    every_correction: Object.values(corrections).every(Boolean) && (chains(true) || chains(false)),
    conversions: any((band) => inputsOf(band, device.layout).some((each) => each?.decimals === null)),
    declared_conversions: any((band) => declaredInputs(band).some((each) => each?.decimals === null)),
    mobile: hasMobile,
    identifiers: hasIdentifiers,
    mpe: hasIdentifiers && (hasMobile || device.layout === 'classic'),
    chains: any(({ declared }) => declared.chains > 1),
    tolerances: any(({ declared }) => declared.tuneUpDb),
    radio_headings: hasRadioHeadings(setting),
    density_sums: evaluations.flatMap(sumsOf).some(({ reason }) => !reason),
    portable: emissions.some(({ portable }) => portable),
    groups: Boolean(device.groups?.length),
    unplaced_radios: evaluations.some(({ unplaced }) => unplaced),
    sar_exclusion: markets.some(({ sar_exclusion }) => sar_exclusion),
    fields: withFields.length > 0,
    field_plane_wave: withFields.some(({ features }) => features.includes('plane-wave')),
    markets: evaluations.length > 1,
    distances: new Set(rowsOf(device).map((row) => shownDistance(row).value)).size > 1,
    modes: any((band) => band.mode),
    radios: device.layout !== 'classic' && device.radios.length > 1 && any((band) => band.radio),
    frequencies: any((band) => !labelGivesFrequency(band)),
    radiated: any((band) => !band.gainAssumed),
    gains: any(({ source, gainAssumed }) => !gainAssumed && levelsOf(source).gains.length > 0),
    typed_power: any(({ source }) => source.kind !== 'field_strength'),
    sar: findings.some(({ sar }) => sar) || device.measurements.some(({ sarWkg }) => sarWkg),
    contact: findings.some(
      ({ emission, sar }) => emission.band.distanceM.contact && !sar && emission.band.placement !== 'implant',
    ),
    limb: rowsOf(device).some((row) => isPortable(row) && row.placement === 'limb'),
    implant: rowsOf(device).some(({ placement }) => placement === 'implant'),
    caps: any((band) => band.cap),
    rule_caps: any((band) => band.cap?.from),
    erp_caps: any((band) => band.cap?.kind === 'erp'),
    peaks: markets.some(({ peaks }) => peaks.length > 0),
    both_exposures: device.showsBothExposures,
    corrections: corrections.tune_up || corrections.cable_loss || corrections.duty_cycle,
    limits: findings.some(({ reason }) => !reason),
    group_tests: evaluations.flatMap(sumsOf).some(({ exemptions, measured }) => exemptions.length > 0 && !measured),
    rounded_index: tests.some(({ unrounded }) => unrounded),
    tests: tests.length > 0,
    tests_conducted: tests.some(({ route }) => route.needs.includes('conducted')),
    tests_erp: tests.some(({ route }) => route.needs.includes('erp')),
  };
  return { ...uses, many_columns: powerColumns(uses, false) > MOST_COLUMNS };
}

/** The columns of `radio-tables`. */
export function powerColumns(uses: Omit<Uses, 'many_columns'>, isShortened: boolean): number {
  const { typed_power: power, tolerances, chains, radiated } = uses;
  const columns = [
    ...[true, uses.modes, true, uses.measured_power, power, uses.field_strength, tolerances, tolerances && power],
    ...[
      chains,
      chains,
      uses.gains,
      chains || uses.directional_gain,
      uses.cable_loss,
      uses.duty_cycle,
      radiated,
      radiated,
    ],
    ...[uses.ground_reflection, ...(isShortened ? [] : [uses.tests_erp, uses.tests_conducted])],
  ];
  return columns.filter(Boolean).length;
}

/** The inputs that the tables print as quantities. */
function inputsOf(
  { source, gainAssumed, distanceM, tuneUpDb, dutyPercent, measured }: Band,
  layout: Layout,
): (Quantity | null | undefined)[] {
  const { powers, gains } = levelsOf(source);
  return [
    ...powers,
    ...(gainAssumed ? [] : gains),
    layout === 'classic' ? distanceM : null,
    tuneUpDb,
    dutyPercent,
    measured?.powerDbm,
  ];
}

/** The same, for the table of powers. */
function declaredInputs({ declared, source, gainAssumed, dutyPercent }: Band): (Quantity | null)[] {
  const field = source.kind === 'field_strength' ? source.fieldDbuvM : null;
  return [
    ...declared.powers,
    declared.measured,
    declared.tuneUpDb,
    field,
    dutyPercent,
    ...(gainAssumed ? [] : levelsOf(source).gains),
  ];
}

/** Whether the label names the range that is evaluated, and by a figure. */
function labelGivesFrequency({ label, rangeMhz }: Band): boolean {
  return !namedBand(label) && frequencyOfLabel(label)?.join() === rangeMhz.join();
}
