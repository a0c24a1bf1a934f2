import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { descriptor, errorsOf, REFERENCE, radiated } from '../support/devices.js';
import { run, scratch } from '../support/files.js';

const expected = await check(REFERENCE);
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['CRLF', REFERENCE.replaceAll('\n', '\r\n')],
  ['CR', REFERENCE.replaceAll('\n', '\r')],
  ['a byte-order mark', `\ufeff${REFERENCE}`],
  ['UTF-16 LE', utf16(`\ufeff${REFERENCE}`)],
  ['UTF-16 BE', utf16(`\ufeff${REFERENCE}`).swap16()],
  ['UTF-16 with no mark', utf16(REFERENCE)],
  ['a %YAML 1.1 line', `%YAML 1.1\n---\n${REFERENCE}---\n`],
  ['keys in capitals', REFERENCE.replace(/\w+:/g, (key) => key.toUpperCase().replace('_', ' '))],
  ['IDs in lower case', REFERENCE.replaceAll('C3K', 'c3k').replace('3048A', '3048a')],
  ['keywords in capitals', `${REFERENCE}exposure: GENERAL\nrules: FCC-1997\n`],
  ['no-break spaces', REFERENCE.replace(/^[ -]+|: /gm, (run) => run.replaceAll(' ', '\u00a0'))],
  ['full-width punctuation', REFERENCE.replace('power: 24.59', 'ｐｏｗｅｒ：２４．５９')],
  ['a merge key', `x-base: &base {gain: 1.20 dBi, power: 1 W}\n${REFERENCE.replace('gain: 1.20 dBi', '<<: *base')}`],
])('%s gives the same result', async (_, text) => {
  expect(await check(text)).toEqual(expected);
});

test.each(['0123', '1.10', '1E5', 'NO', 'null', '2011-03-11'])('the text %s keeps its spelling', async (text) => {
  const { report_number, bands } = await check(`%YAML 1.1\n---\n${REFERENCE.replace(/11U13646-1|WLAN/g, text)}`);
  expect([report_number, bands[0].mode]).toEqual([text, text]);
});

test('all errors come at once, each with its place, source line and hint', async () => {
  const text = REFERENCE.replace('2011-03-11', '2011-02-30')
    .replace('0.20 m', '20')
    .replace('power: 24.59 dBm', 'power_dbm: 20');
  const errors = await errorsOf(check({ path: 'device.yaml', text }));
  expect(errors.map(({ file, line, column, code }) => [file, line, column, code])).toEqual([
    ['device.yaml', 3, 7, 'invalid-value'],
    ['device.yaml', 7, 5, 'missing-key'],
    ['device.yaml', 9, 15, 'missing-unit'],
    ['device.yaml', 10, 5, 'unknown-key'],
  ]);
  expect(errors[2].excerpt).toBe('    distance: 20\n              ^');
  expect(errors[3].hint).toBe('Write "power: 20 dBm".');
});

test.each([
  ['an empty file', '# nothing\n', 'syntax', /empty/],
  ['a tab', REFERENCE.replace('    mode', '\tmode'), 'syntax', /tab/],
  ['two documents', `${REFERENCE}---\n${REFERENCE}`, 'syntax', /second/],
  ['an alias with no anchor', `${REFERENCE}model: *x`, 'syntax', /no anchor/],
  ['a repeated key', `${REFERENCE}    Power: 1 W\n`, 'duplicate-key', /twice/],
  ['a misspelt key', `${REFERENCE}    tuneup: 1 dB\n`, 'unknown-key', /"tune_up"/],
  ['a band key at the top', `${REFERENCE}tune_up: 1 dB\n`, 'unknown-key', /belongs to a band/],
  ['a key of every object', `${REFERENCE}constructor: 1\n`, 'unknown-key', /constructor/],
  ['an empty ID', REFERENCE.replace('ic_id: 3048A-1488', 'ic_id:'), 'invalid-value', /empty/],
  ['no ID', descriptor({}, { fcc_id: undefined, ic_id: undefined }), 'missing-key', /neither/],
  ['a bad FCC ID', descriptor({}, { fcc_id: '../X' }), 'invalid-value', /grantee/],
  ['a bad IC ID', descriptor({}, { ic_id: '3048A1488' }), 'invalid-value', /hyphen/],
  ['no bands', descriptor([]), 'invalid-value', /at least 1/],
  ['two FCC editions', descriptor({}, { rules: ['fcc-1997', 'fcc-2021'] }), 'conflict', /two editions/],
  [
    'an unknown radio',
    descriptor([{ radio: 'wifi' }, { radio: 'bt' }], { simultaneous: [['wfii', 'bt']] }),
    'invalid-value',
    /"wifi"/,
  ],
  ['a radio twice', descriptor({ radio: 'a' }, { simultaneous: [['a', 'A']] }), 'conflict', /twice/],
  ['a missing lab file', descriptor({}, { lab: 'no-such-lab.yaml' }), 'not-found', /no-such-lab/],
])('%s is refused', async (_, text, code, words) => {
  const [error] = await errorsOf(check(text));
  expect(error).toMatchObject({ code, line: expect.any(Number) });
  expect(`${error.message} ${error.hint}`).toMatch(words);
});

