import { fail, MpeError } from '../../diagnostics/mpe-error.js';
import type { InputFile } from '../../files/read.js';
import { allIn, child, type Element, toXml } from './elements.js';
import { fit, textWidthAt } from './fit.js';
import { aroundMarker, findMarker, markersIn } from './marker.js';
import { Package } from './package.js';
import { format, type Look, propertiesOf, restyle } from './restyle.js';
import { headingsOf, Styles, styleOf } from './styles.js';
import { fitTable } from './table.js';

const WORD = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
const DOCUMENT = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml';
/** Drawings and shapes, which are numbered through the whole file. */
const DRAWN = /:(docPr|cNvPr)$/;

/** What a lab's report says about the place of the section. */
interface Place extends Look {
  before: string;
  after: string;
  pageBreak: Element | undefined;
  /** In twips. */
  width: number;
  font: string;
  drawingIds: Set<number>;
}

/** A lab's Word report, opened at its marker. */
interface Target {
  report: Package;
  place: Place;
}

/** A lab's Word report, with the text of the section's Word file in place of its marker. `number` is the section's. */
export function insertSection({ report, place }: Target, sectionBytes: Uint8Array, number: string): Uint8Array {
  const section = new Package({ path: report.file, bytes: sectionBytes });
  const [root, styles] = [section.read(section.main), new Styles(section)];
  const blocks = (child(root, 'w:body')?.children ?? []).filter(isContent);
  const width = textWidthAt(root, 0);
  for (const block of blocks) {
    const cellSize = block.tag === 'w:tbl' ? fitTable(block, place) : undefined;
    restyle(block, styles, { ...place, cellSize }, number);
    fit(block, width, place.width);
    declarePrefixes(block, root);
  }
  const [first] = blocks.flatMap((block) => allIn(block, 'w:p'));
  if (first && place.pageBreak) format(first, 'w:pPr', [...propertiesOf(first, 'w:pPr'), place.pageBreak]);

  const all = blocks.flatMap((block) => allIn(block));
  renumber(all, place.drawingIds);
  relink(all, section, report);
  report.write(report.main, place.before + blocks.map(toXml).join('') + place.after);
  return report.toBytes();
}

export function openReport(file: InputFile): Target {
  try {
    const report = new Package(file);
    if (report.types()(report.main) !== DOCUMENT) throw new RangeError();
    return { report, place: placeIn(report) };
  } catch (thrown) {
    if (thrown instanceof MpeError) throw thrown;
    const hint = 'Save it again as a Word Document (.docx): not as a template, as Strict Open XML or with a password.';
    return fail('template', 'this is not a readable .docx file', hint, { file: file.path });
  }
}

function placeIn(report: Package): Place {
  const drawingIds = new Set<number>();
  const read = (part: string): Element => {
    const root = report.read(part);
    for (const { tag, attributes } of allIn(root)) if (DRAWN.test(tag)) drawingIds.add(Number(attributes.id));
    return root;
  };
  const others = report.linked('header', 'footer', 'footnotes', 'endnotes');
  const elsewhere = others.some((part) => markersIn(read(part)).length > 0);
  const [root, xml, styles] = [read(report.main), report.text(report.main), new Styles(report)];
  if (root.attributes['xmlns:w'] !== WORD) throw new RangeError();
  const marker = findMarker(root, elsewhere, report.file);
  const [before, after] = aroundMarker(marker);
  const style = styleOf(marker);
  const isText =
    Number(styles.setting(style, 'w:outlineLvl') ?? 9) > 8 && !Number(styles.setting(style, 'w:numPr', 'w:numId'));
  const body = (isText && style) || styles.usual;
  return {
    before: xml.slice(0, marker.start) + before,
    after: after + xml.slice(marker.end),
    pageBreak: child(marker, 'w:pPr', 'w:pageBreakBefore'),
    width: textWidthAt(root, marker.start),
    body,
    indent: styles.indentOf(body),
    font: styles.fontOf(body),
    size: styles.sizeOf(body),
    caption: styles.captionStyle(),
    headings: headingsOf(report, styles, root, marker),
    drawingIds,
  };
}

/** The page setup, and the bookmark that the footer counts pages by, stay behind. */
function isContent(block: Element): boolean {
  return block.tag !== 'w:sectPr' && !child(block, 'w:bookmarkStart');
}

/** The report may not declare what drawings need. */
function declarePrefixes(block: Element, root: Element): void {
  const names = allIn(block).flatMap(({ tag, attributes }) => [
    tag,
    `${attributes.Requires}:`,
    ...Object.keys(attributes),
  ]);
  for (const key of new Set(names.map((name) => `xmlns:${name.split(':')[0]}`)))
    if (key !== 'xmlns:w' && root.attributes[key]) block.attributes[key] = root.attributes[key];
}

function renumber(nodes: Element[], taken: Set<number>): void {
  let id = 0;
  for (const { attributes } of nodes.filter(({ tag }) => DRAWN.test(tag))) {
    do id++;
    while (taken.has(id));
    attributes.id = String(id);
  }
}

function relink(nodes: Element[], section: Package, report: Package): void {
  const uses = nodes.flatMap(({ attributes }) =>
    Object.entries(attributes).flatMap(([name, id = '']) => (name.startsWith('r:') ? { attributes, name, id } : [])),
  );
  const ids = report.adopt(section, new Set(uses.map(({ id }) => id)));
  for (const { attributes, name, id } of uses) attributes[name] = ids.get(id) ?? id;
}
