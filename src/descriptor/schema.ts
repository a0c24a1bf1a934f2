import * as z from 'zod/mini';
import { LAYOUTS, PLACEMENTS, type Placement, ROWS } from '../device/device.js';
import { LIMITS } from '../files/limits.js';
import { CAPPING_MARKETS, EDITIONS, IDENTIFIERS, MARKETS, PROCEDURES } from '../markets/index.js';
import { readDate } from '../units/date.js';
import { readFrequencies } from '../units/frequency.js';
import { CABLE_LOSS, DISTANCE, E_FIELD, GAIN, H_FIELD, POWER_DENSITY } from '../units/kinds.js';
import { readDutyCycle, readFieldStrength, readPower, readPowerAs, readSar, readTuneUp } from '../units/levels.js';
import { type Kind, type Quantity, readQuantity } from '../units/quantity.js';
import { readSeparation } from '../units/separation.js';
import { count, described, type Field, field, flag, keyword, label, lines, note, path, prose } from './fields.js';

const quantity = (kind: Kind): Field<Quantity> => field((text) => readQuantity(kind, text));
const edition = (): Field<string> => keyword(EDITIONS.map(({ id }) => id));

const market = (): Field<string> => keyword(MARKETS.map(({ id }) => id));
const markets = (): z.ZodMiniType<string | string[]> => z.union([market(), z.array(market()).check(z.minLength(1))]);
const dutyCycle = (): Field<Quantity> => field(readDutyCycle, { type: ['string', 'number'] });
const placement = (): Field<Placement> =>
  keyword(PLACEMENTS, { body: /^(bodyworn|head|trunk)$/, limb: /^(limbs|extremit(y|ies))$/, implant: /^implanted$/ });
const labels = (): z.ZodMiniType<string | string[]> => z.union([label(), z.array(label()).check(z.minLength(1))]);
const group = (): z.ZodMiniType<string[]> => z.array(label()).check(z.minLength(1));

const EXPOSURES = {
  general: /^(general|population|public|uncontrolled)+(exposure|environment)?$/,
  occupational: /^(occupational|controlled|workers?)+(exposure|environment)?$/,
  both: /^both$/,
};

function optional<T extends z.ZodMiniType>(description: string, schema: T): z.ZodMiniOptional<T> {
  return described(description, z.optional(schema));
}

export const chainSchema = z.strictObject({
  power: described("This chain's conducted power, such as 20 dBm.", field(readPower)),
  gain: optional("This chain's antenna gain, such as 3 dBi, unless the band has a directional_gain.", quantity(GAIN)),
});

export const bandSchema = z.strictObject({
  band: described('A label, printed as typed, such as 2.4 GHz.', label()),
  mode: optional('A label, printed as typed, such as WLAN.', note()),
  frequency: optional('A value or a range, such as 2412-2462 MHz. Default: read from band.', field(readFrequencies)),
  distance: optional('The separation from people, such as 20 cm, or 0 mm for contact.', field(readSeparation)),
  power: optional('Conducted power, such as 24.59 dBm or 100 mW. Needs gain.', field(readPower)),
  measured_power: optional(
    'Printed beside the tune-up power, and evaluated where it is higher. Alone, it is the power.',
    field(readPower),
  ),
  gain: optional('Antenna gain, such as 1.2 dBi, 0 dBd, 6 dBiC or 1.58 numeric.', quantity(GAIN)),
  directional_gain: optional('In place of gain: EIRP is the total conducted power times this gain.', quantity(GAIN)),
  eirp: optional('Equivalent isotropic radiated power, in place of power.', field(readPowerAs('eirp'))),
  erp: optional('Effective radiated power, in place of power.', field(readPowerAs('erp'))),
  field_strength: optional('Such as 73.9 dBuV/m, in place of power. Needs measured_at.', field(readFieldStrength)),
  measured_at: optional('The distance at which field_strength was measured, such as 3 m.', quantity(DISTANCE)),
  chains: optional(
    "A count (power and gain are then each chain's), or a list of chains.",
    z.union([count(LIMITS.chains), z.array(chainSchema).check(z.minLength(1), z.maxLength(LIMITS.chains))]),
  ),
  correlated: optional('Whether the chains carry correlated signals. Default: true, the worse case.', flag()),
  streams: optional('With a count of correlated chains: the least number of spatial streams.', count(LIMITS.chains)),
  tune_up: optional('Tolerance added to the power, such as 1 dB or 20%.', field(readTuneUp)),
  cable_loss: optional('Loss between the port and the antenna, such as 0.5 dB.', quantity(CABLE_LOSS)),
  duty_cycle: optional(
    'The duty cycle inherent in the source: 25%, 1/4, 0.25 or -6.02 dB, or a list of such factors.',
    z.union([dutyCycle(), z.array(dutyCycle()).check(z.minLength(1), z.maxLength(LIMITS.dutyFactors))]),
  ),
  ground_reflection: optional('true multiplies the power density by 2.56.', flag()),
  placement: optional('Where a band under 20 cm is used. Default: body.', placement()),
  sar: optional('The reported SAR at tune-up power, such as 0.19 W/kg: over 1 g, or 10 g for a limb.', field(readSar)),
  max_eirp: optional("The cap of the band's service rule, such as 33 dBm.", field(readPowerAs('eirp'))),
  max_erp: optional('The same, as ERP.', field(readPowerAs('erp'))),
  radio: optional('Bands of one radio never transmit together. Default: a radio of its own.', label()),
  markets: optional('The markets in which it is used. Default: all that the report is for.', markets()),
  note: optional('A text printed after the results, tied to this row.', prose()),
});

