import { WHITE } from '../../files/css.js';
import { type Attributes, replaceElements, walkXml } from '../../files/xml.js';
import type { Book } from './book.js';
import { Cells, type Run, type Style, UNCALCULATED, unseen } from './cells.js';
import type { Cell } from './grid.js';
import type { Range, Worksheet } from './worksheet.js';

type Styles = Map<string | undefined, Style>;

const NAMED_FORMATS: [RegExp, string][] = [
  [/^\w+ (Date|Time)$/, 'yyyy'],
  [/^(General Number|Scientific)$/, 'General'],
  [/^(Fixed|Standard|(Euro )?Currency)$/, '0.00'],
  [/^Percent$/, '0.00%'],
  [/^(Yes\/No|True\/False|On\/Off)$/, '"$&"'],
];

const unprefixed = (attributes: Attributes): Attributes =>
  Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key.slice(key.indexOf(':') + 1), value]));

/** Reads what Excel saves as "XML Spreadsheet 2003". */
export function readXml2003(xml: string, book: Book): void {
  const styles: Styles = new Map();
  const bodies: string[] = [];
  let style: Style = {};
  walkXml(
    replaceElements(xml, 'Worksheet', (body) => void bodies.push(body)),
    {
      open(name, attributes, parent) {
        book.spend('entries');
        const { ID, Parent = 'Default', Name = '', Format = '', Color = '', ...font } = unprefixed(attributes);
        if (name === 'Style') {
          style = { ...styles.get(Parent) };
          styles.set(ID, style);
        } else if (name === 'Font' && parent === 'Style')
          style.font = {
            struck: font.StrikeThrough === '1',
            raised: font.VerticalAlign === 'Superscript',
            white: WHITE.test(Color),
          };
        else if (name === 'NumberFormat')
          style.code = NAMED_FORMATS.reduce((code, named) => code.replace(...named), Format);
        else if (name === 'Worksheet') {
          const body = bodies[book.sheets.length] ?? '';
          book.add(Name, /Visible>\s*Sheet(Very)?Hidden/.test(body), (sheet) =>
            readSheet(body, sheet, styles, new Cells(book)),
          );
        }
      },
    },
  );
}

function readSheet(xml: string, sheet: Worksheet, styles: Styles, cells: Cells): void {
  const columnStyles: (string | undefined)[] = [];
  /** The latest element of each name. */
  const latest: Record<string, Attributes | undefined> = {};
  const freeFrom: number[] = [];
  const path: string[] = [];
  let [y, x, nextRow, nextColumn, conditioned] = [0, 0, 0, 0, ''];
  let runs: Run[] = [];
  let type: string | undefined;
  walkXml(xml, {
    open(name, prefixed, parent) {
      const attributes = unprefixed(prefixed);
      const { Index, Span = 0, MergeAcross = Span, MergeDown = 0, Hidden, Height, Width = Height } = attributes;
      const isHidden = Hidden === '1' || Number(Width) === 0;
      if (/^(Table|Row|Cell)$/.test(name)) latest[name] = attributes;
      path.push(name);
      if (name === 'Row') {
        y = indexOf(Index, nextRow);
        [nextRow, nextColumn] = [y + Number(Span) + 1, 0];
        if (isHidden) sheet.hideRow(y);
      } else if (name === 'Cell' || (name === 'Column' && parent === 'Table')) {
        x = indexOf(Index, nextColumn);
        nextColumn = x + Number(MergeAcross) + 1;
        // A cell that does not step over a merged one would be lost, and shift the rest.
        if (y < (freeFrom[x] ?? 0) && !Index) throw new RangeError();
        if (MergeDown) freeFrom[x] = y + Number(MergeDown) + 1;
        if (name === 'Cell' && (MergeAcross || MergeDown)) sheet.merge([y, x, y + Number(MergeDown), nextColumn - 1]);
        if (name === 'Column' && isHidden) sheet.hideColumns(x, nextColumn - 1);
        if (name === 'Column')
          for (let at = x; at < Math.min(nextColumn, 256); at++) columnStyles[at] = attributes.StyleID;
        [runs, type] = [[], undefined];
      } else if (name === 'Data' && parent === 'Cell') type = attributes.Type ?? 'String';
      else if (name === 'Header' || name === 'Footer') sheet.addMargin(attributes.Data ?? '');
      else if (name === 'Comment') sheet.asides.push('');
      else if (name === 'ConditionalFormatting') conditioned = '';
      else if (
        name === 'Format' &&
        /(^|;)\s*(color:\s*(white|#f{6})|text-line-through:\s*single)/i.test(attributes.Style ?? '')
      )
        for (const range of rangesOf(conditioned)) sheet.restyle(range, unseen);
    },
    text(text, parent) {
      const font = parent === 'Data' ? undefined : { struck: path.includes('S'), raised: path.includes('Sup') };
      if (path.includes('Comment')) sheet.asides.push(sheet.asides.pop() + text);
      else if (path.includes('Data')) runs.push({ text, font });
      else if (parent === 'Range') conditioned += text;
    },
    close(name) {
      path.pop();
      if (name !== 'Cell') return;
      const { Cell: cell, Row: row, Table: table } = latest;
      const style = styles.get(cell?.StyleID ?? row?.StyleID ?? columnStyles[x] ?? table?.StyleID ?? 'Default');
      sheet.put(y, x, cells.of(contentOf(type, runs, cell?.Formula), style));
    },
  });
}

/** Rows and cells follow one another, unless an index skips some. */
function indexOf(index: string | undefined, next: number): number {
  const at = index === undefined ? next : Number(index) - 1;
  if (!(at >= next && at >= 0)) throw new RangeError();
  return at;
}

/** The ranges of a list such as `R2C3:R9C3,C5`. */
function rangesOf(list: string): Range[] {
  return list.split(',').map((range) => {
    const [, top = 1, left = 1, bottom, right] =
      /(?:R(\d+))?(?:C(\d+))?(?::(?:R(\d+))?(?:C(\d+))?)?/.exec(range.trim()) ?? [];
    const [last, end] = [
      bottom ?? (range.includes('R') ? top : Infinity),
      right ?? (range.includes('C') ? left : Infinity),
    ];
    return [top, left, last, end].map((index) => Number(index) - 1) as Range;
  });
}

function contentOf(type: string | undefined, runs: Run[], formula: string | undefined): number | string | Run[] | Cell {
  const text = runs
    .map((run) => run.text)
    .join('')
    .trim();
  if (!text) return formula && type !== 'String' ? UNCALCULATED : '';
  if (type === 'Error' || type === 'DateTime') return { text, fault: type === 'Error' ? 'error' : 'date' };
  if (type === 'Boolean') return text === '1' ? 'TRUE' : 'FALSE';
  return type === 'Number' ? Number(text) : runs;
}
