import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changesOf } from '../../src/archive/history.js';
import {
  bandSchema,
  chainSchema,
  descriptorSchema,
  labSchema,
  measurementSchema,
  signatureSchema,
} from '../../src/descriptor/schema.js';
import { diff } from '../../src/index.js';
import { COIL, descriptor, radiated } from '../support/devices.js';
import { scratch } from '../support/files.js';
import { LAB_TABLE } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

const HEAD = 'Band,Frequency,Distance,EIRP';
const FILES = {
  'a.jpg': readFileSync('fixtures/logo.jpg'),
  'b.png': readFileSync('fixtures/examples/letterhead/logo.png'),
  'f.ttf': readFileSync('fixtures/fallback.ttf'),
  'table.csv': LAB_TABLE,
  'own/rounding.hbs': '<p>Ours.</p>',
  'module.yaml': descriptor({ band: 'Module' }),
  'a.csv': `${HEAD}\nTX,2450 MHz,1 m,1 W`,
  'foreign.csv': Buffer.from(`${HEAD}\n\xd0\xe5,2450 MHz,1 m,1 W`, 'latin1'),
  'a.xlsx': xlsx(
    Object.fromEntries(['A', 'B'].map((name) => [name, { rows: [HEAD.split(','), [name, '2450 MHz', '1 m', '1 W']] }])),
  ),
};

const [TWO, TEXTS] = [
  [{ band: 'A' }, { band: 'B' }],
  ['One', 'Two'],
];
const FIELD = radiated({ field_strength: '90 dBuV/m', measured_at: '3 m' });
const texts = (...keys) => Object.fromEntries(keys.map((key) => [key, TEXTS]));

// Each key has two values, and what else its descriptor needs.
const KEYS = {
  report: {
    ...texts('report_number', 'product', 'model', 'applicant', 'applicant_address', 'manufacturer', 'description'),
    ...texts('hvin', 'pmn', 'supersedes'),
    date: ['2026-01-10', '2026-01-11'],
    fcc_id: ['2ABCD-A', '2ABCD-B'],
    ic_id: ['1234A-A', '1234A-B'],
    markets: ['eu', 'uk'],
    notes: [['A\nB'], ['A', 'B']],
    details: [{ Brand: 'One' }, { Brand: 'Two' }],
    signatures: [undefined, [{ role: 'Tested by' }]],
    exposure: ['general', 'both'],
    rules: ['rss-102-5', 'rss-102-6'],
    sar_exclusion: [undefined, 'kdb-447498-v06'],
    distance: ['20 cm', 'minimum', { distance: undefined }],
    placement: ['body', 'limb', { distance: '5 mm' }],
    antenna_spacing: ['1 cm', '2 cm', TWO],
    simultaneous: ['all', 'none', TWO],
    sheet: ['A', 'B', 'a.xlsx'],
    columns: [undefined, { D: 'erp' }, 'a.csv'],
    radios: [undefined, [{ band: 'TX', radio: 'a' }], 'a.csv'],
    evaluate_at: [undefined, '50 cm', 'a.csv'],
    defaults: [undefined, { tune_up: '1 dB' }],
    encoding: ['windows-1251', 'koi8-r', 'foreign.csv'],
    layout: ['classic', 'detailed'],
    rounding: ['conservative', 'nearest'],
    paper: ['letter', 'a4'],
    rows: ['all', 'worst'],
    contains: [undefined, [{ from: 'module.yaml' }], { distance: undefined }],
    caps: [undefined, 'fcc'],
    permitted_gains: [undefined, true],
    section: [undefined, 'none'],
    first_page: [1, 2],
    total_pages: [8, 9],
    template: [undefined, 'own'],
  },
  band: {
    ...texts('band', 'mode', 'radio', 'note'),
    frequency: ['5150-5850 MHz', '5150-5250, 5725-5850 MHz'],
    distance: ['20 cm', '21 cm'],
    power: ['1 mW', '2 mW'],
    measured_power: ['1 mW', '2 mW'],
    gain: ['1 dBi', '2 dBi'],
    directional_gain: ['1 dBi', '2 dBi', { gain: undefined }],
    eirp: ['1 mW', '2 mW', radiated()],
    erp: ['1 mW', '2 mW', radiated()],
    field_strength: ['90 dBuV/m', '91 dBuV/m', FIELD],
    measured_at: ['3 m', '10 m', FIELD],
    chains: [2, 3],
    correlated: [true, false, { chains: 2 }],
    streams: [1, 2, { chains: 2 }],
    markets: [['fcc', 'ised'], undefined],
    tune_up: ['1 dB', '2 dB'],
    cable_loss: ['1 dB', '2 dB'],
    duty_cycle: ['10%', '20%'],
    ground_reflection: [false, true],
    placement: ['body', 'limb', { distance: '5 mm' }],
    sar: ['0.1 W/kg', '0.2 W/kg', { distance: '5 mm' }],
    max_eirp: ['1 W', '2 W'],
    max_erp: ['1 W', '2 W'],
  },
  measurement: {
    ...texts('source', 'position', 'radio', 'note'),
    frequency: ['125 kHz', '134 kHz'],
    distance: ['20 cm', '21 cm'],
    e_field: ['1 V/m', '2 V/m'],
    h_field: ['0.1 A/m', '0.1 uT'],
    power_density: ['1 W/m2', '1 mW/cm2'],
    sar: ['0.1 W/kg', '0.2 W/kg', { h_field: undefined }],
    placement: ['body', 'limb'],
    markets: ['fcc', 'ised'],
  },
  chain: { power: ['1 mW', '2 mW'], gain: ['1 dBi', '2 dBi'] },
  signature: { ...texts('role', 'name'), image: ['a.jpg', 'b.png'] },
  lab: {
    ...texts('name', 'phone', 'form', 'notice'),
    address: ['1 Road Town', '1 Road\nTown'],
    logo: ['a.jpg', 'b.png'],
    font: [undefined, 'f.ttf'],
    signatures: [undefined, [{ role: 'Tested by' }]],
    layout: ['classic', 'detailed'],
    paper: ['letter', 'a4'],
    tables: [undefined, { 'rss-102-6': 'table.csv' }],
  },
};
const CHAIN = { power: '1 mW', gain: '0 dBi' };
const WRITE = {
  report: (keys, bands) => descriptor(bands, { ...('contains' in keys && { distance: '20 cm' }), ...keys }),
  band: (keys, others) => descriptor({ ...others, ...keys }),
  measurement: (keys, others) => descriptor({}, { measurements: [{ ...COIL, ...others, ...keys }] }),
  chain: (keys) => descriptor(radiated({ chains: [CHAIN, { ...CHAIN, ...keys }] })),
  signature: (keys) => descriptor({}, { signatures: [{ role: 'Tested by', ...keys }] }),
  lab: (keys) => descriptor({}, { lab: { name: 'Lab', ...keys } }),
};

