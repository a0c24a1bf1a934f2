import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { check, generate } from '../src/index.js';
import { filesIn, run, scratch, write } from './support/files.js';

const read = (path) => readFileSync(path, 'utf8');
const fenced = (page, language = 'yaml') =>
  [...read(`docs/${page}.md`).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);
const REPORT = 'report_number: A\ndate: 2026-06-01\nfcc_id: 2ABCD-A\n';
const near = (value) => expect.closeTo(value, 3);
const exemption = (result, name) => result.exemptions.find(({ route }) => route === name);

/** The page must state these words, wherever its lines break. */
function states(page, ...phrases) {
  const text = read(`docs/${page}.md`).replace(/\s+/g, ' ');
  expect(phrases.filter((phrase) => !text.includes(phrase))).toEqual([]);
}

/** An example must give its verdict with no warning. */
async function passing(descriptor) {
  const result = await check(descriptor);
  expect([result.verdict, result.diagnostics]).toEqual(['pass', []]);
  return result;
}

test('no example is left out of this file', () => {
  const guides = filesIn('docs/guides').map((name) => `guides/${name.replace('.md', '')}`);
  const reference = ['descriptor', 'bands', 'measurements', 'modules', 'conditions', 'markets', 'page'];
  const pages = ['tutorial', ...reference, ...guides];
  expect(Object.fromEntries(pages.map((page) => [page, fenced(page).length]))).toEqual({
    tutorial: 1,
    descriptor: 4,
    bands: 0,
    measurements: 1,
    modules: 2,
    conditions: 0,
    markets: 0,
    page: 0,
    'guides/ce': 3,
    'guides/charger': 1,
    'guides/module': 2,
    'guides/portable': 2,
    'guides/spreadsheet': 1,
  });
});

// A sphere of 20 cm has 5026.5 cm². LoRa: 2511.9 mW against 902/1500 mW/cm² is 0.8310. WLAN: 631.0 mW against 1 is 0.1255.
test("the tutorial's descriptor", async () => {
  const { bands, simultaneous } = await passing(fenced('tutorial')[0]);
  expect([...bands, ...simultaneous].map(({ results }) => results.fcc.ratio)).toEqual(
    [0.831, 0.1255, 0.9566].map(near),
  );
  // In print each ratio is rounded up, and the total is their sum.
  states('tutorial', '83.2 %', '12.6 %', 'The total is 0.958');
});

// After the retest, WLAN has 794.3 mW, which is 0.15803 and prints as 0.159.
test("the tutorial's spreadsheet and its retest", () => {
  const [power, retest] = ['power', 'retest'].map((name) => read(`fixtures/examples/tutorial/${name}.csv`));
  expect([fenced('tutorial', 'csv'), retest]).toEqual([[power], power.replace(',24,', ',25,')]);
  const device = fenced('tutorial')[0].replace(/^bands:.*/ms, 'bands: power.csv\ncolumns: {E: cable_loss}\n');
  const printed = (sheet) => run(scratch({ 'a.yaml': device, 'power.csv': sheet }), ['check', 'a.yaml']).stdout;
  expect(printed(power)).toMatch(/83\.2.*12\.6.*pass; ratios total 0\.958/s);
  expect(printed(retest)).toContain('pass; ratios total 0.991');
  states('tutorial', 'from 0.958 to 0.991');
});

// Pth at 2480 MHz and 5 mm is 3060·(0.5/20)^x mW, where x = log₁₀(3060·√2.48/60) = 1.9048.
test('a portable tag is exempt, for Canada too', async () => {
  const { bands } = await passing(`${fenced('guides/portable')[0]}ic_id: 12345-TAG\n`);
  const { fcc, ised } = bands[0].results;
  expect(exemption(fcc, 'pth')).toMatchObject({ value: near(1.995), threshold: near(2.717), exempt: true });
  // From 0 mW at 1900 MHz to 3 mW at 2450 MHz.
  expect(exemption(ised, 'sar-table')).toMatchObject({ threshold: near((3 * 502) / 550), exempt: true });
  states('guides/portable', '2.00 mW', '2.717 mW', 'at least 2.738 mW');
});

