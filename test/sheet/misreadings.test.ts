import { describe, expect, test } from 'vitest';
import { errorsOf } from '../support/devices.js';
import { besidesGuess, eirpsOf, readSheet, said, unreadOf } from '../support/sheets.js';
import { xlsx } from '../support/xlsx.js';

// At 20 cm, Canada's limit for the label "2.4 GHz" is met up to an EIRP of 34.29 dBm.
const PLAIN = 'Band,Power (dBm),Gain (dBi)';
const read = (content, more = '') => readSheet(content, `distance: 20 cm\n${more}`);

test.each([
  [
    'chains in blocks, one under another',
    'Band,Chain,Power (dBm),Gain (dBi)\n2.4 GHz,0,20,3\n5 GHz,0,10,3\n2.4 GHz,1,20,3\n5 GHz,1,10,3',
    [29.02, 19.02],
  ],
  [
    'antennas that share a total',
    'Band,Antenna,Power (dBm),Total Power (dBm),Gain (dBi)\n2.4 GHz,1,20,23.01,3\n2.4 GHz,2,20,23.01,3',
    [29.02],
  ],
  [
    'a band that is called Combined',
    'Band,Frequency (MHz),Power (dBm),Gain (dBi)\nWLAN,2412,20,0\nCombined,915,30,0',
    [20, 30],
  ],
  ['a tolerance in a heading', 'Band,Power (dBm) ±2 dB,Gain (dBi)\n2.4 GHz,20,0', [22]],
  ['a tolerance under a rated heading', 'Band,Power (dBm),Tune-up Power (dB),Gain (dBi)\n2.4 GHz,20,±2,0', [22]],
  ['a tolerance each way', `${PLAIN},Tolerance + (dB),Tolerance - (dB)\n2.4 GHz,20,0,1,3`, [21]],
  ['two units in a heading', 'Band,Power dBm (mW),Gain (dBi)\n2.4 GHz,20 (100),0', [20]],
  ['three channels', 'Band,Low Power (dBm),Mid Power (dBm),High Power (dBm),Gain (dBi)\n2.4 GHz,22,21,20,0', [22]],
  ['a target under its maximum', 'Band,Target Power (dBm),Max Tune-up (dBm),Gain (dBi)\n2.4 GHz,20,22,0', [22]],
  ["a maker's tolerance", `${PLAIN},Manufacturer's Tolerance (dB)\n2.4 GHz,20,0,2`, [22]],
  ['a quantity of antennas', `${PLAIN},Antenna Qty\n2.4 GHz,20,0,2`, [26.02]],
  ['a count as 2x2', `${PLAIN},No. of TX\n2.4 GHz,20,0,2x2\n5 GHz,20,0,SISO`, [26.02, 20]],
  ['abbreviations', 'Band,Cond. Pwr (dBm),DG (dBi)\n2.4 GHz,20,4\n\nBand,E.R.P (dBm)\n5 GHz,20', [24, 22.15]],
  ['a title over a second table', `${PLAIN}\n2.4 GHz,20,0\n\n5 GHz WLAN\n${PLAIN}\n5 GHz,10,0`, [20, 10]],
  ['a tolerance that is included', `Power includes 2 dB tolerance\n${PLAIN}\n2.4 GHz,33.5,0`, [33.5]],
  // 1 W of EIRP at 20 cm gives √30 / 0.2 = 27.39 V/m.
  ["the sheet's own fields", `${PLAIN},E-field (V/m),H-field (A/m)\n2.4 GHz,30,0,27.39,0.073`, [30]],
])('%s: read with no help', async (_, content, eirps) => {
  const result = await read(content);
  expect([eirpsOf(result), said(besidesGuess(result))]).toEqual([eirps, '']);
});

