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
  gain: optional(
    "This chain's antenna gain, such as 3 dBi. Leave it out if the band has a directional_gain.",
    quantity(GAIN),
  ),
});

export const bandSchema = z.strictObject({
  band: described("The band's name, such as 2.4 GHz.", label()),
  mode: optional('The mode, such as WLAN.', note()),
  frequency: optional(
    "A frequency, list or range, such as 2412-2462 MHz. By default, the band's name gives it.",
    field(readFrequencies),
  ),
  distance: optional('The distance from people, such as 20 cm. For contact, write 0 mm.', field(readSeparation)),
  power: optional('The conducted power, such as 24.59 dBm.', field(readPower)),
  measured_power: optional(
    'The power that you measured, such as 19.5 dBm. It is evaluated if it is above the tune-up power.',
    field(readPower),
  ),
  gain: optional('The antenna gain, such as 1.2 dBi.', quantity(GAIN)),
  directional_gain: optional(
    'The gain of all chains together, such as 6 dBi. The EIRP is their total conducted power times this gain.',
    quantity(GAIN),
  ),
  eirp: optional('The EIRP, such as 30 dBm. It replaces the conducted power.', field(readPowerAs('eirp'))),
  erp: optional('The ERP, such as 2 W. It replaces the conducted power.', field(readPowerAs('erp'))),
  field_strength: optional(
    'The radiated field, such as 73.9 dBuV/m. Give it with measured_at, instead of the conducted power.',
    field(readFieldStrength),
  ),
  measured_at: optional('The distance at which field_strength was measured, such as 3 m.', quantity(DISTANCE)),
  chains: optional(
    'The number of transmit chains, or a list of them. With a number, give the power and gain of one chain.',
    z.union([count(LIMITS.chains), z.array(chainSchema).check(z.minLength(1), z.maxLength(LIMITS.chains))]),
  ),
  correlated: optional('Do the chains carry correlated signals? The default is true, which is the worse case.', flag()),
  streams: optional(
    'The least number of spatial streams, from 1 (the default) up to the number of correlated chains.',
    count(LIMITS.chains),
  ),
  tune_up: optional('The tune-up tolerance, such as 1 dB. It is added to the power.', field(readTuneUp)),
  cable_loss: optional(
    'The loss between the port and the antenna, such as 0.5 dB. It needs a conducted power.',
    quantity(CABLE_LOSS),
  ),
  duty_cycle: optional(
    'The duty cycle inherent in the source, such as 25%. If you list several factors, they are printed and multiplied.',
    z.union([dutyCycle(), z.array(dutyCycle()).check(z.minLength(1), z.maxLength(LIMITS.dutyFactors))]),
  ),
  ground_reflection: optional('Choose true to multiply the power density by 2.56.', flag()),
  placement: optional('Where on a person it is used, under 20 cm. The default is body.', placement()),
  sar: optional(
    'The reported SAR, such as 0.19 W/kg. Scale it to tune-up power first. It is over 1 g, or 10 g for a limb.',
    field(readSar),
  ),
  max_eirp: optional(
    "The highest EIRP that the band's service rule allows, such as 33 dBm.",
    field(readPowerAs('eirp')),
  ),
  max_erp: optional("The highest ERP that the band's service rule allows, such as 7 W.", field(readPowerAs('erp'))),
  radio: optional('A name that you choose, such as wifi. Bands with the same radio never transmit together.', label()),
  markets: optional("The markets in which it is used. The default is all the report's markets.", markets()),
  note: optional('A note about this row, to print after the results.', prose()),
});

