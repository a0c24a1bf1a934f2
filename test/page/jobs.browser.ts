import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { Document, Packer, Paragraph } from 'docx';
import { strFromU8, unzipSync } from 'fflate';
import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { run } from '../support/files.js';
import { eirpsOf, LAB_TABLE } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';
import { download, drop, visit } from './support.js';

// A lab's jobs, each done without the YAML tab.

const head = (id) => `report_number: R-${id}\ndate: 2026-03-02\nfcc_id: 2ABCD-${id}\n`;
const MODULE = `${head('MOD')}distance: 20 cm # as granted\nbands:\n  - band: 2.4 GHz\n    power: 20 dBm # retest\n    gain: 2 dBi\n`;
const HOST = `${head('HOST')}distance: 25 cm\ncontains: [{from: module.yaml}]\n`;
const SHEET = xlsx({
  MPE: {
    rows: [
      ['Model:', 'X1'],
      ['Band', 'Distance (cm)', 'Power (dBm)', 'Gain (dBi)'],
      ['2.4 GHz', 20, 34, 6],
    ],
  },
});

async function begin(files, hash) {
  const view = await visit(files, hash);
  const { page, press, root } = view;
  const field = (label) => page.getByLabel(label, { exact: true });
  return {
    ...view,
    field,
    type: async (fields) => {
      for (const [label, text] of Object.entries(fields)) await field(label).fill(text);
    },
    verdict: (words) => page.locator('main:not(.pending)').getByRole('status').getByText(words).waitFor(),
    go: (name) => page.getByRole('link', { name, exact: true }).click(),
    save: async () => {
      await press('Save');
      await page.getByText('Saved', { exact: true }).waitFor();
    },
    issue: async (reason = '') => {
      await press(/issue…$/i);
      await page.getByText(/^Issue revision/).waitFor();
      await page.getByLabel('Reason').fill(reason);
      await press('Issue');
      await page.getByText(/revisions? intact/).waitFor();
    },
    pdf: async () => {
      const [name, base64] = await download(page, page.getByRole('button', { name: 'PDF' }).first());
      const { text } = await extractText(new Uint8Array(Buffer.from(base64, 'base64')), { mergePages: true });
      return { name, text: text.replace(/\s+/g, ' ') };
    },
    checked: (name) => JSON.parse(run(root, ['check', name, '--json']).stdout),
  };
}