test.each([
  ['a gain in a harmless column', `${PLAIN},Antenna Type\n2.4 GHz,33.5,0,Dipole 5 dBi`, /5 dBi/],
  ['a tolerance in a label', `${PLAIN},Mode\n2.4 GHz,33.5,0,HT20 (tune-up +2)`, /2 dB/],
  ['a harmless word beside a tune-up', `${PLAIN},Tune-up Margin (dB)\n2.4 GHz,33.5,0,2`, /Tune-up Margin/],
  ['a harmless word beside a gain', `${PLAIN},Gain Offset (dB)\n2.4 GHz,33.5,0,2`, /Gain Offset/],
  ['a gain on top of the gain', `${PLAIN},Array Gain (dB)\n2.4 GHz,33.5,0,3`, /add "Array Gain \(dB\)" to the power/],
  ['chains that nothing counts', 'Band,Power/chain (dBm),Gain (dBi)\n2.4 GHz,33.5,0', /nothing counts them/],
  ['something else that is included', `Includes cable loss; tolerance 2 dB\n${PLAIN}\n2.4 GHz,33.5,0`, /2 dB/],
  ['a field over the limit on density', `${PLAIN},E-field (V/m)\n2.4 GHz,20,0,150`, /150/],
  ["a density over the sheet's limit", `${PLAIN},S (W/m2),Limit (W/m2)\n2.4 GHz,30,3,3.97,2`, /3\.97/],
  ['a setting over the power', `${PLAIN},Power Setting (dBm)\n2.4 GHz,33.5,0,35`, /35 dBm/],
  ['a loss beside a reading', 'Band,Reading (dBm),Cable Loss (dB),Gain (dBi)\n2.4 GHz,33.5,2,0', /test cable/],
  ['a switch that is on', `${PLAIN},Beamforming\n2.4 GHz,33.5,0,Yes`, /2 chains/],
  ['chains in a harmless column', `${PLAIN},Type\n2.4 GHz,33.5,0,2T2R`, /2 chains/],
  ["a label that says each chain's", `${PLAIN},Mode\n2.4 GHz,33.5,0,Ant 1+2 (each)`, /2 chains/],
  ['cores with no total', `${PLAIN},Mode\n2.4 GHz,33.5,0,Core0\n2.4 GHz,33.5,0,Core1`, /apart/],
  ['paths with no total', `${PLAIN},Path\n2.4 GHz,33.5,0,A\n2.4 GHz,33.5,0,B`, /apart/],
  ['a total over its one row', `${PLAIN}\n2.4 GHz,20,0\nSum,36,0`, /36 dBm/],
  ['a lone addition', `${PLAIN}\n2.4 GHz,20,0\n,+2,`, /no band/],
  ['a new heading for one column', `${PLAIN}\n2.4 GHz,20,0\n\nPower (W)\n5 GHz,8,0`, /no band/],
  ['a field over its limit', `${PLAIN},E-field (V/m),Limit (V/m)\n2.4 GHz,20,0,70,61`, /70/],
])('%s is refused', async (_, content, words) => {
  expect(said(await errorsOf(read(content)))).toMatch(words);
});

test.each([
  ['4 antennas', '4 chains'],
  ['x2 for MIMO', '2 chains'],
  ['add 10log(4)', '4 chains'],
  ['the gain is 6 in rev B', '6 dBi'],
  ['antennas of 2-8 dBi', '8 dBi'],
  ['typical; maximum is 36', '36 dBm'],
  ['an uncertainty of 2 dB is to be added', '2 dB on top'],
  ['the separation is 4 inches', '4 inches'],
  ['评估距离10厘米', '10 cm'],
  ['used less than 20 cm from the body', '0 mm'],
])('the remark "%s" is tried with %s', async (remark, reading) => {
  const sheet = `${PLAIN},Duty (%),Loss (dB),Remarks\n2.4 GHz,33.5,4,50,1,${remark}`;
  expect(said(await errorsOf(read(sheet)))).toContain(`with ${reading}`);
});

describe.each([
  'two identical antennas',
  'given as e.r.p.',
  'body-worn',
  'already time-averaged',
  'Power is per chain',
  'ERP',
])('the words "%s" decide nothing, and the warning names them', (words) => {
  test.each([
    ['as a remark', `${PLAIN},Remarks\n2.4 GHz,33.5,0,${words}`],
    ['as a title', `${words}\n${PLAIN}\n2.4 GHz,33.5,0`],
    ['as a note', `${PLAIN}\n2.4 GHz,33.5,0\n\nNote: ${words}`],
  ])('%s', async (_, content) => {
    const result = await read(content);
    expect([eirpsOf(result), unreadOf(result)]).toEqual([[33.5], expect.stringContaining(words)]);
  });
});