test('a stronger tag needs evaluation, and each remedy decides it', async () => {
  const tag = fenced('guides/portable')[0].replace('2 dBm', '7 dBm');
  expect((await check(tag)).verdict).toBe('evaluation-required');
  await passing(tag.replace('7 dBm', '3.34 dBm'));
  await passing(tag.replace('5 mm', '10 mm'));
  const { bands } = await passing(`${tag}sar_exclusion: kdb-447498-v06\n`);
  // 6 mW / 5 mm · √2.48 is 1.89.
  expect(exemption(bands[0].results.fcc, 'kdb-447498-v06')).toMatchObject({ value: 1.9, threshold: 3 });
  states('guides/portable', '`7 dBm`', '3.66 dB less', '10 mm', '1.9 against its threshold of 3.0');
});

test('a reported SAR is summed with an exempt radio', async () => {
  const { simultaneous } = await passing(fenced('guides/portable')[1]);
  expect(exemption(simultaneous[0].results.fcc, 'sum').value).toEqual(near(0.32 / 1.6 + 1.259 / 2.714));
  states('guides/portable', 'The total is 0.664');
});

test('a gateway for CE', async () => {
  const { bands } = await passing(fenced('guides/ce')[0]);
  expect(bands[0]).toMatchObject({
    density_w_m2: near(0.1 / 0.50265),
    results: { eu: { field_v_m: near(Math.sqrt(30 * 0.1) / 0.2), field_limit_v_m: 61, limit_w_m2: 10 } },
  });
  states('guides/ce', '8.67 V/m against a limit of 61 V/m', '0.20 W/m² against 10 W/m²');
});

test('a tag for CE and UKCA, which Australia and New Zealand do not exempt', async () => {
  const tag = fenced('guides/ce')[1];
  const { eu, uk } = (await passing(tag)).bands[0].results;
  for (const result of [eu, uk])
    expect(exemption(result, 'low-power')).toMatchObject({ value: near(10), threshold: 20, exempt: true });
  for (const other of [tag.replace('uk', 'au'), tag.replace('uk', 'nz'), tag.replace('8 dBm', '12 dBm, sar: 0.1 W/kg')])
    expect((await check(other)).verdict).toBe('evaluation-required');
  states('guides/ce', '20 mW', '10.00 mW');
});

test('each market takes its own band', async () => {
  const { bands } = await passing(fenced('guides/ce')[2]);
  expect(bands.map(({ results }) => Object.keys(results))).toEqual([['fcc'], ['eu']]);
  // 1.9894 W/m² against 902/150, and 0.0792 W/m² against 863/200.
  expect([bands[0].results.fcc.ratio, bands[1].results.eu.ratio]).toEqual([0.3308, 0.01835].map(near));
  states('guides/ce', '33.1 %', '1.9 %');
});

test('a charger passes from 15 cm', async () => {
  const [charger] = fenced('guides/charger');
  const { measurements } = await passing(charger);
  expect(measurements.map(({ results }) => results.fcc.ratio)).toEqual([0.35 / 1.63, 0.21 / 1.63].map(near));
  expect((await check(charger.replace('15 cm', '14 cm'))).verdict).toBe('evaluation-required');
  states('guides/charger', '21.5 %');
});

test('three kinds of measurement', async () => {
  const { measurements } = await passing(`${REPORT}simultaneous: none\n${fenced('measurements')[0]}`);
  expect(measurements.map(({ results }) => results.fcc.ratio)).toEqual([0.35 / 1.63, 6.46 / 10, 0.85 / 1.6].map(near));
  states('measurements', '21.5 %', '64.6 %', '53.2 %');
});

test('a module and its host', async () => {
  const [module, host] = fenced('modules');
  // 158.5 mW and 10 mW over 5026.5 cm².
  expect((await passing(module)).simultaneous[0].results.fcc.ratio).toEqual(near(0.0335));
  const path = join(scratch({ 'module.yaml': module, 'host.yaml': host }), 'host.yaml');
  const { bands, simultaneous } = await passing({ path });
  expect(bands.find(({ mode }) => mode === 'WLAN')).toMatchObject({ eirp_w: near(0.3162), distance_m: 0.25 });
  // Over 7854 cm²: LoRa's 316.2 mW against 902/1500 is 0.0670, WLAN's is 0.0403, and Bluetooth's 19.95 mW is 0.0025.
  expect(simultaneous.map(({ radios, results }) => [radios.length, results.fcc.ratio])).toEqual([[3, near(0.1098)]]);
  states('modules', '25 dBm EIRP and 25 cm');
});