export const measurementSchema = z.strictObject({
  source: described('The name of what you measured, such as Charger.', label()),
  position: optional('The position of the probe, such as Top.', note()),
  frequency: optional(
    "A frequency or range, such as 111-205 kHz. By default, the source's name gives it.",
    field(readFrequencies),
  ),
  distance: optional('The distance of the probe, such as 20 cm. For contact, write 0 mm.', field(readSeparation)),
  e_field: optional('The electric field strength, such as 4.1 V/m.', quantity(E_FIELD)),
  h_field: optional('The magnetic field, such as 0.35 A/m.', quantity(H_FIELD)),
  power_density: optional('The power density, such as 6.46 W/m2.', quantity(POWER_DENSITY)),
  sar: bandSchema.shape.sar,
  placement: bandSchema.shape.placement,
  radio: optional("The radio's name. By default, the positions of one source and frequency are one radio.", label()),
  markets: bandSchema.shape.markets,
  note: bandSchema.shape.note,
});

export const moduleSchema = z.strictObject({
  from: described("The path of the module's descriptor, such as module.yaml.", path()),
  gain: optional(
    "The gain of the host's antenna, such as 3 dBi. The default is the module's own antenna.",
    quantity(GAIN),
  ),
});

export const signatureSchema = z.strictObject({
  role: described("The person's role, such as Reviewed by.", label()),
  name: optional("The person's name.", note()),
  image: optional('The path of a PNG or JPEG image of the signature. Without it, there is a line to sign on.', path()),
});

/** Keys of a report that a lab may give once, for all that give none. */
const labDefaults = {
  signatures: optional(
    'The people who sign, in order.',
    z.array(signatureSchema).check(z.maxLength(LIMITS.signatures)),
  ),
  layout: optional(
    "Choose classic or detailed for a section of your report, or exhibit for a complete document with a cover. The default is the lab's choice, or else classic.",
    keyword(LAYOUTS),
  ),
  paper: optional("The paper size. The default is the lab's choice, or else letter.", keyword(['letter', 'a4'])),
};
export const LAB_DEFAULTS = Object.keys(labDefaults);

export const labSchema = z.strictObject({
  name: optional("The lab's name, for the footer.", note()),
  address: optional("The lab's address, for the footer.", lines()),
  phone: optional("The lab's telephone number, for the footer.", note()),
  form: optional('The form number, for the footer.', note()),
  notice: optional('A notice, for the footer.', note()),
  logo: optional('The path of a PNG or JPEG image for the header.', path()),
  font: optional('The path of a TTF, OTF or TTC font for characters that the built-in one lacks.', path()),
  report: optional("The path of the lab's Word report. The page can put the section into a copy of it.", path()),
  tables: optional(
    'For each edition, the path of an exemption table that you typed from your own copy.',
    z.catchall(z.object({}), path()),
  ),
  ...labDefaults,
});

export const identifiers = Object.fromEntries(
  IDENTIFIERS.map(({ key, description, read }) => [key, optional(description, field(read))]),
);

