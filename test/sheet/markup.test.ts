import { describe, expect, test } from 'vitest';
import { openSheets } from '../../src/sheet/formats/open.js';

const read = async (content, found = []) =>
  (await openSheets({ path: 'book.xls', bytes: Buffer.from(content) }, undefined, found, () => 0)).map((sheet) =>
    sheet.read(),
  );
const textsOf = ({ rows }) => rows.map(({ cells }) => cells.map(({ text }) => text).join('|'));
const texts = async (content) => textsOf((await read(content))[0]);

describe('HTML', () => {
  test.each([
    ['unclosed tags', '<TABLE><TR><TH><B>a<TH>b<TR><TD><P><FONT>1<TD>2', ['a|b', '1|2']],
    ['entities, breaks and raised text', '<table><td> mW/cm<sup>2</sup><br>&plusmn;\n 1&nbsp;dB', ['mW/cm^2\n± 1 dB']],
    [
      'paragraphs',
      '<table><tr><td>\n<p>Power<o:p></o:p></p>\n<p>(dBm)</p></td><td><p>&nbsp;</p><td>1',
      ['Power\n(dBm)||1'],
    ],
    ['spans', '<table><tr><td rowspan=2>a<td colspan=2>b<td rowspan=2>c<tr><td>1<td>2', ['a|b|b|c', 'a|1|2|c']],
    ['a span past the end of its table', '<table><td rowspan=9>a<td>1</table><table><td>b<td>2', ['a|1', 'b|2']],
    ['text that runs over', '<table><td colspan=2 style="mso-ignore:colspan">a<td>1', ['a||1']],
    [
      'text around tables',
      '<html><title>T</title><script>1<2</script><h1>A</h1><table><caption>B</caption><td>1</table>Add <b>2</b> dB<table><td>3',
      ['A', 'B', '1', 'Add 2 dB', '3'],
    ],
    ['text between rows', '<table><tr><td>1</td></tr>Note<tr><td>2', ['Note', '1', '2']],
    ['a table that lays out the page', '<table><tr><td>A<tr><td><table><td>1<td>2</table><tr><td>B', ['A', '1|2', 'B']],
    ["Excel's wrapper of a cell under a picture", '<table><td>1<td><table><td>2</table><td>3', ['1|2|3']],
    [
      'stored numbers',
      '<table><td x:num="24.59">24.6 dBm<td x:num="0.255">26%<td sdval="-1.55">-1,6<td x:num="1500">1,500<td x:num>7<td x:num="2412">2.4',
      ['24.59 dBm|25.5%|-1.55|1500|7|2.4'],
    ],
  ])('%s', async (_, html, expected) => {
    expect(await texts(html)).toEqual(expected);
  });

  test('what is struck out, hidden or in error', async () => {
    const [{ rows, hiddenColumns }] = await read(`<html xmlns:x="urn:schemas-microsoft-com:office:excel">
      <style><!-- .xl65 {text-decoration:line-through} td.xl66 {color:white} --></style>
      <table><col span=2><col style='display:none'>
      <tr><td><s>20</s> 23<td class=xl65>5<td><del>6<td class=xl66>7<td>#REF!<td>Ga<span style='display:none'>in</span>
      <tr style='display:none'><td>8`);
    expect(rows.map(({ hidden, cells }) => [hidden, ...cells])).toEqual([
      [
        false,
        { text: '23', struck: '20' },
        { text: '', struck: '5' },
        { text: '', struck: '6' },
        { text: '7', mayBeUnseen: true },
        { text: '#REF!', fault: 'error' },
        { text: 'Gain' },
      ],
      [true, { text: '8' }],
    ]);
    expect([...hiddenColumns]).toEqual([2]);
  });

  test('a column hidden in one table is not hidden in the next', async () => {
    const [{ rows }] = await read('<table><col hidden><td>1</table><table><td>2</table>');
    expect(rows.map(({ cells }) => cells[0])).toEqual([{ text: '1', mayBeUnseen: true }, { text: '2' }]);
  });

  test('the declared charset, and UTF-16', async () => {
    const found = [];
    const page = '<meta http-equiv=Content-Type content="text/html; charset=gb2312"><table><td>\xb9\xa6\xc2\xca';
    expect(textsOf((await read(Buffer.from(page, 'latin1'), found))[0])).toEqual(['功率']);
    expect(found).toEqual([]);
    expect(await texts(Buffer.from('\ufeff<table><td>功率', 'utf16le'))).toEqual(['功率']);
  });

  test.each([
    ['no table', '<html><script>w("<table><td>")</script><frameset><frame src="book_files/sheet001.htm"></frameset>'],
    ['web archive', 'MIME-Version: 1.0\n\n<table><td>1'],
    ['damaged', `<table><td>${'<b>'.repeat(300)}`],
    ['1000000 cells', `<table>${'<tr><td colspan=16000><td>1'.repeat(63)}`],
  ])('refused: %s', async (words, html) => {
    await expect(read(html)).rejects.toThrow(words);
  });

  test('a tag in a cell does not make a page of a CSV file', async () => {
    expect(await texts('Band,Note\nA,see <table> 2')).toEqual(['Band|Note', 'A|see <table> 2']);
  });
});