export const measurementSchema = z.strictObject({
  source: described('What was measured: a label, printed as typed, such as Charger.', label()),
  position: optional('Where it was measured, such as Top.', note()),
  frequency: optional('A value or a range, such as 111-205 kHz. Default: read from source.', field(readFrequencies)),
  distance: optional(
    'The distance at which it was measured, such as 20 cm, or 0 mm for contact.',
    field(readSeparation),
  ),
  e_field: optional('The electric field strength, such as 4.1 V/m.', quantity(E_FIELD)),
  h_field: optional('The magnetic field, such as 0.35 A/m, 0.44 uT or 111 dBuA/m.', quantity(H_FIELD)),
  power_density: optional('The power density, such as 6.46 W/m2 or 0.646 mW/cm2.', quantity(POWER_DENSITY)),
  sar: bandSchema.shape.sar,
  placement: bandSchema.shape.placement,
  radio: optional("The radio's name. Default: the positions of one source are a radio of their own.", label()),
  markets: bandSchema.shape.markets,
  note: bandSchema.shape.note,
});

export const moduleSchema = z.strictObject({
  from: described("The path of the module's descriptor, such as module.yaml.", path()),
  gain: optional("The gain of the host's antenna, such as 3 dBi. Default: the module's own antenna.", quantity(GAIN)),
});

export const signatureSchema = z.strictObject({
  role: described('What the person signs as, such as Reviewed by.', label()),
  name: optional("The person's name.", note()),
  image: optional('The path of a PNG or JPEG image of the signature. Default: a line to sign on.', path()),
});

/** Keys of a report that a lab may give once, for all that give none. */
const labDefaults = {
  signatures: optional('Who signs, in order.', z.array(signatureSchema).check(z.maxLength(LIMITS.signatures))),
  layout: optional(
    "The kind of document: classic or detailed for a section of your report, or exhibit for one that stands alone. Default: the lab's, or else classic.",
    keyword(LAYOUTS),
  ),
  paper: optional("Default: the lab's, or else letter.", keyword(['letter', 'a4'])),
};
export const LAB_DEFAULTS = Object.keys(labDefaults);

export const labSchema = z.strictObject({
  name: optional("The lab's name, in the footer.", note()),
  address: optional("The lab's address, in the footer.", lines()),
  phone: optional("The lab's telephone number, in the footer.", note()),
  form: optional('The form number, in the footer.', note()),
  notice: optional('A notice, in the footer.', note()),
  logo: optional('The path of a PNG or JPEG image for the header.', path()),
  font: optional('The path of a TTF, OTF or TTC font for characters that the built-in one lacks.', path()),
  report: optional("The path of the lab's Word report, which the page offers to put the section into.", path()),
  tables: optional(
    'By edition, the path of a table typed from your own copy: see "mpe-report rules EDITION --csv".',
    z.catchall(z.object({}), path()),
  ),
  ...labDefaults,
});

export const identifiers = Object.fromEntries(
  IDENTIFIERS.map(({ key, description, read }) => [key, optional(description, field(read))]),
);

