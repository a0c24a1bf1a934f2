import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { archiveAdd, archiveGet, check, diff, generate } from '../../src/index.js';
import { COIL, descriptor, errorsOf, radiated } from '../support/devices.js';
import { scratch, write } from '../support/files.js';
import { printed } from '../support/pdf.js';

// At 2450 MHz and 20 cm the FCC allows 10 W/m² × 4π × 0.2² m² = 5.0265 W EIRP, so 3 W is 0.5968 of the limit.
const SHARE = 0.5968;
const strong = (band, radio = undefined) => ({ band, radio, power: '3 W' });

const module = (bands = {}, keys = {}) =>
  descriptor(bands, { fcc_id: '2ABCD-MOD', ic_id: '1234A-MOD', model: 'MOD', ...keys });
const host = (keys = {}) =>
  stringify({
    ...{ report_number: 'H-1', date: '2026-01-10', fcc_id: '2ABCD-HOST', distance: '20 cm' },
    contains: [{ from: 'm.yaml' }],
    ...keys,
  });
const at = (files, keys = {}) => ({ path: join(scratch({ 'h.yaml': host(keys), ...files }), 'h.yaml') });
const withModule = (text, keys = {}) => check(at({ 'm.yaml': text }, keys));
const withGain = (gain) => ({ contains: [{ from: 'm.yaml', gain }] });
const own = (band, radio = undefined) => [{ ...strong(band, radio), frequency: '2450 MHz', gain: '0 dBi' }];
const groupsOf = ({ simultaneous }) => simultaneous.map(({ radios }) => radios.toSorted().join('+'));

describe("a module's bands", () => {
  test("are at the host's distance, with the module's defaults and not the host's", async () => {
    const { bands } = await withModule(module({ distance: '5 m' }, { defaults: { tune_up: '10 dB' } }), {
      distance: '30 cm',
      defaults: { duty_cycle: '10%' },
    });
    expect(bands).toMatchObject([{ distance_m: 0.3, eirp_w: expect.closeTo(1) }]);
  });

  test('leave their SAR and placement behind', async () => {
    const worn = module({ distance: '5 mm', sar: '0.1 W/kg', placement: 'limb' }, { ic_id: undefined });
    expect((await check(worn)).verdict).toBe('pass');
    const { verdict, bands } = await withModule(worn, { distance: '5 mm' });
    expect([verdict, bands[0].results.fcc.sar]).toEqual(['evaluation-required', undefined]);
    expect((await printed(at({ 'm.yaml': worn }, { distance: '5 mm' }))).text).not.toMatch(/limb/i);
  });

  test("come from a spreadsheet, beside the host's own", async () => {
    const sheet = (name) => `Band,Frequency (MHz),Distance (cm),EIRP (W),Remark (dB)\n${name},2450,100,0.01,1`;
    const files = { 'sub/m.yaml': module('m.csv'), 'sub/m.csv': sheet('Theirs'), 'h.csv': sheet('Ours') };
    const { bands } = await check(at(files, { bands: 'h.csv', contains: [{ from: 'sub/m.yaml' }] }));
    expect(bands.map(({ band, distance_m }) => [band, distance_m])).toEqual([
      ['Ours', 1],
      ['Theirs', 0.2],
    ]);
  });

  test("have their spreadsheet's doubts tried again at the host's distance", async () => {
    const csv = 'Band,Frequency (MHz),Distance (cm),Power (W),Gain (dBi),Other (dB)\nTX,2450,300,3,0,6';
    const { path } = at({ 'm.yaml': module('m.csv'), 'm.csv': csv });
    expect((await check({ path: join(path, '../m.yaml') })).verdict).toBe('pass');
    const [error] = await errorsOf(check({ path }));
    expect([error.code, error.fixes]).toEqual(['ambiguous', undefined]);
  });

  test('stay out of a market only where the module was evaluated without them', async () => {
    const text = module([
      { band: 'US', markets: 'fcc' },
      { band: 'Canada', markets: 'ised' },
    ]);
    const marketsOf = async (keys) => (await withModule(text, keys)).bands.map(({ results }) => Object.keys(results));
    expect(await marketsOf({})).toEqual([['fcc']]);
    expect(await marketsOf({ markets: ['eu'] })).toEqual([['fcc', 'eu'], ['eu']]);
  });

  const chains = [0, 1].map(() => ({ power: '100 mW', gain: '0 dBi' }));
  test.each([
    ['one antenna, without its cable', { cable_loss: '3 dB' }, 1],
    // Two correlated chains of 0.1 W into 10 dBi: 0.2 W × 10 × 2.
    ['listed chains', radiated({ chains }), 4],
    ['a directional gain', { gain: undefined, chains: 2, directional_gain: '1 dBi' }, 4],
  ])("take the host's gain in place of %s", async (_, band, watts) => {
    expect((await withModule(module(band), withGain('10 dBi'))).bands[0].eirp_w).toBeCloseTo(watts);
  });
});