test.each([
  [{ eirp: '1 W' }, 'conflict'],
  [radiated({ eirp: '1 W', erp: '1 W' }), 'conflict'],
  [radiated({ eirp: '1 W', cable_loss: '1 dB' }), 'conflict'],
  [radiated({ eirp: '1 W', chains: 2 }), 'conflict'],
  [{ gain: undefined, chains: [{ power: '1 W', gain: '0 dBi' }] }, 'conflict'],
  [radiated({ chains: [{ power: '17±1 dBm', gain: '0 dBi' }] }), 'conflict'],
  [{ power: '17±1 dBm', tune_up: '1 dB' }, 'conflict'],
  [{ correlated: false }, 'conflict'],
  [{ measured_at: '3 m' }, 'conflict'],
  [radiated({ field_strength: '70 dBuV/m @3m', measured_at: '10 m' }), 'conflict'],
  [radiated({ field_strength: '70 dBuV/m' }), 'missing-key'],
  [{ gain: undefined }, 'missing-key'],
  [{ distance: undefined }, 'missing-key'],
])('the band %j is a %s', async (band, code) => {
  expect(await errorsOf(check(descriptor(band)))).toMatchObject([{ code }]);
});

test.each([
  [descriptor({ distance: '20 m', power: '1 mW' }), 'implausible', /large separation/],
  [descriptor({ band: '2.4 GHz', frequency: '5180 MHz' }), 'implausible', /far from the label/],
  [descriptor({ frequency: '1.850 MHz' }), 'implausible', /GHz/],
  [descriptor({ frequency: '2.45 MHz' }), 'implausible', /GHz/],
  [descriptor({ frequency: '2.000 MHz' }), 'implausible', /GHz/],
  [descriptor({ frequency: '5 MHz' }), 'implausible', /GHz/],
  [descriptor({ frequency: '3.6 MHz', power: '5 W', gain: '17 dBi', distance: '2 m' }), 'implausible', /GHz/],
  [descriptor({ frequency: '2.45 MHz', power: '50 W', distance: '2 m' }), 'implausible', /GHz/],
  [descriptor({ band: '915 MHz', frequency: undefined, distance: '1 cm', power: '5 mW' }), 'nominal-frequency', /915/],
  [descriptor({ power: '100 dBm' }), 'implausible', /100 kW/],
  [descriptor({}, { fcc_id: '2A0CD-X' }), 'implausible', /0 or 1/],
  [descriptor({}, { ic_id: '1234A-ABCDEFGHIJKL' }), 'implausible', /11 characters/],
  [descriptor({ band: '850 MHz', frequency: undefined }), 'nominal-frequency', /850 MHz only/],
  [REFERENCE.replace('WLAN', 'Unit #2'), 'ignored', /"#2" is read as a comment/],
])('warning %#', async (text, code, message) => {
  expect((await check(text)).diagnostics).toMatchObject([
    { severity: 'warning', code, message: expect.stringMatching(message) },
  ]);
});