test('every key of a descriptor is tried below', () => {
  const schemas = {
    report: descriptorSchema,
    band: bandSchema,
    measurement: measurementSchema,
    chain: chainSchema,
    signature: signatureSchema,
    lab: labSchema,
  };
  const untried = Object.entries(schemas).flatMap(([part, { shape }]) =>
    Object.keys(shape).filter((key) => !KEYS[part][key]),
  );
  // Three hold other keys, and `reading` and `ignore` only say how a spreadsheet was read. The lab's `report` is not part of the section.
  expect(untried).toEqual(['bands', 'measurements', 'reading', 'ignore', 'lab', 'report']);
});

test.each(Object.entries(KEYS).flatMap(([part, keys]) => Object.keys(keys).map((key) => [part, key])))(
  'diff and the history see a change of the %s key %s',
  async (part, key) => {
    const [before, after, others] = KEYS[part][key];
    const path = join(scratch(FILES), 'device.yaml');
    const found = await diff(
      ...[before, after].map((value) => ({ path, text: WRITE[part]({ [key]: value }, others) })),
    );
    // An input must show, and not only the result that it moves.
    expect([...found.settings, ...[...found.bands, ...found.measurements].flatMap(({ inputs }) => inputs)]).not.toEqual(
      [],
    );
    expect(changesOf(found)).not.toEqual([]);
  },
);

test('the history gives the minimum and user-manual distances, and names ISED', async () => {
  // 10 W at 2450 MHz against 0.02619 × 2450^0.6834 = 5.4236 W/m² needs √(10 / 4π / 5.4236) = 38.304 cm; 0.1 W, 3.8304 cm.
  const changes = changesOf(await diff(descriptor({}), descriptor({ power: '10 W' })));
  expect(changes).toEqual(
    expect.arrayContaining([
      { subject: '', key: 'user manual distance', old: '20 cm', new: '39 cm' },
      { subject: 'TX', key: 'minimum distance', old: '3.84 cm', new: '38.31 cm' },
      expect.objectContaining({ key: 'ISED verdict', new: 'fail' }),
    ]),
  );
});
