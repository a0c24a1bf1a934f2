import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../src/index.js';
import { filesIn, run, scratch } from './support/files.js';

const read = (path) => readFileSync(path, 'utf8');
const fenced = (page, language = 'yaml') =>
  [...read(`docs/${page}.md`).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);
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
  const pages = ['tutorial', 'modules', 'measurements', ...guides];
  expect(Object.fromEntries(pages.map((page) => [page, fenced(page).length]))).toEqual({
    tutorial: 1,
    modules: 2,
    measurements: 1,
    'guides/ce': 3,
    'guides/charger': 1,
    'guides/portable': 2,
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
  const report = 'report_number: A\ndate: 2026-06-01\nfcc_id: 2ABCD-A\nsimultaneous: none\n';
  const { measurements } = await passing(report + fenced('measurements')[0]);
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