test.each([
  'Table 2 lists the antennas',
  'keep no less than 20 cm',
  'Portable devices are those used within 20 cm of the body',
  'S = P x G / (4 x π x R²)',
  'the other antenna has -8 dBi',
])('the remark "%s" changes nothing', async (remark) => {
  expect(besidesGuess(await read(`${PLAIN},Remarks\n2.4 GHz,33.5,0,${remark}`))).toEqual([]);
});

describe('elsewhere in a workbook', () => {
  const sheet = (...lines) => ({ rows: lines.map((line) => line.split(',')) });
  const MPE = sheet(PLAIN, '2.4 GHz,33.5,0');

  test.each([
    ['a list of antennas', sheet('Antenna,Type,Gain (dBi)', 'B,Panel,9'), '9 dBi'],
    ['a table of tolerances', sheet('Band,Tolerance (dB)', '2.4 GHz,2'), '2 dB'],
    ['a distance on the cover', sheet('Separation distance,10 cm'), '10 cm'],
    ['bands with no Band column', sheet('Mode,Power (dBm),Gain (dBi)', '11a,33,3'), '3 dBi'],
  ])('%s is a doubt, which ignoring its sheet settles', async (_, Other, reading) => {
    const errors = await errorsOf(read(xlsx({ MPE, Other })));
    expect(said(errors)).toMatch(new RegExp(`with ${reading}.*ignore: \\["Other"\\]`));
    expect(besidesGuess(await read(xlsx({ MPE, Other }), 'ignore: [Other]'))).toEqual([]);
  });

  test('no pass rests on a loss that a condition may strike out', async () => {
    const rule = '<conditionalFormatting sqref="D:D"><cfRule dxfId="0"/></conditionalFormatting>';
    const book = (dbm) =>
      xlsx({ MPE: sheet(`${PLAIN},Loss (dB)`, `2.4 GHz,${dbm},0,3`) }, (parts) => {
        const append = (path, xml) => Object.assign(parts, { [path]: parts[path].replace(/<\/\w+>$/, `${xml}$&`) });
        append('xl/styles.xml', '<dxfs><dxf><font><strike/></font></dxf></dxfs>');
        append('xl/worksheets/sheet0.xml', rule);
      });
    expect(said(await errorsOf(read(book(36))))).toMatch(/strike out.*with 0 dB of loss/);
    expect((await read(book(20))).verdict).toBe('pass');
  });

  test("a sheet's name is a title", async () => {
    expect(said(await errorsOf(read(xlsx({ '2x2 MIMO': MPE }))))).toMatch(/2 chains/);
    expect(unreadOf(await read(xlsx({ 'Power per chain': MPE })))).toContain('Power per chain');
  });
});

test('a field that disagrees is reported, and is no input', async () => {
  const result = await read(`${PLAIN},E (V/m)\n2.4 GHz,30,0,12.0`);
  expect([eirpsOf(result), said(result.diagnostics)]).toEqual([[30], expect.stringMatching(/27\.\d/)]);
});

test.each(['11g', '11b/g', '802.11g', 'WLAN 11G'])('the label %s is not 11 GHz', async (label) => {
  const byLabel = await read(`${PLAIN}\n${label},20,0`);
  const named = await read(`${PLAIN}\n802.11b,20,0`);
  expect(byLabel.bands[0].frequency_mhz).toBeDefined();
  expect(byLabel.bands[0].frequency_mhz).toEqual(named.bands[0].frequency_mhz);
});

test("a gain for all chains counts where it is above a chain's own", async () => {
  // Two correlated chains of 20 dBm into 6 dBi give 32.02 dBm, and into their own 3 dBi 29.02.
  const headings = 'Band,Ant 1 (dBm),Ant 2 (dBm),Ant 1 Gain (dBi),Ant 2 Gain (dBi),Max Gain (dBi)';
  expect(eirpsOf(await read(`${headings}\n2.4 GHz,20,20,3,3,6`))).toEqual([32.02]);
});