export const descriptorSchema = z.strictObject({
  report_number: described("The test report's number, printed as typed.", label()),
  date: described("The report's date, such as 2011-03-11. It chooses the editions of the rules.", field(readDate)),
  ...identifiers,
  markets: optional('Markets besides those that an ID brings.', z.union([market(), z.array(market())])),
  product: optional('What the device is.', note()),
  model: optional("The device's model. With no ID, it names the file and the archive's folder.", note()),
  applicant: optional('Who applies for certification.', note()),
  applicant_address: optional("The applicant's address. Line breaks are kept.", lines()),
  manufacturer: optional('Who makes the device.', note()),
  description: optional('What the device is and how it is used. Line breaks are kept.', prose()),
  hvin: optional('The hardware version identification number, for ISED.', note()),
  pmn: optional('The product marketing name, for ISED.', note()),
  details: optional('More rows for the identity table, such as Brand: Example.', z.catchall(z.object({}), lines())),
  notes: optional(
    'Texts printed after the results.',
    z.union([prose(), z.array(prose()).check(z.maxLength(LIMITS.notes))]),
  ),
  signatures: labDefaults.signatures,
  supersedes: optional('The number of the report that this one replaces.', label()),
  exposure: optional(
    'Whose limits apply. Default: general. With both, the general limits decide.',
    keyword(['general', 'occupational', 'both'], EXPOSURES),
  ),
  rules: optional('Editions to pin. Default: those in force on date.', z.union([edition(), z.array(edition())])),
  sar_exclusion: optional("A procedure in place of an edition's own exemptions.", keyword(PROCEDURES)),
  distance: optional(
    'The separation for bands that give none, such as 20 cm; or minimum, for the least that passes.',
    field((text) => (/^min(imum|\.)?$/i.test(text) ? ('minimum' as const) : readSeparation(text))),
  ),
  placement: optional('For bands that give none. Default: body.', placement()),
  antenna_spacing: optional("The least distance between any two radios' antennas.", quantity(DISTANCE)),
  simultaneous: optional(
    'Which radios transmit together: all, none, or groups such as [[wifi, bluetooth], [wifi, lte]].',
    z.union([keyword(['all', 'none']), z.array(group()).check(z.minLength(1)), group()]),
  ),
  bands: optional(
    'A list of bands, or the path of a CSV, TSV, XLSX, XLS or ODS file.',
    z.union([path(), z.array(bandSchema)]),
  ),
  measurements: optional(
    'Measured fields, power densities and SARs, beside bands or in their place.',
    z.array(measurementSchema),
  ),
  contains: optional(
    "Certified modules, whose bands join the host's at the host's distance.",
    z.array(moduleSchema).check(z.maxLength(LIMITS.modules)),
  ),
  caps: optional(
    "Gives each band that is known by name the cap of this market's service rule.",
    keyword(CAPPING_MARKETS.map(({ id }) => id)),
  ),
  reading: optional('The path of the spreadsheet\'s confirmed reading, which "mpe-report confirm" writes.', path()),
  radios: optional(
    "The radio of each of the spreadsheet's labels, for rows that name none.",
    z.array(z.strictObject({ band: bandSchema.shape.band, radio: described("The radio's name.", label()) })),
  ),
  evaluate_at: optional(
    "The separation for the spreadsheet's bands in place of its own, such as 115 cm. A band with a SAR keeps its own.",
    field(readSeparation),
  ),
  sheet: optional('The worksheets to read: a name, a list of names, or all.', labels()),
  columns: optional(
    "What the spreadsheet's columns hold, by heading or by letter, such as E: ignore.",
    z.catchall(z.object({}), label()),
  ),
  ignore: optional(
    'Notes, tables and sheets of the spreadsheet, by their whole text or name, that you have read and that change nothing.',
    labels(),
  ),
  defaults: optional('Band keys, for bands that give none.', z.partial(bandSchema)),
  encoding: optional('The encoding of a CSV, TSV or lab file that is not Unicode, such as shift_jis.', label()),
  layout: labDefaults.layout,
  rounding: optional('Default: conservative, which rounds exposure up.', keyword(['conservative', 'nearest'])),
  paper: labDefaults.paper,
  rows: optional(
    'worst prints only the worst row of each band and mode, and summary that of each radio and band. Default: all.',
    keyword(ROWS),
  ),
  permitted_gains: optional('true prints the antenna gains with which the device passes. So does a cap.', flag()),
  section: optional("The section's number in the report, or none. Default: 10, and none for an exhibit.", label()),
  first_page: optional("The number of the section's first page. Default: 1.", count(99_999)),
  total_pages: optional("The report's page count. Default: the number of the section's last page.", count(99_999)),
  lab: optional('The letterhead, or the path of a YAML file that holds it.', z.union([path(), labSchema])),
  template: optional('The path of a folder of templates that replace the built-in ones.', path()),
});

export type DescriptorData = z.output<typeof descriptorSchema>;
export type BandData = z.output<typeof bandSchema>;
export type MeasurementData = z.output<typeof measurementSchema>;

export function jsonSchema(): object {
  const schema = z.toJSONSchema(descriptorSchema, { io: 'input', target: 'draft-7' });
  const anId = IDENTIFIERS.map(({ key }) => ({ required: [key] }));
  return {
    title: 'mpe-report descriptor',
    ...schema,
    patternProperties: { '^x-': {} },
    anyOf: [...anId, { required: ['markets', 'model'] }],
    allOf: [{ anyOf: [{ required: ['bands'] }, { required: ['measurements'] }, { required: ['contains'] }] }],
  };
}
