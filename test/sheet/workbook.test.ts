import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openSheets } from '../../src/sheet/formats/open.js';
import { xlsx } from '../support/xlsx.js';

const fixture = (name) => readFileSync(`fixtures/workbooks/${name}`);
const open = (bytes) => openSheets({ path: 'book', bytes }, undefined, [], () => 0);
const read = async (bytes) => (await open(bytes)).map((sheet) => sheet.read());
const refusal = (bytes) =>
  read(bytes).then(
    () => undefined,
    (thrown) => thrown.diagnostics[0],
  );
const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });
const ods = (rows) =>
  zip({ 'content.xml': `<office:spreadsheet><table:table>${rows}</table:table></office:spreadsheet>` });
const odsRow = (rows, columns, cell = '') =>
  `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell table:number-columns-repeated="${columns}" ${cell}/></table:table-row>`;
/** Each row has 16,384 cells. */
const farRows = (count) =>
  Array.from({ length: count }, (_, y) => `<row><c r="XFD${y + 1}"><v>1</v></c></row>`).join('');
const ONE = 'office:value-type="float" office:value="1"';

/** The fixture with some bytes changed, counted from a pattern. */
function patched(name, pattern, offset, hex) {
  const bytes = fixture(name);
  bytes.write(hex, bytes.indexOf(pattern, 0, 'hex') + offset, 'hex');
  return bytes;
}

/** Excel wraps an XLSX file that has a password in a compound file, as a stream of this name. */
function encryptedXlsx() {
  const bytes = fixture('uncalculated.xls');
  const entry = bytes.indexOf('Workbook', 0, 'utf16le');
  bytes.writeUInt16LE(bytes.write('EncryptedPackage\0', entry, 'utf16le'), entry + 64);
  return bytes;
}

