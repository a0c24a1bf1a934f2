import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { edited } from '../../src/descriptor/edit.js';
import { filesIn, run, scratch, write } from '../support/files.js';
import { base64, serving } from '../support/server.js';

const HEAD = 'report_number: R1\ndate: 2026-01-10\nfcc_id: 2ABCD-X\n';
const LOGO = readFileSync('fixtures/logo.jpg');

/** The remedies' words, and the preview once the first is taken. */
async function mend(root, text) {
  const { ask } = await serving(root);
  const { remedies } = (await ask('preview', { name: 'a.yaml', text })).section;
  const edits = remedies[0]?.edits;
  const after = edits && (await ask('preview', { name: 'a.yaml', text: edited(text, edits) }));
  return { words: remedies.map(({ words }) => words), after };
}

describe('a remedy', () => {
  // 10 W reaches 1 mW/cm² at √(10000 / 4π) = 28.2 cm.
  const LOUD = '{band: 2.4 GHz, eirp: 10 W';

  test.each([
    ["the report's distance", `distance: 20 cm\nbands: [${LOUD}}]`],
    ["the band's", `bands: [${LOUD}, distance: 20 cm}]`],
    ['a default', `defaults: {distance: 20 cm}\nbands: [${LOUD}}]`],
  ])('takes effect over %s', async (_, rest) => {
    const { words, after } = await mend(scratch(), HEAD + rest);
    expect([words[0], after.section.findings.verdict, after.diagnostics]).toEqual(['Use 29 cm', 'pass', []]);
  });

  test("takes effect over a confirmed sheet's distance, and its own failing result", async () => {
    const sheet = 'MPE\nBand,Distance (cm),EIRP (W),Power Density (mW/cm2),Result\n2.4 GHz,20,10,1.989,FAIL';
    const root = scratch({ 'a.csv': sheet, 'a.yaml': `${HEAD}bands: a.csv\n` });
    expect(run(root, ['confirm', 'a.yaml', '--yes']).status).toBe(0);
    const { words, after } = await mend(root, readFileSync(join(root, 'a.yaml'), 'utf8'));
    expect([words, after.section.findings.verdict, after.diagnostics]).toEqual([['Use 29 cm'], 'pass', []]);
  });

  test("takes effect over a module's distance", async () => {
    const root = scratch({ 'm.yaml': `${HEAD}bands: [${LOUD}, distance: 1 m}]` });
    const { words, after } = await mend(root, `${HEAD}distance: 20 cm\ncontains: [{from: m.yaml}]`);
    expect([words, after.section.findings.verdict, after.diagnostics]).toEqual([['Use 29 cm'], 'pass', []]);
  });

  // 1 mW/cm² over 5026.5 cm² is 37.013 dBm, and half of that is 34.002 dBm.
  test.each([
    [`[${LOUD}}]`, '37.01 dBm for 2.4 GHz'],
    ['[{band: 2.4 GHz, power: 40±1 dBm, gain: 2 dBi}]', '34.01 dBm for 2.4 GHz'],
    ['[{band: 2.4 GHz, eirp: 4 W}, {band: 5 GHz, eirp: 4 W}]', '34.00 dBm for 2.4 GHz and 34.00 dBm for 5 GHz'],
  ])('lowers the power of %s', async (bands, powers) => {
    const text = `${HEAD}distance: 20 cm\nsimultaneous: all\nbands: ${bands}`;
    const { ask } = await serving(scratch());
    const { words, edits } = (await ask('preview', { name: 'a.yaml', text })).section.remedies.at(-1);
    const { section } = await ask('preview', { name: 'a.yaml', text: edited(text, edits) });
    expect([words, section.findings.markets[0].worst]).toEqual([
      `Lower the power to ${powers}`,
      expect.stringMatching(/at 100\.0% of the limit/),
    ]);
    expect(section.findings.verdict).toBe('pass');
  });

  test('leaves a worn band where it is', async () => {
    const bands = `bands: [${LOUD}, distance: 20 cm}, {band: BLE, power: 0.5 mW, gain: 0 dBi, distance: 5 mm}]`;
    const { after } = await mend(scratch(), `${HEAD}simultaneous: none\n${bands}`);
    expect(after.section.findings.notes.at(-1)).toBe('Evaluated at 5 mm and 29 cm.');
  });

  test('is not offered for a pass, or for a SAR that fails', async () => {
    for (const band of [`${LOUD}, distance: 1 m}`, '{band: BLE, power: 1 W, gain: 0 dBi, distance: 5 mm, sar: 2 W/kg}'])
      expect((await mend(scratch(), `${HEAD}bands: [${band}]`)).words).toEqual([]);
  });
});

describe('an attachment', () => {
  test('never replaces a file, and is kept once', async () => {
    const { ask } = await serving(scratch());
    const names = [];
    for (const content of ['a', 'b', 'a']) names.push(await ask('attach', { name: 's.png', base64: base64(content) }));
    expect(names).toEqual(['lab-files/s.png', 'lab-files/s (2).png', 'lab-files/s.png']);
  });

  test('stays in its folder, of its kinds and within the limit', async () => {
    const root = scratch();
    const { ask, refusal } = await serving(root);
    expect([
      await ask('attach', { name: '..\\../s.png', base64: '' }),
      await refusal('attach', { name: 'a.yaml', base64: '' }),
      await refusal('attach', { name: 'b.png', base64: base64(Buffer.alloc(5 * 1024 * 1024 + 1)) }),
      await refusal('labTable', { name: '../t.csv' }),
      filesIn(root),
    ]).toEqual(['lab-files/s.png', '400 usage', '413 limit', '403 outside-folder', ['lab-files/s.png']]);
    const { diagnostics } = await ask('sample', { text: 'logo: ../logo.jpg' });
    expect(diagnostics).toMatchObject([{ code: 'outside-folder' }]);
  });
});

test("a lab's signatures, layout and paper serve each report that gives none, and are archived with it", () => {
  const root = scratch({
    'lab/lab.yaml': 'name: Lab\nlayout: exhibit\npaper: a4\nsignatures: [{role: Signed by, image: s.jpg}]',
    'lab/s.jpg': LOGO,
    'a.yaml': `${HEAD}lab: lab/lab.yaml\npaper: letter\nbands: [{band: BLE, eirp: 1 mW, distance: 20 cm}]`,
  });
  expect(run(root, ['archive', 'add', 'a.yaml']).status).toBe(0);
  write(root, { 'lab/s.jpg': '' });
  const stored = readFileSync(join(root, 'archive/2ABCD-X/0001/descriptor.yaml'), 'utf8');
  expect(stored).toMatch(/paper: letter.*role: Signed by.*layout: exhibit/s);
  expect(run(root, ['generate', 'archive/2ABCD-X/0001/descriptor.yaml', '-o', 'again.pdf']).status).toBe(0);
});