const paste = (field, text) =>
  field.evaluate((input, copied) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', copied);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);

test('the lab is set up once, and a failing workbook becomes a signed exhibit that passes', async () => {
  const { root, page, field, type, press, sees, go, save, verdict, issue, pdf, read } = await begin({}, '#/lab');
  await field('Name').pressSequentially('Example Test Lab');
  await field('Kind of document').selectOption('exhibit');
  await press('Add a signature');
  await type({ 'Role of signature 1': 'Approved by' });
  await field('Image of signature 1').setInputFiles('fixtures/logo.jpg');
  await sees('logo.jpg');
  await page.getByText('Your copy of').click();
  const cells = LAB_TABLE.split('\n')
    .slice(1)
    .map((row) => row.split(',').slice(1).join('\t'));
  await paste(page.getByLabel(/ MHz at /).first(), cells.join('\r\n'));
  await press('Use this table');
  await expect.poll(() => page.getByRole('button', { name: 'Use this table' }).isDisabled()).toBe(true);
  await save();
  expect(parse(read('lab.yaml'))).toEqual({
    name: 'Example Test Lab',
    layout: 'exhibit',
    signatures: [{ role: 'Approved by', image: 'lab-files/logo.jpg' }],
    tables: { 'rss-102-6': 'lab-files/rss-102-6.csv' },
  });

  await go('New device');
  await sees('Drop a spreadsheet of bands here');
  await drop(page, 'power.xlsx', SHEET);
  await type({ 'Report number': 'R-1', 'FCC ID': '2ABCD-X1' });
  await press('Save the reading and create');
  await verdict('Fail');
  // 10 W reaches 1 mW/cm² at 28.2 cm.
  await press('Use 29 cm');
  await verdict('Pass');
  await issue();
  expect((await pdf()).text).toMatch(/RF Exposure Exhibit.*Example Test Lab.*complies.*29 cm.*Approved by/);
  const image = readFileSync(join(root, 'archive/2ABCD-X1/0001/inputs/signature-1.jpg'));
  expect(image.equals(readFileSync('fixtures/logo.jpg'))).toBe(true);
});

test('a Bluetooth tag is typed in, for the FCC and CE, and copied as a variant', async () => {
  const { page, field, type, press, sees, save, verdict, pdf, checked } = await begin({}, '#/new');
  await press('Type the bands yourself');
  await type({ 'Report number': 'T-1', 'FCC ID': '2ABCD-TAG' });
  await press('Create the device');
  await verdict('Has errors');
  expect(await page.getByRole('button', { name: 'Issue…' }).isDisabled()).toBe(true);
  await field('EU').check();
  await press('Add a band');
  await type({
    Distance: '5 mm',
    'Band of band 1': 'Bluetooth LE',
    'Power of band 1': '2',
    'Gain of band 1': '0.5 dBi',
  });
  await page.locator('[aria-label="Power of band 1"][aria-invalid="true"]').waitFor();
  await type({ 'Power of band 1': '2 dBm' });
  await verdict('Pass');
  await sees('2.50 dBm');
  await save();
  const picture = () =>
    page
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await page.getByLabel('Markets to download').selectOption('eu');
  await expect.poll(async () => (await picture()) === before, { timeout: 30_000 }).toBe(false);
  const { text } = await pdf();
  expect([text.includes('EN 62479'), text.includes('47 CFR')]).toEqual([true, false]);

  await press('Copy…');
  await type({ 'Report number of the copy': 'T-2' });
  await press('Copy');
  await sees('T-2.yaml');
  await paste(
    field('Band of band 1'),
    'Band\tPower (dBm)\tGain (dBi)\tRadio\r\nBLE\t-6\t1\tble\r\nZigbee 2.4 GHz\t-7\t0\tzigbee\r\n',
  );
  await field('Do the radios transmit together?').selectOption('some');
  await page.getByRole('group', { name: 'A new group' }).getByLabel('ble').click();
  await page.getByRole('group', { name: 'Group 1' }).getByLabel('zigbee').check();
  await sees('ble + zigbee');
  await save();
  const variant = checked('T-2.yaml');
  expect([variant.report_number, eirpsOf(variant), eirpsOf(checked('2ABCD-TAG.yaml'))]).toEqual([
    'T-2',
    [-5, -7],
    [2.5],
  ]);
});

test("a spreadsheet's bands are put in radios", async () => {
  // At 20 cm, 2 W is 0.398 of the limit: three together fail, and two pass.
  const sheet = 'Band,Distance (cm),EIRP (W)\n2.4 GHz,20,2\nU-NII-1,20,2\nU-NII-3,20,2';
  const files = { 'a.csv': sheet, 'a.yaml': `${head('A')}bands: a.csv\nsimultaneous: all\n` };
  const { field, verdict, sees } = await begin(files, '#/device/a.yaml');
  await verdict('Fail');
  for (const band of ['U-NII-1', 'U-NII-3']) await field(`Radio of ${band}`).pressSequentially('5 GHz');
  await verdict('Pass');
  await sees('2.4 GHz + 5 GHz together: pass; ratios total 0.796');
});

test("the lab's Word report is dropped on its set-up, and a section is downloaded into it", async () => {
  const children = ['Our own words', '{{mpe_report}}'].map((words) => new Paragraph(words));
  const { page, sees, save, go, verdict } = await begin({ 'a.yaml': `${MODULE}lab: lab.yaml\n` }, '#/lab');
  await sees('Who signs');
  await drop(page, 'ours.docx', await Packer.toBuffer(new Document({ sections: [{ children }] })));
  await sees('ours.docx');
  await save();
  await go('Devices');
  await go('a.yaml');
  await verdict('Pass');
  const [name, base64] = await download(page, page.getByRole('button', { name: 'Into the lab’s report' }));
  expect([name, strFromU8(unzipSync(Buffer.from(base64, 'base64'))['word/document.xml'])]).toEqual([
    '2ABCD-MOD_R-MOD_report.docx',
    expect.stringMatching(/Our own words.*MAXIMUM PERMISSIBLE EXPOSURE/s),
  ]);
});

test('a host takes a module', async () => {
  const { type, press, verdict, pdf } = await begin(
    { 'module.yaml': MODULE, 'host.yaml': head('HOST') },
    '#/device/host.yaml',
  );
  await press('Add a module');
  await type({ Distance: '25 cm', 'Module of module 1': 'module.yaml', 'Gain of module 1': '5 dBi' });
  await verdict('Pass');
  // 25 dBm at 25 cm.
  expect((await pdf()).text).toMatch(/Contains FCC ID: 2ABCD-MOD.*20\.00 5\.00 0\.041/);
});

test("a module's retest shows what to reissue", async () => {
  const files = { 'module.yaml': MODULE, 'host.yaml': HOST, 'other.yaml': MODULE.replaceAll('MOD', 'OTHER') };
  const { root, page, type, go, save, verdict, issue, pdf, read, sees } = await begin(files, '#/device/module.yaml');
  expect(run(root, ['archive', 'add', ...Object.keys(files)]).status).toBe(0);
  await type({ 'Power of band 1': '21 dBm' });
  await save();
  expect(read('module.yaml')).toBe(MODULE.replace('20 dBm', '21 dBm'));
  await issue('Retest');

  await go('Devices');
  await sees('since revision 1: the module module.yaml');
  await page.getByLabel('Search').fill('changed');
  await expect.poll(() => page.locator('tbody th').allInnerTexts()).toEqual([expect.stringContaining('host.yaml')]);
  await go('host.yaml');
  await verdict('Pass');
  expect(await pdf()).toEqual({ name: expect.stringMatching(/draft/i), text: expect.stringContaining('DRAFT') });
  await issue('The module was retested');
  await go('Devices');
  await expect.poll(() => page.getByText('As issued').count(), { timeout: 30_000 }).toBe(3);
});

test('axe-core finds nothing serious in any view, and nothing is wider than a small window', async () => {
  const files = {
    'module.yaml': MODULE,
    'host.yaml': HOST,
    'power.xlsx': SHEET,
    'a.yaml': `${head('A')}bands: power.xlsx\n`,
  };
  const { root, page, press, sees, go, verdict } = await begin(files);
  expect(run(root, ['archive', 'add', 'module.yaml']).status).toBe(0);
  await page.evaluate(axe.source);
  const faults = [];
  const look = async (view) => {
    await page.waitForFunction(() => !document.querySelector('.pending'));
    const { violations } = await page.evaluate('axe.run()');
    for (const { id, impact, nodes } of violations)
      if (['serious', 'critical'].includes(impact)) faults.push(`${view}: ${id} at ${nodes[0].target}`);
    // The second is 1366 pixels at 200 % zoom.
    for (const size of [
      { width: 960, height: 768 },
      { width: 683, height: 384 },
      { width: 1366, height: 768 },
    ]) {
      await page.setViewportSize(size);
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        faults.push(`${view}: ${size.width}`);
    }
  };
  const steps = {
    list: () => sees('As issued'),
    form: () =>
      go('module.yaml')
        .then(() => verdict('Pass'))
        .then(() => page.getByText('More settings').click()),
    yaml: () => press('YAML'),
    issue: () => press('Issue…').then(() => sees('Issue revision 2')),
    copy: () => press('Cancel').then(() => press('Copy…')),
    revisions: () =>
      press('Cancel')
        .then(() => press('Form'))
        .then(() => go('Issued revisions'))
        .then(() => sees('1 revision intact')),
    archive: () => go('Archive').then(() => sees('R-MOD')),
    failure: () =>
      go('Devices')
        .then(() => go('a.yaml'))
        .then(() => sees('Use 29 cm')),
    sheet: () => press('Spreadsheet').then(() => sees('No question is left')),
    lab: () => go('Lab').then(() => page.getByText('Your copy of').click()),
    new: () => go('New device').then(() => sees('Drop a spreadsheet')),
    drafting: () => drop(page, 'b.xlsx', SHEET).then(() => sees('Type an ID or choose a market')),
  };
  for (const [view, step] of Object.entries(steps)) await step().then(() => look(view));
  expect(faults).toEqual([]);
});
