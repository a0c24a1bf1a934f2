import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { filesIn, run, scratch } from '../support/files.js';
import { eirpsOf } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';
import { download, drop, visit } from './support.js';

/** A lab's template. `more` is a column that it has gained. */
const workbook = (id, dbm, more = []) =>
  xlsx({
    MPE: {
      rows: [
        ['FCC ID:', id],
        [],
        ['Band', 'Distance (cm)', 'Power (dBm)', 'Gain (dBi)', 'Cable Loss (dB)', 'Lot', ...more],
        ['WLAN 2.4 GHz', 20, dbm, 0, 2, 7, ...more.map(() => 1)],
        ['Bluetooth', 20, 10, 0, 2, 7, ...more.map(() => 1)],
        [],
        ['Note: 2x2 MIMO'],
      ],
    },
  });

const DEVICE = 'report_number: R-1\ndate: 2026-03-02\nfcc_id: 2ABCD-ONE\nsimultaneous: none\nbands: power.xlsx\n';
const checked = (root, name) => JSON.parse(run(root, ['check', name, '--json']).stdout);

/** A device whose reading was confirmed in the terminal, with the cautious answers: the note is not read. */
function confirmedDevice() {
  const files = { 'a.yaml': `${DEVICE}columns: {Lot: ignore}\n`, 'power.xlsx': workbook('2ABCD-ONE', 20) };
  const root = scratch(files);
  expect(run(root, ['confirm', 'a.yaml', '--yes']).status).toBe(0);
  const reading = readFileSync(join(root, 'a.reading.yaml'));
  return { ...files, 'a.yaml': `${DEVICE}reading: a.reading.yaml\n`, 'a.reading.yaml': reading };
}

