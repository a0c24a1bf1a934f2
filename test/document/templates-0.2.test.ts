import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { COIL, descriptor, errorsOf } from '../support/devices.js';
import { EXAMPLES, pageText, sample } from '../support/examples.js';
import { filesIn } from '../support/files.js';
import { printed } from '../support/pdf.js';

const template = 'fixtures/templates-0.2/templates';

/** 0.2 says that the distance evaluated holds with these gains, which is untrue of a group and unproved of a failure. */
const withoutGains = (text) =>
  text
    .replace(/ With antennas of the permitted gains instead, .*/, '')
    .replace(/(?<=√ratio\.) The permitted gain, for exposure, .*/, '')
    .replace(/(?<=Minimum Distance \(m\)) Permitted Gain \(dBi\)/g, '')
    .replace(/^(.* \d+ cm .*) (?:[\d.]+|—)((?: [\d.]+: met)? (?:Pass|FAIL))$/gm, '$1$2');

// A term of a sum has the digits of its band's own row: 0.089 + 0.225 + 0.089 + 0.0012, and 0.166 + 0.248 + 0.090 + 0.0021.
const withSameDigits = (text) =>
  text
    .replace(/limit 0\.002(\n.*) 0\.405$/m, 'limit 0.0012$1 0.4042')
    .replace(/limit 0\.003(\n.*) 0\.507$/m, 'limit 0.0021$1 0.5061')
    .replace('40.5 % of limit', '40.42 % of limit')
    .replace('50.7 % of limit', '50.61 % of limit');

const CHANGES = {
  'cellular-module': withoutGains,
  'fails-canada': withoutGains,
  router: (text) => withSameDigits(withoutGains(text)),
};

test.each(filesIn('fixtures/templates-0.2/pages'))(
  "a lab's templates from 0.2 give %s as 0.2 printed it, but for the changes above",
  async (file) => {
    const [name, layout] = file.split('.');
    // An example that has changed since is kept as it was.
    const kept = `fixtures/templates-0.2/descriptors/${name}.yaml`;
    const path = existsSync(kept) ? kept : EXAMPLES.find((each) => each.name === name).path;
    const before = readFileSync(`fixtures/templates-0.2/pages/${file}`, 'utf8');
    const now = pageText(await printed({ path }, { layout, template }));
    // A shorter text may break its pages elsewhere.
    const unpaged = (text) => text.replace(/^\d+ {2}/gm, '');
    if (CHANGES[name]) expect(unpaged(now)).toBe(CHANGES[name](unpaged(before)));
    else expect(now).toBe(before);
  },
);

test.each([
  ['fails-yet-meets', /meets the RF exposure requirements/, 'at least 36 cm between the antennas for LTE'],
  ['limb-and-body', /mm from the limb|against the body/, 'No separation distance is stated'],
  ['minimum-fails', /every band and group passes/, 'DOES NOT COMPLY'],
  ['fails-farther-away', /at least 150 mm/, 'No separation distance is stated'],
  ['sar-positions', /\b5 mm|at least 25 mm/, 'Back touch 0 mm'],
])('they do not say of %s that %s', async (name, untrue, words) => {
  const { text } = await printed(sample(name), { template });
  expect(text).not.toMatch(untrue);
  expect(text).toContain(words);
});

test('they are given no table of permitted gains that nobody asked for', async () => {
  const { rows } = await printed(sample('one-radio'), { template });
  expect(rows.filter((cells) => cells.length === 2)).not.toContainEqual(['Band', 'Permitted Gain (dBi)']);
});

test('where they have one distance for a device with three uses, the whole statement follows', async () => {
  const worn = { power: '1 mW', distance: '25 mm' };
  const bands = [{}, { ...worn, band: 'Belt' }, { ...worn, band: 'Wrist', distance: '10 mm', placement: 'limb' }];
  const device = descriptor(bands, { ic_id: undefined, simultaneous: 'none', layout: 'detailed' });
  expect((await printed(device, { template })).text).toMatch(/FURTHER RESULTS.*20 cm.*25 mm from the body.*10 mm/s);
});

const [FCC_ONLY, ISED_ONLY] = [{ markets: ['fcc'] }, { markets: ['ised'] }];

test.each([
  [[], { measurements: [COIL], markets: ['eu'] }, 'equations eu-methods fcc-scope ised-scope limits'],
  [[{}], { measurements: [COIL], layout: 'exhibit' }, 'conclusion identity-rows'],
  [[{}], { measurements: [{ ...COIL, h_field: '1.62 A/m' }], simultaneous: 'all' }, 'findings'],
  [[FCC_ONLY, ISED_ONLY], {}, 'density-cell'],
  [[FCC_ONLY, { ...ISED_ONLY, distance: '5 mm' }], { layout: 'detailed' }, 'compliance fcc-standards ised-scope'],
])('they are refused where they would misstate %j with %j', async (bands, report, names) => {
  const errors = await errorsOf(generate(descriptor(bands, report), { template }));
  expect(errors.map(({ message }) => message.split('"')[1]).sort()).toEqual(names.split(' '));
});

test('a band of one market has the permitted gain of that market', async () => {
  // 5.0265 W reaches 1 mW/cm² at 20 cm, which is 17.01 dB over 0.1 W.
  const bands = [FCC_ONLY, { ...ISED_ONLY, band: 'Other' }];
  const { rows } = await printed(descriptor(bands, { layout: 'detailed', simultaneous: 'none' }), { template });
  expect(rows).toContainEqual(['TX', '17.01', '—', '17.01']);
});
