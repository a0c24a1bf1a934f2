import { frequencyOfLabel } from '../../units/frequency.js';
import { Misread, tryRead } from '../../units/misread.js';
import { type Cell, cellAt, EMPTY, filledCells, placeOf, type Row, textOfRow } from '../formats/grid.js';
import type { Log } from '../log.js';
import { asEntry, endsInColon, isBare, isFigure, isUnit, withUnit } from '../notation.js';
import { SCALES } from '../read/entry.js';
import { asLabel, looseParts, pieces } from '../read/loose.js';
import { isProse, labelColumn, looseRows, sortRows } from '../read/rows.js';
import { mayChange } from '../read/workbook.js';
import { CELL_KEYS, type CellReading, type TextReading } from '../reading.js';
import { GAINS, isOneOf, POWERS } from '../roles.js';
import { columnsWith, hasRole, ignoring, type Sheet, type Table, tablesOfBands } from '../table.js';
import type { Declarations } from './declarations.js';
import { meaningsIn } from './figures.js';
import { readHeading } from './heading.js';
import { roleOf } from './roles.js';
import { isQuantity } from './vocabulary.js';

/** The labels of a title block that give the report's keys. */
const IDENTITY: [CellReading['key'], RegExp][] = [
  ['fcc_id', /^fcc ?id$/],
  ['ic_id', /^(ic|ised)( ?(id|no\.?|number|certification number))?$/],
  ['model', /^((eut|product|test) )?model( (no\.?|name|number))?$|^(产品)?型[号號]$|^modell$/],
  ['applicant', /^applicant( name)?$|^申[请請](人|单位|者)$|^antragsteller$/],
];

/** Suggests what each row outside the bands is: a caption, values beside their labels, or a text to accept. */
export function coverLoose(sheet: Sheet, bandTables: Table[], declarations: Declarations, log: Log): void {
  const accepted = new Set(sheet.texts.map(({ text }) => asEntry(text)));
  const accept = (text: string, more: Partial<TextReading> = {}): void => {
    if (!accepted.has(asEntry(text)))
      sheet.texts.push({ text, ...more, ...(declarations.ignores(text) && { confirmed: true }) });
    accepted.add(asEntry(text));
  };
  const ignored = [...sheet.grid.rows.map(textOfRow), ...sheet.grid.rows.map((row) => filledCells(row)[0]?.text ?? '')];
  for (const text of ignored.filter((each) => declarations.ignores(each))) accept(text);
  for (const table of tablesOfBands(sheet))
    for (const row of captionsIn(table, sheet, declarations, log)) accept(textOfRow(row), { key: 'band' });

  const labels = new Set(sheet.cells.map(({ label }) => asLabel(label)));
  for (const row of looseRows(sheet).filter((each) => !accepted.has(asEntry(textOfRow(each))))) {
    const cells = filledCells(row).flatMap(pieces);
    for (let at = 0; at < cells.length; at++) {
      const [label = EMPTY, value = EMPTY, unit = EMPTY] = cells.slice(at);
      const reading = cellOf(label, endsInColon(value) ? EMPTY : value, unit, bandTables, declarations);
      if (!reading) break;
      if (!labels.has(asLabel(label.text))) sheet.cells.push(reading);
      labels.add(asLabel(label.text));
      at += Number(!endsInColon(value)) + Number(isUnit(unit));
    }
  }
  // A label may be that of a note in another row.
  const notes = looseParts(sheet).labelled.filter(
    ({ reading, value }) => reading.key === 'any' && !reading.confirmed && !mayChange(value),
  );
  for (const { row } of notes) accept(textOfRow(row));
  for (const { text } of looseParts(sheet).texts) accept(text);
}