describe('XML 2003', () => {
  const STYLES = `<Style ss:ID="w"><NumberFormat ss:Format="0.0\\ &quot;W&quot;"/></Style>
    <Style ss:ID="old" ss:Parent="w"><Font ss:StrikeThrough="1"/></Style>
    <Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style><Style ss:ID="d"><NumberFormat ss:Format="Short Date"/></Style>`;
  const sheet = (table, more = '', name = 'A') =>
    `<Worksheet ss:Name="${name}"><Table>${table}</Table>${more}</Worksheet>`;
  const book = (...sheets) => `<?xml version="1.0"?><Workbook><Styles>${STYLES}</Styles>${sheets.join('')}</Workbook>`;
  const cell = (value, attributes = '', type = 'Number') =>
    `<Cell ${attributes}><Data ss:Type="${type}">${value}</Data></Cell>`;

  test('formats, rich text and faults', async () => {
    const cells = [
      cell(5),
      cell(5, 'ss:StyleID="old"'),
      cell(0.25, 'ss:StyleID="p"'),
      cell(45000, 'ss:StyleID="d"'),
      cell('<S>20</S><Font>a&#10;b</Font><Sup>1</Sup>', '', 'String'),
      cell('#REF!', '', 'Error'),
      '<Cell ss:Formula="=1+1"/>',
    ];
    const [{ rows }] = await read(book(sheet(`<Column ss:StyleID="w"/><Row>${cells.join('')}</Row>`)));
    expect(rows[0].cells).toEqual([
      { text: '5 W', decimals: 1 },
      { text: '', struck: '5 W' },
      { text: '25%', decimals: 2 },
      { text: '45000', fault: 'date' },
      { text: 'a\nb^1', struck: '20' },
      { text: '#REF!', fault: 'error' },
      { text: '', fault: 'uncalculated' },
    ]);
  });

  test('merges, indexes, comments and what is hidden', async () => {
    const comment = '<Cell><Comment><ss:Data><B>Add</B> 2 dB</ss:Data></Comment></Cell>';
    const table = `<Column ss:Index="2" ss:Hidden="1"/>
      <Row ss:Index="3">${cell(1, 'ss:MergeDown="1"')}${cell(2, 'ss:MergeAcross="1"')}${cell(3)}</Row>
      <Row ss:Hidden="1">${cell(4, 'ss:Index="3"')}${comment}</Row>`;
    const white = `<ConditionalFormatting><Range>R3C4:R9C4</Range><Condition><Format Style='color:white'/></Condition></ConditionalFormatting>`;
    const hidden = '<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions>';
    const [first, second] = await read(book(sheet(table, white), sheet('', hidden, 'B')));
    expect(textsOf(first)).toEqual(['1|2|2|3', '1||4']);
    expect(first.rows[0].cells.map(({ mayBeUnseen }) => mayBeUnseen)).toEqual([undefined, undefined, undefined, true]);
    expect([first, second]).toMatchObject([
      {
        hidden: false,
        rows: [
          { number: 3, hidden: false },
          { number: 4, hidden: true },
        ],
        hiddenColumns: new Set([1]),
        asides: ['Add 2 dB'],
      },
      { name: 'B', hidden: true },
    ]);
  });

  test.each([
    ['cut short', book(sheet(`<Row>${cell(1)}</Row>`)).slice(0, -30)],
    ['an index that goes back', book(sheet(`<Row>${cell(1)}${cell(2, 'ss:Index="1"')}</Row>`))],
    ['a cell under a merged one', book(sheet(`<Row>${cell(1, 'ss:MergeDown="1"')}</Row><Row>${cell(2)}</Row>`))],
  ])('refused: %s', async (_, xml) => {
    await expect(read(xml)).rejects.toThrow('it is damaged');
  });
});

test.each([
  ['units on second lines', 'Band\tPower\n(dBm)\tGain\n(dBi)\nA\t20\t3', ['Band|Power\n(dBm)|Gain\n(dBi)', 'A|20|3']],
  [
    'a title, a caption and three lines',
    'Title\nFrequency\nMHz\tMax\nPower\n[dBm]\nWLAN\n2412\t20',
    ['Title', 'Frequency\nMHz|Max\nPower\n[dBm]', 'WLAN', '2412|20'],
  ],
  [
    'a row of units stays a row',
    'Frequency\tPower\n(MHz)\t(dBm)\n2412\t20',
    ['Frequency|Power', '(MHz)|(dBm)', '2412|20'],
  ],
  ['lines that do not add up stay apart', 'Band\tPower\n(dBm)\nA\t20\t3', ['Band|Power', '(dBm)', 'A|20|3']],
])('pasted from Word: %s', async (_, text, expected) => {
  expect(await texts(text)).toEqual(expected);
});