describe.each(['xlsx', 'xls', 'ods'])('%s', (kind) => {
  const bytes = fixture(`rich.${kind}`);

  test('values are read as their formats show them', async () => {
    const [{ rows }] = await read(bytes);
    expect(rows.map(({ cells }) => cells[0])).toEqual([
      { text: '24.59' },
      { text: '5 W', decimals: 1 },
      { text: '24.59 dBm', decimals: 1 },
      { text: '25%', decimals: 0 },
      { text: '25%', decimals: 0 },
      { text: '±1.5', decimals: 1 },
      { text: 'Band 12', decimals: 0 },
      { text: '2412.5', decimals: 2 },
      { text: '0' },
      { text: '-1.5', decimals: 2 },
      { text: '-3', decimals: 1 },
      { text: '-3 dBi', decimals: 1 },
      { text: '5 W', decimals: 0 },
      { text: '50 mW', decimals: 0 },
      { text: '2412', decimals: 1, fault: 'scaled' },
      { text: '-3', decimals: 1, fault: 'scaled' },
      { text: '3', decimals: 1, fault: 'scaled' },
      { text: '7', fault: 'invisible' },
      { text: 'secret', fault: 'invisible' },
      { text: '0.00012' },
      { text: '#DIV/0!', fault: 'error' },
      { text: '0' },
      { text: 'ab' },
      { text: 'Power\n(dBm) <µ & Ω>' },
      { text: '0.5' },
      { text: '-3', decimals: 1 },
      { text: '8' },
      { text: expect.any(String), fault: 'date' },
    ]);
  });

  test('merged, struck, raised, hidden and floating text', async () => {
    const [, { rows, hiddenColumns, asides, hidden }, last] = await read(bytes);
    expect(rows).toEqual([
      { number: 1, hidden: false, cells: [{ text: 'Title' }, { text: 'Title' }, { text: 'Title' }] },
      { number: 3, hidden: false, cells: [{ text: 'WLAN' }, { text: '1' }] },
      { number: 4, hidden: true, cells: [{ text: 'WLAN' }, { text: '2' }] },
      { number: 6, hidden: false, cells: [{ text: '', struck: '30' }] },
      {
        number: 7,
        hidden: false,
        cells: [{ text: '23', struck: '20' }, { text: '24^1' }, { text: '', struck: 'old' }],
      },
    ]);
    expect(rows[0].cells[2]).toBe(rows[0].cells[0]);
    expect(rows[2].cells[0]).toBe(rows[1].cells[0]);
    expect([[...hiddenColumns], asides, hidden, last.name, last.hidden]).toEqual([
      [2],
      ['Retest'],
      false,
      'Hidden',
      true,
    ]);
    expect(last.rows.map(({ cells }) => cells[0].text)).toEqual(
      Array.from({ length: 40 }, (_, at) => at + 1 + 'Ωx'[at % 2].repeat(400)),
    );
  });

  test('white text, conditional formats, a sliver of a column and a footer', async () => {
    const [{ rows, hiddenColumns, asides }] = await read(fixture(`conditional.${kind}`));
    const { cells } = rows[0];
    expect(cells.slice(0, 4).map(({ mayBeUnseen }) => Boolean(mayBeUnseen))).toEqual([true, false, true, true]);
    // LibreOffice writes no conditional number format to XLS.
    expect(cells[4].fault).toBe(kind === 'xls' ? undefined : 'conditional');
    expect([[...hiddenColumns], asides]).toEqual([[5], [expect.stringContaining('Add 2 dB')]]);
  });

  test('damage gives an error, and changes no cell where there is a checksum', async () => {
    const cellsOf = (grids) => grids.map(({ rows }) => rows);
    const whole = cellsOf(await read(bytes));
    const place = fc.noBias(fc.nat(bytes.length - 1));
    await fc.assert(
      fc.asyncProperty(place, fc.nat(255), fc.boolean(), async (at, byte, cut) => {
        const damaged = cut ? bytes.subarray(0, at) : Buffer.from(bytes).fill(byte, at, at + 1);
        const result = await read(damaged).catch((thrown) => thrown);
        if (result instanceof Error) expect(result.diagnostics[0].code).toMatch(/^(spreadsheet|limit)$/);
        else if (kind !== 'xls') expect(cellsOf(result)).toEqual(whole);
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

test.each([
  ['XLSX, beside a chart sheet', fixture('uncalculated.xlsx')],
  ['XLS', fixture('uncalculated.xls')],
  ['ODS', ods(odsRow(1, 1, 'table:formula="of:=1+1"'))],
])('a formula that was never calculated: %s', async (_, bytes) => {
  expect((await read(bytes)).map(({ rows }) => rows[0].cells)).toEqual([[{ text: '', fault: 'uncalculated' }]]);
});

test('a workbook of raw XML hides, strikes and escapes', async () => {
  const rows = [['a<b', { value: 5, struck: true, format: '0" W"' }]];
  expect(await read(xlsx({ 'R&D': { rows, hidden: true, hiddenRows: [1], hiddenColumns: ['B'] } }))).toMatchObject([
    {
      name: 'R&D',
      hidden: true,
      hiddenColumns: new Set([1]),
      rows: [{ hidden: true, cells: [{ text: 'a<b' }, { struck: '5 W' }] }],
    },
  ]);
});

describe('XLSX as Excel writes it', () => {
  const [BOOK, LINKS, SHEET] = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels', 'xl/worksheets/sheet0.xml'];
  const first = async (sheet, edit) => (await read(xlsx({ A: sheet }, edit)))[0];
  const before = (path, mark, xml) => (parts) => {
    parts[path] = parts[path].replace(mark, xml + mark);
  };

  test('a text box, with raised and struck text', async () => {
    const run = (text, font = '') => `<a:r>${font && `<a:rPr ${font}/>`}<a:t>${text}</a:t></a:r>`;
    const text = `${run('Add 3')}${run('1', 'baseline="30000"')}${run('old', 'strike="sngStrike"')}<a:br><a:rPr strike="sngStrike"/></a:br>${run('dB')}`;
    const { asides } = await first({ rows: [[1]] }, (parts) => {
      parts['xl/worksheets/_rels/sheet0.xml.rels'] = '<Relationship Type="a/drawing" Target="../drawings/d.xml"/>';
      parts['xl/drawings/d.xml'] =
        `<xdr:sp><xdr:txBody><a:p>${text}</a:p><a:p>${run('each')}</a:p></xdr:txBody></xdr:sp>`;
    });
    expect(asides).toEqual(['Add 3^1\ndB\neach']);
  });

  test('a column without width is hidden', async () => {
    const columns = '<cols><col min="1" max="1" width="9"/><col min="2" max="16384" width="0"/></cols>';
    const { hiddenColumns } = await first({ rows: [[1, 2, 3]] }, before(SHEET, '<sheetData>', columns));
    expect([...hiddenColumns]).toEqual([1, 2]);
  });

  test('rich text is the same inline and shared, without its phonetic guide', async () => {
    const text =
      '<r><rPr><strike/></rPr><t>20</t></r><r><rPr><strike val="0"/></rPr><t>23_x000D_dBm</t></r>' +
      '<r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r><rPh><t>guide</t></rPh>';
    const extra = `<row><c t="inlineStr"><is>${text}</is></c><c t="s"><v>1</v></c></row>`;
    const { rows } = await first({ rows: [], extra }, (parts) => {
      before(LINKS, '</Relationships>', '<Relationship Id="t" Type="a/sharedStrings" Target="/xl/t.xml"/>')(parts);
      parts['xl/t.xml'] = `<sst><si><t/></si><si>${text}</si></sst>`;
    });
    expect(rows[0].cells).toEqual(Array(2).fill({ text: '23\ndBm^1', struck: '20' }));
  });

  test('strict OOXML, and dates of any system', async () => {
    const extra = '<row><c t="d"><v>2024-01-02</v></c></row>';
    const { rows } = await first({ rows: [[24.59], [{ value: 5, format: 'date' }]], extra }, (parts) => {
      before(BOOK, '<sheets>', '<workbookPr date1904="1"/>')(parts);
      for (const path in parts)
        parts[path] = parts[path].replace(
          /schemas\.openxmlformats\.org\/(officeDocument|spreadsheetml)\/2006/g,
          'purl.oclc.org/ooxml/$1',
        );
    });
    expect(rows.map(({ cells }) => cells[0].fault ?? cells[0].text)).toEqual(['24.59', 'date', 'date']);
  });

  test.each([
    ['calcMode="manual"', ['1', '0', '5']],
    ['calcMode="manual" calcCompleted="0" calcOnSave="0"', ['1', 'uncalculated', 'uncalculated']],
    ['fullCalcOnLoad="1"', ['1', 'uncalculated', '5']],
  ])('stored results under %s', async (settings, expected) => {
    const cells = [1, { formula: 'A1-1', value: 0 }, { formula: 'A1+4', value: 5 }];
    const { rows } = await first({ rows: [cells] }, before(BOOK, '</workbook>', `<calcPr ${settings}/>`));
    expect(rows[0].cells.map(({ fault, text }) => fault ?? text)).toEqual(expected);
  });
});

test('an XLS sheet that awaits calculation has no results', async () => {
  // The record after the sheet's first becomes Uncalced.
  const [{ rows }] = await read(patched('rich.xls', '0908100000061000', 20, '5e00'));
  expect(rows.slice(20, 23).map(({ cells }) => cells[0].fault)).toEqual(Array(3).fill('uncalculated'));
});

test('a million empty rows are passed over, and repeated cells are not merged', async () => {
  const [{ rows }] = await read(ods(odsRow(2, 2, ONE) + odsRow(1_048_574, 16_384)));
  expect(new Set(rows.flatMap(({ cells }) => cells)).size).toBe(4);
});

test.each([
  ['1000000 cells', () => ods(odsRow(1_000_000, 16_384, ONE))],
  ['1000000 cells', () => xlsx({ A: { rows: [], extra: farRows(62) } })],
  ['merged area', () => xlsx({ A: { rows: Array(2000).fill([1]), merges: Array(501).fill('A1:A2000') } })],
  ['50 MB', () => zipSync({ 'content.xml': new Uint8Array(51 * 1024 * 1024) }, { level: 0 })],
  ['50 MB', () => Buffer.concat([fixture('rich.xls')], 51 * 1024 * 1024)],
])('past a limit: %s', async (words, make) => {
  expect(await refusal(make())).toMatchObject({ code: 'limit', message: expect.stringContaining(words) });
});

test.each([
  ['password', zip({ 'content.xml': '', 'META-INF/manifest.xml': '<manifest:encryption-data/>' })],
  ['password', patched('uncalculated.xls', '0908100000060500', 20, '2f00')],
  ['password', encryptedXlsx()],
  ['Excel 95', patched('uncalculated.xls', '0908100000060500', 4, '0005')],
  ['XLSB', zip({ '_rels/.rels': '<Relationship Type="a/officeDocument" Target="xl/workbook.bin"/>' })],
  ['no worksheet', zip({ 'notes.txt': 'Notes' })],
  ['damaged', ods('<table:table-row>')],
  ['not XLSX', Buffer.from('d0cf11e000000000', 'hex')],
])('refused: %s', async (words, bytes) => {
  expect(await refusal(bytes)).toMatchObject({ code: 'spreadsheet', message: expect.stringContaining(words) });
});

const textsOf = ({ rows }) => rows.map(({ cells }) => cells.map(({ text }) => text));
const SHEET = 'xl/worksheets/sheet0.xml';

test.each([
  [0.5, String.raw`0.00_);[Red]\(0.00\)`, { text: '0.5', decimals: 2 }],
  [-0.5, String.raw`0.00_);[Red]\(0.00\)`, { text: '-0.5', decimals: 2 }],
  [0.5, '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', { text: '0.5', decimals: 2 }],
  [-0.5, '0.0;-0.0', { text: '-0.5', decimals: 1 }],
  [-0.5, '[>1]0.0;0.00', { text: '-0.5', decimals: 2 }],
  [-0.9, '0.00;0.00', { text: '-0.9', decimals: 2, fault: 'scaled' }],
])('%d in the format %s', async (value, format, cell) => {
  expect((await read(xlsx({ A: { rows: [[{ value, format }]] } })))[0].rows[0].cells).toEqual([cell]);
});

test.each([
  ['both branches', (xf) => `<mc:Choice Requires="hs"><hs:other/></mc:Choice><mc:Fallback>${xf}</mc:Fallback>`],
  ['an empty fallback', (xf) => `<mc:Choice Requires="hs">${xf}</mc:Choice><mc:Fallback/>`],
])('a style inside mc:AlternateContent with %s counts once', async (_, branches) => {
  const rows = [['0" W"', '0" mW"'].map((format) => ({ value: 5, format }))];
  const bytes = xlsx({ A: { rows } }, (parts) => {
    const wrap = (xf) => `<mc:AlternateContent>${branches(xf)}</mc:AlternateContent>`;
    parts['xl/styles.xml'] = parts['xl/styles.xml'].replace(/<xf numFmtId="165"[^>]*>/, wrap);
  });
  expect(textsOf((await read(bytes))[0])).toEqual([['5 W', '5 mW']]);
});

test('parts named with backslashes', async () => {
  const parts = Object.entries(unzipSync(xlsx({ A: { rows: [[1]] } })));
  const bytes = zipSync(Object.fromEntries(parts.map(([name, part]) => [name.replaceAll('/', '\\'), part])));
  expect(textsOf((await read(bytes))[0])).toEqual([['1']]);
});

test('a Zip64 archive', async () => {
  expect((await read(fixture('zip64.xlsx')))[0].rows[0].cells).toEqual([{ text: '', fault: 'uncalculated' }]);
});

test.each([
  ['XLSX', xlsx({ A: { rows: [[1]], extra: '<row><c r="XFD1048576"><v>1</v></c></row>' } }), 1_048_576],
  ['XLS', patched('uncalculated.xls', '030000000000ffff', -6, 'ffffff00'), 65_536],
  ['ODS', ods(odsRow(1, 100, ONE) + odsRow(65_534, 1) + odsRow(1, 1, ONE)), 65_536],
])('a stray cell far away is just one more row: %s', async (_, bytes, number) => {
  expect((await read(bytes))[0].rows.at(-1).number).toBe(number);
});

describe('a sheet is read only as far as it is asked for', () => {
  test.each([
    ['XLSX', fixture('rich.xlsx')],
    ['XLS', fixture('rich.xls')],
    ['ODS', fixture('rich.ods')],
  ])('%s', async (_, bytes) => {
    const whole = (await read(bytes))[2];
    const sheet = (await open(bytes))[2];
    expect(sheet.read(39)).toEqual({ ...whole, rows: whole.rows.slice(0, 39), isCut: true });
    expect(sheet.read(40)).toEqual(whole);
    expect(whole.isCut).toBeUndefined();
  });

  test('what lies further on is past the limit only when it is read', async () => {
    const trace = { rows: Array(2000).fill([1]), extra: ' '.repeat(51 * 1024 * 1024) };
    const [first, second] = await open(xlsx({ Trace: trace, MPE: { rows: [[2]] } }));
    expect(first.read(1000).rows).toHaveLength(1000);
    expect(textsOf(second.read())).toEqual([['2']]);
    expect(() => first.read()).toThrow('50 MB unzipped');
  });

  test('a second reading is not counted twice', async () => {
    const [sheet] = await open(xlsx({ A: { rows: [], extra: farRows(40) } }));
    expect([sheet.read(39), sheet.read()].map(({ rows }) => rows.length)).toEqual([39, 40]);
  });

  test('damage is an error of the reading that meets it', async () => {
    const bytes = xlsx({ A: { rows: [[1], [2], [3]], extra: '<row>' }, B: { rows: [[4]] } });
    const [first, second] = await open(bytes);
    expect([first.read(1), second.read()].map(textsOf)).toEqual([[['1']], [['4']]]);
    expect(() => first.read(1000)).toThrow('it is damaged');
  });

  test('a changed digit is found by the checksum, where the pieces reach the end', async () => {
    const bytes = Buffer.from(zipSync(unzipSync(xlsx({ A: { rows: [[24.59]] } })), { level: 0 }));
    bytes.write('1', bytes.indexOf('24.59'));
    const [sheet] = await open(bytes);
    expect(() => sheet.read(1000)).toThrow('it is damaged');
  });

  test('text that falls between pieces is whole', async () => {
    const rows = Array.from({ length: 3000 }, (_, y) => [`µΩ&功率${y}`, String(y * 7919)]);
    const bytes = xlsx({ A: { rows } }, (parts) => {
      parts[SHEET] = parts[SHEET].replaceAll('</row>', '<c/></row>');
    });
    for (const each of [bytes, zipSync(unzipSync(bytes), { level: 0 })])
      expect(textsOf((await open(each))[0].read(3000))).toEqual(rows);
  });
});
