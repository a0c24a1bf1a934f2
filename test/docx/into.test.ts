import { linkSync, readFileSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { descriptor, errorsOf, REFERENCE } from '../support/devices.js';
import { filesIn, run, scratch } from '../support/files.js';

const W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
const KIND = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TEXT = 'word/document.xml';
const r = (text) => `<w:r><w:t>${text}</w:t></w:r>`;
const p = (inner, properties = '') => `<w:p><w:pPr>${properties}</w:pPr>${inner}</w:p>`;
const MARKER = p(r('{{mpe_report}}'));
const NUMBERED = '<w:numPr><w:numId w:val="7"/></w:numPr>';
const page = (width) => `<w:sectPr><w:pgSz w:w="${width}"/><w:pgMar w:left="1000" w:right="1000"/></w:sectPr>`;
const links = (...all) =>
  `<Relationships>${all.map(([id, kind, to]) => `<Relationship Id="${id}" Type="${KIND}/${kind}" Target="${to}"/>`).join('')}</Relationships>`;
const style = (id, name, inner = '') =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:pPr>${inner}</w:pPr></w:style>`;

/** A report from a German Word, which already has the names and IDs that a section would choose first. */
function report(body, { heading = '', header = '', format = 'decimal', more = {} } = {}) {
  const parts = {
    '[Content_Types].xml': `<Types><Override PartName="/${TEXT}" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`,
    '_rels/.rels': links(['a', 'officeDocument', TEXT]),
    [TEXT]: `\ufeff<?xml version='1.0'?>\r\n<w:document ${W}><w:body>${body}${page(12000)}</w:body ></w:document>`,
    'word/_rels/document.xml.rels': links(
      ['s', 'styles', 'styles.xml'],
      ['n', 'numbering', '/word/numbering.xml'],
      ['h', 'header', 'header1.xml'],
      ['mpe-1', 'image', 'mpe/media/a.png'],
    ),
    'word/styles.xml': `<w:styles ${W}>${style('berschrift1', 'heading 1', heading)}${style('Text', 'Body Text')}</w:styles>`,
    'word/numbering.xml': `<w:numbering ${W}><w:abstractNum w:abstractNumId="3"><w:lvl w:ilvl="0"><w:numFmt w:val="${format}"/><w:lvlText w:val="%1"/></w:lvl></w:abstractNum><w:num w:numId="7"><w:abstractNumId w:val="3"/></w:num></w:numbering>`,
    'word/header1.xml': `<w:hdr ${W}>${header}<wp:docPr id="1"/></w:hdr>`,
    'word/mpe/media/a.png': 'theirs',
    ...more,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}

const partsOf = async (into, source = REFERENCE, options = {}) =>
  unzipSync((await generate(source, { into, ...options })).bytes);
const xmlOf = async (...args) => Buffer.from((await partsOf(...args))[TEXT]).toString();
const all = (xml, pattern) => [...xml.matchAll(pattern)].map(([, found]) => found);
const textOf = (xml) =>
  all(xml, /<w:t(?: [^>]*)?>([^<]*)/g)
    .join('')
    .replace(/&#?\w+;|•/g, '');

test("a split marker gives way to the whole section, in the report's styles, and all else keeps its bytes", async () => {
  const marker = p(`${r('{{mpe')}<w:proofErr/>${r('_rep')}<w:ins>${r('ort}}')}</w:ins>`, '<w:pStyle w:val="Text"/>');
  const into = report(`${p(r('Vorher &amp; ü'))}${marker}${p(r('After'))}`);
  const [before, after] = [unzipSync(into), await partsOf(into)];
  expect({ ...after, [TEXT]: null }).toEqual({ ...before, [TEXT]: null });
  const [head, tail] = Buffer.from(before[TEXT]).toString().split(marker);
  const xml = Buffer.from(after[TEXT]).toString();
  expect([xml.slice(0, head.length), xml.slice(-tail.length)]).toEqual([head, tail]);

  const section = xml.slice(head.length, -tail.length);
  const alone = unzipSync((await generate(REFERENCE, { format: 'docx' })).bytes);
  expect(textOf(section)).toBe(textOf(strFromU8(alone[TEXT])));
  expect(new Set(all(section, /Style w:val="(\w+)"/g))).toEqual(new Set(['berschrift1', 'Text']));
  expect(section).not.toMatch(/rFonts|sectPr|numId|bookmark/);
  // The report has no Heading 2, and those headings still join its outline.
  expect(section).toContain('<w:outlineLvl w:val="1"/>');
});

test.each([
  ['through their style', report(MARKER, { heading: NUMBERED }), /^MAXIMUM/, 0],
  ['one by one', report(p('', `<w:pStyle w:val="berschrift1"/>${NUMBERED}`) + MARKER), /^MAXIMUM/, 2],
  ['with no visible number', report(MARKER, { heading: NUMBERED, format: 'none' }), /^10\. MAXIMUM/, 0],
])('where headings are numbered %s, the section has one number', async (_, into, start, lists) => {
  const xml = await xmlOf(into);
  expect(textOf(xml)).toMatch(start);
  expect(xml.split(NUMBERED)).toHaveLength(lists + 1);
});

test.each([
  ['', 10000],
  [p('', page(8000)), 6000],
])('tables and drawings fit the Word section that holds the marker', async (ending, width) => {
  const xml = await xmlOf(report(p('', page(20000)) + MARKER + ending), REFERENCE, { layout: 'detailed' });
  const sum = (grid) => all(grid, /w:w="(\d+)"/g).reduce((total, each) => total + Number(each), 0);
  const widest = Math.max(...all(xml, /<w:tblGrid>(.*?)<\/w:tblGrid>/g).map(sum));
  expect(Math.abs(widest - width)).toBeLessThan(15);
  // Made for 6.5 in, or 9360 twips of 635 EMU.
  expect(Math.max(...all(xml, /<wp:extent cx="(\d+)"/g)) / 635).toBeCloseTo(Math.min(width, 9360), 0);
});

test.each([7200, 4300])(
  'in %i twips, the bars are drawn to fit, since shrinking leaves their text as it was',
  async (width) => {
    const xml = await xmlOf(report(MARKER + p('', page(width + 2000))), REFERENCE, { layout: 'detailed' });
    const [, shown, drawn] = /name="Bars".*?<a:ext cx="(\d+)".*?<a:chExt cx="(\d+)"/.exec(xml).map(Number);
    expect(shown / 635).toBeCloseTo(width, -1);
    expect(shown / drawn).toBeCloseTo(1, 2);
  },
);

const STYLED = {
  'word/styles.xml': `<w:styles ${W}><w:docDefaults><w:rPrDefault><w:rPr><w:sz w:val="24"/></w:rPr></w:rPrDefault></w:docDefaults>${style('Beschriftung', 'caption')}</w:styles>`,
};

test('beside 12 pt text, each table takes the largest type that it has room for, up to 10 pt', async () => {
  const xml = await xmlOf(report(MARKER + p('', page(10500)), { more: STYLED }), REFERENCE, { layout: 'detailed' });
  const tables = all(xml, /<w:tbl>(.*?)<\/w:tbl>/g).map((table) => ({
    columns: all(table, /<w:(gridCol)/g).length,
    sizes: [...new Set(all(table, /<w:sz w:val="(\d+)"/g))].map((size) => size / 2),
  }));
  const sizesOf = (has) => new Set(tables.filter(({ columns }) => has(columns)).flatMap(({ sizes }) => sizes));
  expect(sizesOf((columns) => columns <= 4)).toEqual(new Set([10]));
  const crowded = Math.min(...sizesOf((columns) => columns > 8));
  expect([crowded > 6, crowded < 10]).toEqual([true, true]);
});

test("captions take the report's style, and what stays with the next paragraph still does", async () => {
  const xml = await xmlOf(report(MARKER, { more: STYLED }), REFERENCE, { layout: 'detailed' });
  const paragraph = (text) => all(xml, /<w:p>(.*?)<\/w:p>/g).find((each) => textOf(each).startsWith(text));
  expect(paragraph('TABLE 1')).toContain('<w:pStyle w:val="Beschriftung"/><w:keepNext/>');
  expect(paragraph('where:')).toContain('<w:keepNext/>');
});

test('images and drawings get links, types, prefixes and IDs of their own', async () => {
  const signatures = [{ role: 'Tested by', image: 'fixtures/logo.jpg' }];
  const parts = await partsOf(report(MARKER), descriptor({}, { signatures, layout: 'exhibit' }));
  const [xml, rels, types] = [TEXT, 'word/_rels/document.xml.rels', '[Content_Types].xml'].map((name) =>
    strFromU8(parts[name]),
  );
  const [target] = all(rels, new RegExp(`Id="${all(xml, /r:embed="(.*?)"/g)[0]}"[^>]*Target="(.*?)"`, 'g'));
  expect(readFileSync('fixtures/logo.jpg').equals(parts[posix.join('word', target)])).toBe(true);
  expect(types).toContain(`PartName="/word/${target}" ContentType="image/jpeg"`);
  for (const ids of [all(rels, / Id="(.*?)"/g), ['1', ...all(xml, /Pr id="(\d+)"/g)]])
    expect(ids).toEqual([...new Set(ids)]);
  for (const prefix of new Set(all(xml, /<(\w+):/g))) expect(xml).toContain(`xmlns:${prefix}=`);
});

test("breaks and bookmarks in the marker's paragraph stay on their sides", async () => {
  const inner = '<w:r><w:br w:type="page"/><w:t>{{mpe_report}}</w:t></w:r><w:bookmarkEnd w:id="4"/>';
  const xml = await xmlOf(report(p(inner, page(9000))));
  expect(xml).toContain('<w:body><w:p><w:r><w:br w:type="page"/></w:r></w:p>');
  expect(xml).toContain(`${p('<w:bookmarkEnd w:id="4"/>', page(9000))}${page(12000)}`);
});

test.each([
  ['no marker', () => report(p(r('{{mpe}}'))), /not in this file/],
  ['two markers', () => report(MARKER + MARKER), /2 times/],
  ['text beside the marker', () => report(p(r('See {{mpe_report}}'))), /other text/],
  ['a marker in a table', () => report(`<w:tbl><w:tr><w:tc>${MARKER}</w:tc></w:tr></w:tbl>`), /in a table/],
  ['a marker in the header', () => report(MARKER, { header: MARKER }), /in a header/],
  ['broken XML', () => report(`<w:p>${MARKER}`), /not a readable/],
  ['half a file', () => report(MARKER).slice(0, 900), /not a readable/],
  ['another kind of file', () => strToU8('%PDF'), /not a readable/],
  ['too many bytes', () => report(MARKER, { more: { 'a.bin': ' '.repeat(51 * 2 ** 20) } }), /50 MB unzipped/],
  ['too many elements', () => report(MARKER + '<w:p/>'.repeat(1e6)), /1000000 XML elements/],
])('a report with %s is refused', async (_, into, words) => {
  expect(await errorsOf(generate(REFERENCE, { into: into() }))).toMatchObject([
    { message: expect.stringMatching(words) },
  ]);
});

test('the command writes a copy, and never the report itself or a PDF', () => {
  const into = report(MARKER);
  const cwd = scratch({ 'a.yaml': `${REFERENCE}total_pages: 1`, 'lab/r.docx': into });
  symlinkSync(join(cwd, 'lab'), join(cwd, 'link'), 'junction');
  linkSync(join(cwd, 'lab/r.docx'), join(cwd, 'hard.docx'));
  const to = (...more) => run(cwd, ['generate', 'a.yaml', '--into', 'lab/r.docx', ...more]);
  for (const name of ['lab/r.docx', 'lab/R.DOCX', 'link/r.docx', 'hard.docx'])
    expect(to('-o', name)).toMatchObject({ status: 2, stderr: expect.stringContaining('never replaced') });
  expect(to('-o', 'a.pdf').status).toBe(2);
  expect([filesIn(join(cwd, 'lab')), readFileSync(join(cwd, 'lab/r.docx')).equals(into)]).toEqual([['r.docx'], true]);
  expect(to()).toMatchObject({ status: 0, stdout: expect.stringContaining('C3K1488_11U13646-1.docx') });
});