export const descriptorSchema = z.strictObject({
  report_number: described("The test report's number.", label()),
  date: described(
    "The report's date, such as 2011-03-11. It decides which editions of the rules apply.",
    field(readDate),
  ),
  ...identifiers,
  markets: optional('The markets to evaluate, besides those of the IDs.', z.union([market(), z.array(market())])),
  product: optional("The product's name.", note()),
  model: optional("The device's model. With no ID, it names the file and the archive's folder.", note()),
  applicant: optional('The company that applies for certification.', note()),
  applicant_address: optional("The applicant's address. Line breaks are kept.", lines()),
  manufacturer: optional('The company that makes the device.', note()),
  description: optional('Say what the device is and how it is used. Line breaks are kept.', prose()),
  hvin: optional('The hardware version identification number, for ISED.', note()),
  pmn: optional('The product marketing name, for ISED.', note()),
  details: optional(
    'More rows for the table that identifies the device, as in {Brand: Example}.',
    z.catchall(z.object({}), lines()),
  ),
  notes: optional(
    'One or more texts to print after the results.',
    z.union([prose(), z.array(prose()).check(z.maxLength(LIMITS.notes))]),
  ),
  signatures: labDefaults.signatures,
  supersedes: optional('The number of the report that this one replaces.', label()),
  exposure: optional(
    'The limits to apply. The default is general. With both, the general limits decide and the occupational results are also shown.',
    keyword(['general', 'occupational', 'both'], EXPOSURES),
  ),
  rules: optional(
    "The editions of the rules to use. By default, the report's date decides.",
    z.union([edition(), z.array(edition())]),
  ),
  sar_exclusion: optional("A procedure to use instead of the FCC's exemptions in §1.1307(b)(3).", keyword(PROCEDURES)),
  distance: optional(
    'The distance from people for bands that give none, such as 20 cm. Write minimum for the least that passes.',
    field((text) => (/^min(imum|\.)?$/i.test(text) ? ('minimum' as const) : readSeparation(text))),
  ),
  placement: optional(
    'Where on a person the device is used, for bands that do not say. The default is body.',
    placement(),
  ),
  antenna_spacing: optional(
    'The least distance between the antennas of any two radios, such as 2 cm.',
    quantity(DISTANCE),
  ),
  simultaneous: optional(
    'The radios that transmit together. Write all, none, or groups, as in [[wifi, bluetooth], [wifi, lte]].',
    z.union([keyword(['all', 'none']), z.array(group()).check(z.minLength(1)), group()]),
  ),
  bands: optional(
    'A list of bands, or the path of a spreadsheet, such as power.xlsx.',
    z.union([path(), z.array(bandSchema)]),
  ),
  measurements: optional('A list of measured fields, power densities and SARs.', z.array(measurementSchema)),
  contains: optional(
    'A list of the certified modules in this device.',
    z.array(moduleSchema).check(z.maxLength(LIMITS.modules)),
  ),
  caps: optional(
    "Choose fcc to apply the FCC's EIRP or ERP limit to each cellular band that gives none.",
    keyword(CAPPING_MARKETS.map(({ id }) => id)),
  ),
  reading: optional(
    'The path of the file that says how the spreadsheet is read. "mpe-report confirm" writes the file and this key.',
    path(),
  ),
  radios: optional(
    "The radios of the spreadsheet's bands, for rows that name none.",
    z.array(z.strictObject({ band: bandSchema.shape.band, radio: described("The radio's name.", label()) })),
  ),
  evaluate_at: optional(
    "A distance that replaces the spreadsheet's, such as 115 cm. A band with a SAR keeps its own.",
    field(readSeparation),
  ),
  sheet: optional('The worksheets to read. Write a name, a list of names, or all.', labels()),
  columns: optional(
    'Say what a column of the spreadsheet holds, by its heading or letter, as in {E: ignore}.',
    z.catchall(z.object({}), label()),
  ),
  ignore: optional(
    "The spreadsheet's notes, tables and sheets that change nothing. Give the whole text or name of each.",
    labels(),
  ),
  defaults: optional('Values for every band that does not give its own, as in {tune_up: 1 dB}.', z.partial(bandSchema)),
  encoding: optional('The encoding of the text files that this descriptor names, such as shift_jis.', label()),
  layout: labDefaults.layout,
  rounding: optional(
    'The rounding of printed figures. The default is conservative, which rounds exposure up.',
    keyword(['conservative', 'nearest']),
  ),
  paper: labDefaults.paper,
  rows: optional(
    'Choose worst to print only the worst row of each band and mode, or summary for that of each radio and band. The default is all.',
    keyword(ROWS),
  ),
  permitted_gains: optional('Choose true to print the highest antenna gains with which the device passes.', flag()),
  section: optional(
    "The number before the section's heading, or none. The default is 10, and none for an exhibit.",
    label(),
  ),
  first_page: optional("The number of the section's first page, such as 115. The default is 1.", count(99_999)),
  total_pages: optional(
    'The number of pages in your report, such as 121. By default, the report ends with this section.',
    count(99_999),
  ),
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