test.each([
  { frequency: '3.6 MHz', power: '100 W', distance: '2 m' },
  { frequency: '2 MHz' },
  { band: '2MHz', frequency: undefined },
  { band: '160 m', frequency: '1.8-2 MHz', power: '0.5 W', distance: '10 m' },
  { frequency: '14 GHz', power: '200 W', gain: '62 dBi', distance: '2000 m' },
  radiated({ frequency: '14 GHz', eirp: '54.3 dBW', distance: '47 m' }),
  { band: '24 GHz', frequency: undefined, power: '50 mW', distance: '10 cm' },
  { band: '915 MHz', frequency: undefined, power: '0.5 mW', distance: '5 mm' },
  { band: '433.92 MHz', frequency: undefined, power: '1 mW' },
])('the ordinary radio %j gets no warning', async (band) => {
  // Canada's threshold for a portable band depends on frequency, however low the power.
  const report = band.distance === '5 mm' ? { ic_id: undefined } : {};
  expect((await check(descriptor(band, report))).diagnostics).toEqual([]);
});

describe('code pages', () => {
  const withMode = (hex) =>
    Buffer.from(REFERENCE.replace('WLAN', Buffer.from(hex, 'hex').toString('latin1')), 'latin1');

  test('Western text is read with a warning', async () => {
    const { bands, diagnostics } = await check(withMode('4772f6df6520962080203520b5'));
    expect(bands[0].mode).toBe('Größe – € 5 µ');
    expect(diagnostics).toMatchObject([{ code: 'encoding', line: 8 }]);
  });

  test.each([
    ['windows-1251', 'd0e5e6e8ec', 'Режим'],
    ['gbk', 'cedecfdf', '无线'],
    ['shift_jis', '96b390fc', '無線'],
    ['euc-kr', 'b9abbcb1', '무선'],
    ['windows-1250', 'a3f3649f', 'Łódź'],
    ['windows-1254', '4b6174fd', 'Katı'],
  ])('%s is refused until it is named', async (encoding, hex, text) => {
    expect(await errorsOf(check(withMode(hex)))).toMatchObject([
      { line: 8, hint: expect.stringContaining('--encoding') },
    ]);
    expect((await check(withMode(hex), { encoding })).bands[0].mode).toBe(text);
  });
});

describe('limits, under a 512 MB heap', () => {
  const nine = (name) => Array(9).fill(name).join();
  const bomb = Array.from({ length: 20 }, (_, level) => `x-${level + 1}: &a${level + 1} [${nine(`*a${level}`)}]`).join(
    '\n',
  );
  const oneBand = '  - {band: 2.4 GHz, distance: 1 m, eirp: 1 W}\n';

  test.each([
    ['5 MB', () => `${REFERENCE}#${'x'.repeat(5 * 1024 * 1024)}`],
    ['5000 bands', () => REFERENCE + oneBand.repeat(5000)],
    ['500 characters', () => REFERENCE.replace('WLAN', 'x'.repeat(501))],
    ['32 levels', () => `model: ${'['.repeat(1e6)}`],
    ['500000 values', () => `x-0: &a0 [x]\n${bomb}`],
    ['1000000 tokens', () => `model: [${'a,'.repeat(2e6)}]`],
    ['Unexpected ,', () => `model: [${','.repeat(9e5)}]`],
  ])('%s', (limit, text) => {
    const { status, stderr } = run(scratch({ 'big.yaml': text() }), ['check', 'big.yaml'], {
      node: ['--max-old-space-size=512'],
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining(limit)]);
  });

  test('5,000 bands and 500 characters are accepted', async () => {
    expect((await check(REFERENCE.replace('WLAN', 'x'.repeat(500)) + oneBand.repeat(4999))).bands).toHaveLength(5000);
  });
});