/** What a value beside a label gives, or `undefined` where the two are better taken as one text. */
function cellOf(
  label: Cell,
  value: Cell,
  next: Cell,
  tables: Table[],
  declarations: Declarations,
): CellReading | undefined {
  const answer = declarations.answers.findLast(
    (fix) => fix.kind === 'cell' && asLabel(fix.label) === asLabel(label.text),
  );
  const heading = readHeading(label.text);
  const [role, unit] = [roleOf(heading), heading.unit || undefined];
  const key = answer?.kind === 'cell' && CELL_KEYS.find((each) => each === answer.key);
  if (key) return { label: label.text, key, unit, confirmed: true };
  if (
    isFigure(label) ||
    meaningsIn(label.text).length > 0 ||
    label.text.length > 40 ||
    !(value.text || endsInColon(label))
  )
    return undefined;

  const text = withUnit(value.text, isUnit(next) ? next.text : heading.unit);
  if (isOneOf(['gain', 'distance', 'frequency'], role) && !(tryRead(SCALES[role], text) instanceof Misread)) {
    const lacks = (table: Table): boolean =>
      role === 'gain'
        ? !hasRole(table, ...GAINS) && hasRole(table, 'power', 'measured_power', 'chain_power')
        : !hasRole(table, role) && (role === 'distance' || !namesBands(table));
    if (tables.every(lacks) && !declarations.gives(role, text)) return { label: label.text, key: role, unit };
  }
  const [identity] = IDENTITY.find(([, form]) => form.test(asLabel(label.text))) ?? [];
  if (identity) return { label: label.text, key: identity };
  const isInput =
    !isOneOf(['ignore', 'band', 'mode', 'radio', 'antenna'], role) &&
    (role !== null ||
      (isBare(value.text) && !/\d{4}/.test(value.text)) ||
      (/^$|\d/.test(value.text) && heading.says.has('tolerance')) ||
      (!value.text && [...heading.says].some(isQuantity)));
  const isWordy = [label, value].some((cell) => cell.text.split(/\s+/).length > 6);
  return isInput || isWordy || !mayChange({ text }) || heading.says.has('remarks')
    ? undefined
    : { label: label.text, key: 'any', unit };
}

function namesBands(table: Table): boolean {
  const label = labelColumn(table);
  return (
    Boolean(table.namedBy) ||
    table.body.some((row) => label && frequencyOfLabel(cellAt(row, label.index).text.slice(0, 200)))
  );
}

/** The rows of a table that head the bands under them. It refuses one that could be a band, or could change one. */
function captionsIn(table: Table, sheet: Sheet, declarations: Declarations, log: Log): Row[] {
  const { body, grid, headingRows } = table;
  const [{ bands, others }, label] = [sortRows(table, sheet), labelColumn(table)];
  const captions: Row[] = [];
  const banded = new Set([headingRows.at(-1), ...bands].map((row) => row?.number));
  for (const row of others.filter((each) => !declarations.ignores(textOfRow(each)))) {
    const [[lead = EMPTY, ...rest], at] = [filledCells(row), body.indexOf(row)];
    const next = body[at + 1];
    const isLabel = label !== undefined && lead === cellAt(row, label.index);
    const isSpanning = row.cells.indexOf(lead) !== row.cells.lastIndexOf(lead);
    const headsBands = rest.length === 0 && !isProse(lead.text) && next?.cells.some(isFigure);
    const hasPowerText = columnsWith(table, ...POWERS).some(({ index }) => cellAt(row, index).text);
    const couldBeBand =
      (banded.has(row.number - 1) && (rest.length > 0 || lead.text.split(/\s+/, 3).length < 3)) ||
      (isLabel && (frequencyOfLabel(lead.text.slice(0, 200)) || hasPowerText));
    const refuse = (message: string, hint: string): void =>
      log.refuse('spreadsheet', message, hint, placeOf(grid, row, row.cells.indexOf(lead)), [ignoring(textOfRow(row))]);

    if (isAmendment(row, next))
      refuse(
        'the row is no band, and may change the rows next to it',
        'Give each band its whole figure in one row, and a new table all of its headings.',
      );
    else if (
      next &&
      headsBands &&
      (isSpanning || at === 0 || captions.length > 0 || !isLabel || !cellAt(next, label.index).text)
    )
      captions.push(row);
    else if (couldBeBand && !isSpanning && !isProse(lead.text) && lead.text && !row.across)
      refuse('the row has no figures', 'Fill it in, or delete it.');
  }
  return captions;
}

/** A lone `+2` in a column of powers, or a new heading for one column. */
function isAmendment(row: Row, next: Row | undefined): boolean {
  const cells = filledCells(row);
  if (cells.some(isFigure)) return cells.length === 1 && /^[+±]/.test(cells[0]?.text ?? '');
  const headings = next?.cells.some(isFigure) ? cells.map(({ text }) => readHeading(text)) : [];
  return headings.some((each) => each.unit && isOneOf([...POWERS, ...GAINS], roleOf(each)));
}