test("a module's permitted gains, and a host that takes its caps", async () => {
  const [module, host] = fenced('guides/module');
  // 30 dBm less 24; and 699/1500 mW/cm² over 5026.5 cm² is 33.697 dBm.
  expect((await passing(module)).bands.map((band) => band.permitted_gain_dbi)).toEqual([6, 9.69]);
  const cwd = scratch({ 'module.yaml': module, 'host.yaml': host });
  const path = join(cwd, 'host.yaml');
  // 794.3 mW against 2342.4.
  expect((await passing({ path })).bands[1].results.fcc.ratio).toEqual(near(0.3391));
  const text = host.replace('5 dBi', '7 dBi');
  expect((await check({ path, text })).diagnostics).toMatchObject([
    { message: expect.stringContaining('above its cap') },
  ]);
  await passing({ path, text: text.replace('fcc_id: 2ABCD-METER', 'model: M\nmarkets: eu') });
  states('guides/module', '6.00 dBi', '9.69 dBi', '34.0 %', '7 dBi');

  expect(run(cwd, ['archive', 'add', 'host.yaml']).status).toBe(0);
  write(cwd, { 'module.yaml': module.replace('24 dBm', '23 dBm') });
  expect(run(cwd, ['status']).stdout).toMatch(/host\.yaml.*changed/i);
});

test("a confirmed reading serves the lab's next spreadsheet", async () => {
  const [sheet] = fenced('guides/spreadsheet', 'csv');
  const cwd = scratch({ 'first.csv': sheet, 'second.yaml': fenced('guides/spreadsheet')[0] });
  const commands = fenced('guides/spreadsheet', 'sh')[0].trim().split('\n');
  const [init, confirm] = commands.map((line) => line.split(' ').slice(1));
  expect(run(cwd, init).status).toBe(0);
  const enter = { cwd, input: '\n', encoding: 'utf8' };
  expect(spawnSync(process.execPath, [resolve('dist/bin.cjs'), ...confirm], enter).stdout).toContain('23.00 dBm EIRP');
  states('guides/spreadsheet', '23.00 dBm EIRP');

  write(cwd, { 'second.csv': `${sheet.replace('AP-10', 'AP-20')}BLE,2402-2480,8,2,20\n` });
  const { bands } = await passing({ path: join(cwd, 'second.yaml') });
  expect(bands.map(({ eirp_w }) => eirp_w)).toEqual([0.1995, 0.01].map(near));
  write(cwd, { 'second.csv': sheet.replace('(cm)', '(cm),Cable Loss (dB)').replace(/20\n$/, '20,1\n') });
  expect(run(cwd, ['check', 'second.yaml'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cable Loss'),
  });
});

test('five ways to give a power', async () => {
  const { bands } = await passing(REPORT + fenced('descriptor')[0]);
  // 24 dBm twice; (0.3162 V/m · 3 m)²/30; 4 · 50.12 mW · 1.995 · 4/2; and 2 · 50.12 mW · 3.162.
  expect(bands.map(({ eirp_w }) => eirp_w)).toEqual([0.2512, 0.2512, 0.03, 0.8, 0.317].map(near));
});

// Over 5026.5 cm²: Wi-Fi's 251.2 mW is 0.0500, Bluetooth's 10 mW is 0.0020, and band 12's 398.1 mW against 0.466 is 0.1700.
test('two groups, of which one takes the worse LTE band', async () => {
  const { simultaneous } = await passing(REPORT + fenced('descriptor')[1]);
  expect(simultaneous.map(({ results }) => results.fcc.ratio)).toEqual([0.052, 0.2199].map(near));
});

test("a section's place in its report, and a lab file", async () => {
  const [, bands, place, lab] = fenced('descriptor');
  const logo = readFileSync('fixtures/examples/letterhead/logo.png');
  const path = join(scratch({ 'lab.yaml': lab, 'logo.png': logo }), 'device.yaml');
  const printed = async (keys) => {
    const { bytes } = await generate({ path, text: REPORT + bands + keys });
    return (await extractText(new Uint8Array(bytes), { mergePages: true })).text;
  };
  const section = await printed(place);
  for (const words of [/\b7\. +[A-Z]/, /Page 115 of 121/]) expect(section).toMatch(words);
  await expect(printed(place.replace('121', '115'))).rejects.toThrow(/total_pages/);
  const exhibit = await printed('lab: lab.yaml\n');
  for (const words of [/Example Test Laboratory/i, /Approved by/, /A\. Engineer/]) expect(exhibit).toMatch(words);
});