describe('spellings', () => {
  const bands = [{ radio: 'wifi' }, { radio: 'ble', distance: '1 cm' }];

  test.each([
    ...['Uncontrolled', 'General Population', 'General Population/Uncontrolled', 'public'].map((exposure) => [
      { exposure },
      {},
    ]),
    ...['Controlled', 'Occupational / Controlled', 'workers'].map((exposure) => [
      { exposure },
      { exposure: 'occupational' },
    ]),
    [{ sar_exclusion: 'KDB 447498 D01 v06' }, { sar_exclusion: 'kdb-447498-v06' }],
    [
      { rules: 'RSS-102 Issue 5', date: '2024-06-01' },
      { rules: 'rss-102-5', date: '2024-06-01' },
    ],
    [{ simultaneous: ['wifi', 'ble'] }, { simultaneous: [['wifi', 'ble']] }],
  ])('%j is %j', async (typed, plain) => {
    const resultOf = (keys) => check(descriptor(bands, { simultaneous: 'none', ...keys }));
    expect(await resultOf(typed)).toEqual(await resultOf(plain));
  });

  test.each([
    [{ exposure: 'General/Controlled' }, 'invalid-value'],
    [{ sar_exclusion: 'KDB 447498 D04 v06' }, 'invalid-value'],
    [{ rules: ['RSS-102 Issue 5', 'RSS 102 issue 6'] }, 'conflict'],
    [{ simultaneous: ['wifi', 'lte'] }, 'invalid-value'],
    [{ defaults: { gian: '1 dBi' } }, 'unknown-key'],
    [{ columns: { E: ['power'] } }, 'invalid-value'],
  ])('%j is refused', async (keys, code) => {
    expect(await errorsOf(check(descriptor(bands, keys)))).toMatchObject([{ code }]);
  });

  test.each([{ power: '2.500 mW' }, { frequency: '2.412 MHz' }, { power: '2.500 mW', frequency: '2.412 GHz' }])(
    '%j has two readings beside a decimal comma',
    async (band) => {
      expect(await errorsOf(check(descriptor({ gain: '3,5 dBi', ...band })))).toMatchObject([{ code: 'ambiguous' }]);
    },
  );

  test.each([{ frequency: '2.412 GHz' }, { power: '20.125 dBm' }, { power: '2.500 mW', distance: '0.2 m' }])(
    '%j has one',
    async (band) => {
      expect((await check(descriptor({ gain: '3,5 dBi', ...band }))).verdict).toBe('pass');
    },
  );
});

test.each([
  ['markets', 'markets: [eu, uk]'],
  ['duty_cycle', 'duty_cycle: [50%, 1/8]'],
])('an empty list of %s gets an example', async (key, example) => {
  expect(await errorsOf(check(descriptor({ [key]: [] })))).toMatchObject([{ hint: `Write it like "${example}".` }]);
});

test.each([
  ['bands', String.raw`"C:\Users\me\bands.xlsx"`, 'syntax'],
  // Each of these backslashes starts an escape that YAML knows.
  ['bands', String.raw`"C:\temp\new.xlsx"`, 'invalid-value'],
  ['bands', String.raw`"data\bands.xlsx"`, 'invalid-value'],
  ['lab', String.raw`"D:\Lab.yaml"`, 'invalid-value'],
])('%s: %s gets advice on its backslashes', async (key, path, code) => {
  const text = descriptor(key === 'bands' ? 'PATH' : {}, key === 'lab' ? { lab: 'PATH' } : {}).replace('PATH', path);
  const hint = expect.stringMatching(/single quotes.*forward slashes/);
  expect(await errorsOf(check(text))).toMatchObject([{ code, hint, line: expect.any(Number) }]);
});

test.each([
  [descriptor({}, { markets: 'CE' }), '"eu"'],
  [descriptor({}, { markets: ['fcc', 'ukca'] }), '"uk"'],
  [descriptor({}, { markets: 'RCM' }), '"au" or "nz"'],
  [descriptor({ markets: 'IC' }), '"ised"'],
  [descriptor({}, { markets: 'fc' }), '"fcc"'],
])('a market by another name is pointed to (%#)', async (text, meant) => {
  expect(await errorsOf(check(text))).toMatchObject([{ code: 'invalid-value', hint: `Did you mean ${meant}?` }]);
});

test.each([
  ['notes', 100, (length) => descriptor({}, { notes: Array(length).fill('A note.') })],
  ['signatures', 12, (length) => descriptor({}, { signatures: Array(length).fill({ role: 'Tested by' }) })],
  ['chains', 1024, (length) => descriptor(radiated({ chains: Array(length).fill({ power: '1 mW', gain: '0 dBi' }) }))],
])('%s stop at %i, with the code "limit"', async (key, most, withList) => {
  await check(withList(most));
  const message = `${key}: the list is past the limit of ${most}`;
  expect(await errorsOf(check(withList(most + 1)))).toMatchObject([{ code: 'limit', message }]);
});