describe('transmitting together', () => {
  const pair = module([strong('A', 'a'), strong('B', 'b')], { simultaneous: [['a', 'b']] });
  const apart = module([strong('A', 'a'), strong('B', 'b')], { simultaneous: 'none' });

  test.each([[undefined], ['none'], ['all'], [[['a'], ['b']]]])(
    "keeps the module's group under %j",
    async (simultaneous) => {
      const result = await withModule(pair, { simultaneous });
      expect([result.verdict, groupsOf(result)]).toEqual(['fail', ['a+b']]);
      expect(result.simultaneous[0].results.fcc.ratio).toBeCloseTo(2 * SHARE, 3);
    },
  );

  test("a group that names a module's radio takes in its partners", async () => {
    const result = await withModule(pair, { bands: own('X', 'x'), simultaneous: [['x', 'a'], ['b']] });
    expect(groupsOf(result)).toEqual(['a+b+x']);
  });

  test('all keeps apart what the module says is apart', async () => {
    expect(groupsOf(await withModule(apart, { bands: own('X', 'x'), simultaneous: 'all' }))).toEqual(['a+x', 'b+x']);
    expect((await withModule(apart)).verdict).toBe('pass');
    const unnamed = module([strong('A'), strong('B')], { simultaneous: 'none' });
    expect(groupsOf(await withModule(unnamed, { bands: own('X', 'x'), simultaneous: 'all' }))).toEqual(['MOD+x']);
  });

  test.each([
    ['a radio name', module(strong('A', 'wifi')), { bands: own('X', 'wifi') }],
    ['a label', module([strong('A'), { band: 'B' }]), { bands: own('A') }],
    ['a descriptor', module(strong('A', 'wifi')), { contains: [{ from: 'm.yaml' }, { from: 'm.yaml' }] }],
    [
      'nothing, with a group left out',
      pair,
      { bands: [{ ...own('X', 'x')[0], power: '1 mW' }], simultaneous: [['x']] },
    ],
  ])('transmitters that share %s are tried together', async (_, text, keys) => {
    expect((await withModule(text, keys)).verdict).toBe('evaluation-required');
  });

  test('a module within a module keeps its group', async () => {
    const files = { 'm.yaml': host({ fcc_id: '2ABCD-CARD', contains: [{ from: 'inner.yaml' }] }), 'inner.yaml': pair };
    expect(groupsOf(await check(at(files, { simultaneous: 'none' })))).toEqual(['a+b']);
  });
});

test.each([
  ['a missing module', {}, {}, 'not-found', /m\.yaml does not exist/],
  ['a circle', { 'm.yaml': host({ contains: [{ from: 'h.yaml' }] }) }, {}, 'conflict', /circle/],
  ['no distance', { 'm.yaml': module() }, { distance: undefined }, 'missing-key', /host needs a "distance"/],
  ['a gain for an EIRP', { 'm.yaml': module(radiated({ eirp: '1 W' })) }, withGain('3 dBi'), 'conflict', /"eirp"/],
  ['a gain with no unit', { 'm.yaml': module() }, withGain('3'), 'missing-unit', /gain/],
  ['a measured source', { 'm.yaml': module({}, { measurements: [COIL] }) }, {}, 'conflict', /only a measurement/],
])('%s is an error', async (_, files, keys, code, message) => {
  expect(await errorsOf(check(at(files, keys)))).toMatchObject([{ code, message: expect.stringMatching(message) }]);
});

test('root confines a module and its spreadsheet', async () => {
  const folder = scratch({ 'm.yaml': module(), 'm.csv': '', 'in/m.yaml': module('../m.csv') });
  for (const from of ['../m.yaml', 'm.yaml']) {
    const typed = { path: join(folder, 'in/h.yaml'), text: host({ contains: [{ from }] }) };
    expect((await errorsOf(check(typed, { root: join(folder, 'in') })))[0].code).toBe('outside-folder');
  }
});

describe.each([undefined, '0.1', '0.2'])('with the templates of %s', (version) => {
  const layouts = version === '0.1' ? ['classic', 'detailed'] : ['classic', 'detailed', 'exhibit'];
  test.each(layouts)("the %s layout prints the module's IDs once", async (layout) => {
    const template = version && resolve(`fixtures/templates-${version}/templates`);
    const { text } = await printed(at({ 'm.yaml': module() }, { ic_id: '1234A-HOST' }), { layout, template });
    expect(text.match(/Contains FCC ID: 2ABCD-MOD\. Contains IC: 1234A-MOD\./g)).toHaveLength(1);
  });
});

test('a revision keeps its modules as they were, and generates on its own', async () => {
  const csv = 'Band,Frequency (MHz),Power (dBm),Gain (dBi)\nTheirs,2450,20,0';
  const files = { 'm.yaml': module('m.csv', { distance: '1 m', lab: 'gone.yaml' }), 'm.csv': csv };
  const typed = at(files, { bands: own('Ours'), ...withGain('3 dBi') });
  const folder = join(typed.path, '..');
  const [dir, copy] = [join(folder, 'archive'), join(scratch(), 'copy')];
  const { revision } = await archiveAdd(typed, { dir });
  expect((await archiveAdd(typed, { dir })).added).toBe(false);

  write(folder, { 'm.csv': csv.replace(',20,', ',21,') });
  expect((await diff({ id: '2ABCD-HOST', dir }, typed)).bands).toMatchObject([
    { band: 'Theirs', inputs: [{ key: 'power', old: '20 dBm', new: '21 dBm' }] },
  ]);
  for (const name of Object.keys(files)) rmSync(join(folder, name));
  await archiveGet({ id: '2ABCD-HOST', dir }, copy);
  const again = { path: join(copy, 'descriptor.yaml') };
  expect(readFileSync(join(copy, revision.pdf)).equals((await generate(again)).bytes)).toBe(true);
  expect(readFileSync(join(copy, 'modules/1/as-typed/descriptor.yaml'), 'utf8')).toBe(files['m.yaml']);
  expect((await archiveAdd(again, { dir })).added).toBe(false);
});

test("the manual's example has the EIRP and the group that it states", async () => {
  const [m, h] = [...readFileSync('docs/modules.md', 'utf8').matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  const result = await check({ path: join(scratch({ 'module.yaml': m }), 'host.yaml'), text: h });
  // 20 dBm + 5 dBi.
  expect([result.bands[1].eirp_w, groupsOf(result)]).toEqual([expect.closeTo(0.3162, 4), ['bluetooth+lora+wifi']]);
});
