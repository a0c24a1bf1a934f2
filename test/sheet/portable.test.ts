import { expect, test } from 'vitest';
import { errorsOf } from '../support/devices.js';
import { besidesGuess, eirpsOf, readSheet, said } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

// 100 mW at 5 mm is exempt nowhere, so only a reported SAR of up to 1.6 W/kg can pass it.
const [PLAIN, ROW] = ['Band,Power (dBm),Gain (dBi)', '2.4 GHz,20,0'];
const read = (headings, cells, more = '') =>
  readSheet(`${PLAIN},${headings}\n${ROW},${cells}`, `distance: 5 mm\n${more}`);

test.each(['Reported SAR (W/kg)', 'Scaled 1g SAR (W/kg)', 'Reported SAR 1-g (W/kg)'])('%s decides', async (heading) => {
  const verdicts = await Promise.all(['1.2', '1.7'].map(async (sar) => (await read(heading, sar)).verdict));
  expect(verdicts).toEqual(['pass', 'fail']);
});

test.each(['SAR (W/kg)', 'SAR Limit (W/kg)', 'SAR Threshold', 'Estimated SAR (W/kg)', 'Reported SAR Limit (W/kg)'])(
  '%s is no reported SAR',
  async (heading) => {
    expect((await read(heading, '1.2')).verdict).toBe('evaluation-required');
  },
);

test('a SAR over 10 g needs a declaration', async () => {
  const heading = 'Reported 10g SAR (W/kg)';
  expect((await read(heading, '1.2')).verdict).toBe('evaluation-required');
  expect((await read(heading, '1.2', 'columns: {D: sar}')).verdict).toBe('pass');
});

test('no pass rests on a SAR that a note puts over 10 g', async () => {
  expect(said(await errorsOf(read('Reported SAR (W/kg)', '0.9\nNote: averaged over 10 g')))).toMatch(/none as the SAR/);
});

test("a chain's SAR is not the band's", async () => {
  expect((await read('Chain,Reported SAR (W/kg)', `0,1.0\n${ROW},1,1.0`)).verdict).toBe('evaluation-required');
});

test('no pass rests on a hidden SAR, or beside a higher one', async () => {
  const rows = [`${PLAIN},Reported SAR (W/kg)`, `${ROW},1.2`].map((line) => line.split(','));
  const hidden = readSheet(xlsx({ A: { rows, hiddenColumns: ['D'] } }), 'distance: 5 mm');
  expect(said(await errorsOf(hidden))).toMatch(/hidden/);
  expect(said(await errorsOf(read('Reported SAR (W/kg),Measured SAR (W/kg)', '1.2,1.8')))).toMatch(/1\.8 W\/kg/);
});

test('the keys are read as in a list of bands, by their names or as declared', async () => {
  const keys = { sar: '1.2 W/kg', placement: 'limb', max_eirp: '20 dBm', note: 'On the wrist' };
  const defaults = `defaults: ${JSON.stringify(keys)}`;
  const { bands } = await read('No.', '1', defaults);
  const cells = Object.values(keys).join();
  expect(await read('Reported SAR,placement,max_eirp,note', cells)).toMatchObject({ bands });
  const columns = 'columns: {D: sar, E: placement, F: max_eirp, G: note}';
  expect(await read('a1,a2,a3,a4', cells, columns)).toMatchObject({ bands });
});

test('only the name of the key, or a cap, is a cap', async () => {
  const far = (heading, cell) => readSheet(`${PLAIN},${heading}\n${ROW},${cell}`, 'distance: 20 cm');
  expect(eirpsOf(await far('Max EIRP (dBm)', 25))).toEqual([25]);
  expect(said((await far('ERP Cap (dBm)', 10)).diagnostics)).toMatch(/above its cap of 10 dBm/);
  expect(besidesGuess(await far('EIRP Limit (dBm)', 10))).toEqual([]);
  expect(said(await errorsOf(far('max_eirp', '39 dBm')))).toMatch(/with 39 dBm as the EIRP/);
  expect(eirpsOf(await readSheet('Band,max_eirp\n2.4 GHz,25 dBm', 'distance: 20 cm'))).toEqual([25]);
});

test('a placement of the antenna is not one on the body', async () => {
  expect(said((await read('Placement', 'Ceiling')).diagnostics)).toMatch(/"Placement" is not read/);
});

test.each(['0', '<5', '≤ 5', '0 cm'])('a separation of %s under (mm) is contact', async (cell) => {
  const { bands } = await readSheet(`${PLAIN},Separation (mm)\n${ROW},${cell}`);
  expect(bands[0].distance_m).toBe(0.005);
});