test("a workbook's questions are answered on the grid, and the device gives the command's own PDF", async () => {
  const { root, page, press, sees, read } = await visit({ 'lab.yaml': 'name: Lab' });
  await sees('This folder holds no device yet');
  // The limit at 20 cm is 37.01 dBm EIRP. Two correlated chains add 6.02 dB, so the pass needs the loss.
  await drop(page, 'power.xlsx', workbook('2ABCD-ONE', 32));
  await page.getByLabel('Report number').fill('R-1');
  await page.getByLabel('Do the bands transmit together?').selectOption('none');
  await page.getByLabel('Role of Lot').selectOption('ignore');
  await sees('No question is left');
  await page.getByLabel('Bluetooth', { exact: true }).uncheck();
  await press('Apply 2 as chains to the ticked bands');
  await sees('with 0 dB of loss');
  expect(await page.locator('td.error').allInnerTexts()).toEqual(['2']);
  expect(await page.getByRole('button', { name: 'Save the reading and create' }).isDisabled()).toBe(true);
  await press(/^Take it for the product's own loss/);
  await sees(/"WLAN 2.4 GHz".*36\.02 dBm EIRP/);
  await press('Save the reading and create');

  await page.locator('canvas').first().waitFor();
  expect(parse(read('2ABCD-ONE.yaml'))).toMatchObject({
    fcc_id: '2ABCD-ONE',
    lab: 'lab.yaml',
    bands: 'power.xlsx',
    reading: '2ABCD-ONE.reading.yaml',
  });
  expect(eirpsOf(checked(root, '2ABCD-ONE.yaml'))).toEqual([36.02, 8]);
  expect(run(root, ['generate', '2ABCD-ONE.yaml', '--strict']).status).toBe(0);
  expect(await download(page, page.getByRole('button', { name: 'PDF' }))).toEqual([
    '2ABCD-ONE_R-1.pdf',
    readFileSync(join(root, '2ABCD-ONE_R-1.pdf'), 'base64'),
  ]);
});

test('a second device from the same template is asked nothing', async () => {
  const { root, page, press, sees, read } = await visit(confirmedDevice(), '#/new');
  await sees('Drop a spreadsheet of bands here');
  await drop(page, 'second.xlsx', workbook('2ABCD-TWO', 23));
  await sees('Read as confirmed in a.reading.yaml');
  expect(await page.getByLabel('FCC ID').inputValue()).toBe('2ABCD-TWO');
  await page.getByLabel('Report number').fill('R-2');
  await press('Create the device');
  await page.locator('canvas').first().waitFor();
  expect(parse(read('2ABCD-TWO.yaml'))).toMatchObject({ bands: 'second.xlsx', reading: 'a.reading.yaml' });
  const result = checked(root, '2ABCD-TWO.yaml');
  expect([result.reading.status, eirpsOf(result)]).toEqual(['confirmed', [21, 8]]);
});

test('a retest that is dropped on the Report tab becomes the next revision', async () => {
  const files = confirmedDevice();
  const { root, page, press, sees, read } = await visit(files, '#/device/a.yaml');
  await press('Issue…');
  await page.getByLabel('Keep the Word file too').check();
  await press('Issue');
  await sees('1 revision intact');
  await page.getByRole('link', { name: 'Devices' }).click();
  await sees('R-1');
  await page.getByLabel('Search').fill('r-1');
  await page.keyboard.press('Enter');
  await page.locator('canvas').first().waitFor();

  // 10 W at 20 cm.
  await drop(page, 'power.xlsx', workbook('2ABCD-ONE', 42));
  await sees('Read as confirmed in a.reading.yaml');
  await page.getByRole('status').getByText('Fail').waitFor();
  await press('Save and issue…');
  await sees('Issue revision 2');
  expect(await page.getByLabel('Keep the Word file too').isChecked()).toBe(true);
  expect(parse(read('a.yaml'))).toMatchObject({ bands: 'power (2).xlsx', reading: 'a.reading.yaml' });
  expect(readFileSync(join(root, 'power.xlsx')).equals(files['power.xlsx'])).toBe(true);
  await page.getByLabel('Reason for the change').fill('Retest with the amplifier');
  await page.keyboard.press('Enter');
  await sees('2 revisions intact');
  await sees('The verdict has changed');
  await page.getByRole('row', { name: 'power 20 dBm 42 dBm' }).waitFor();
  const stored = '2ABCD-ONE_R-1_rev2.pdf';
  expect(await download(page, page.getByRole('button', { name: 'PDF' }).first())).toEqual([
    stored,
    readFileSync(join(root, 'archive/2ABCD-ONE/0002', stored), 'base64'),
  ]);
  expect(run(root, ['archive', 'list', '2ABCD-ONE']).stdout).toContain('Retest with the amplifier');
});

test('a reading that no longer fits asks about what is new, and a discarded retest leaves the folder', async () => {
  const files = { ...confirmedDevice(), 'power.xlsx': workbook('2ABCD-ONE', 20, ['Extra']) };
  const { root, page, press, sees } = await visit(files, '#/device/a.yaml');
  await press('Spreadsheet');
  await sees('the column "Extra" is not in the confirmed reading');
  await page.getByLabel('Role of Extra').selectOption('tune_up');
  await press('Read "Extra" as the tolerance, in dB');
  await press('Save the reading');
  await sees('Read as confirmed in a.reading.yaml');
  expect(eirpsOf(checked(root, 'a.yaml'))).toEqual([19, 9]);

  await drop(page, 'retest.xlsx', workbook('2ABCD-ONE', 21));
  await sees('Unsaved edits');
  expect(existsSync(join(root, 'retest.xlsx'))).toBe(true);
  await press('Discard');
  await expect.poll(() => filesIn(root)).toEqual(['a.reading.yaml', 'a.yaml', 'power.xlsx']);
});

test('a guessed reading is confirmed on the Spreadsheet tab', async () => {
  const files = { 'a.yaml': DEVICE, 'power.xlsx': workbook('2ABCD-ONE', 20) };
  const { page, press, sees, read } = await visit(files, '#/device/a.yaml');
  await press('Spreadsheet');
  await press(/^Leave out "Lot"/);
  await press('Save the reading');
  await sees('Read as confirmed in a.reading.yaml');
  expect(read('a.yaml')).toBe(`${DEVICE}reading: a.reading.yaml\n`);
  await page.getByText('Saved', { exact: true }).waitFor();
});

test('a sheet can be left out of a new device and taken back, and a discarded device leaves nothing', async () => {
  const { root, page, press, sees } = await visit({}, '#/new');
  const rows = [
    ['Band', 'Distance (cm)', 'EIRP (dBm)'],
    ['2.4 GHz', 20, 20],
  ];
  await sees('Drop a spreadsheet of bands here');
  await drop(page, 'power.xlsx', xlsx({ Final: { rows }, 'Final, old': { rows } }));
  await sees('Type an ID or choose a market');
  await page.getByRole('button', { name: 'Leave this sheet out' }).last().click();
  await expect.poll(() => page.locator('.grid').count()).toBe(1);
  await press('Undo my last answer');
  await sees('Sheet “Final, old”');
  await press('Discard');
  await sees('Drop a spreadsheet of bands here');
  expect(filesIn(root)).toEqual([]);
});

test("a sheet's note is printed where it is ticked", async () => {
  const { page, press, read } = await visit({}, '#/new');
  await page.getByText('Drop a spreadsheet of bands here').waitFor();
  const note = 'The maker sets the power in the factory, and no user can change it.';
  await drop(page, 'a.csv', `Band,Distance (cm),EIRP (dBm)\n2.4 GHz,20,20\n\n"${note}"`);
  await page.getByLabel('Report number').fill('R-1');
  await page.getByLabel('FCC ID').fill('2ABCD-ONE');
  await page.getByLabel('Print it as a note').check();
  await press('Save the reading and create');
  await page.locator('canvas').first().waitFor();
  expect(parse(read('2ABCD-ONE.yaml')).notes).toEqual([note]);
});
