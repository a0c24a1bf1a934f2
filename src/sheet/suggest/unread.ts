import { type Fix, type Place, quote } from '../../diagnostics/diagnostic.js';
import { groupBy, highest } from '../../lists.js';
import { tidy } from '../../units/number.js';
import type { Trial, TrialKey } from '../doubt.js';
import { placeOf, type Row, textOfRow } from '../formats/grid.js';
import type { Log, Origin } from '../log.js';
import { asEntry, numberIn } from '../notation.js';
import { type Line, labelOf } from '../read/lines.js';
import { looseParts } from '../read/loose.js';
import { holdsBands } from '../read/workbook.js';
import { isCeiling, isOneOf, POWERS } from '../roles.js';
import { columnsWith, hasRole, ignoring, type Sheet, settledTexts, type Table } from '../table.js';
import { type Meaning, meaningsIn, meaningsOf } from './figures.js';
import { conceptsOf } from './heading.js';

const LONGEST_SHOWN = 500;
/** A larger figure is no gain, tolerance or count, and must not hide one that is. */
const LARGEST = 60;

/** A table that has such a column of its own has taken the figure into account. */
const ANSWERS: Partial<Record<TrialKey, (table: Table) => boolean>> = {
  tune_up: (table) => columnsWith(table, 'power').some(({ heading }) => isCeiling(heading)),
  chains: (table) =>
    hasRole(table, 'chains', 'chain_power', 'directional_gain') ||
    columnsWith(table, ...POWERS).some(({ heading }) => heading.says.has('total')),
};

const GIVES: Partial<Record<TrialKey, string>> = {
  extra: 'added_db',
  tune_up: 'tune_up',
  gain: 'gain',
  distance: 'distance',
  chains: 'chains',
  power: 'power',
};

interface Unread {
  /** What `ignore` calls it. */
  name: string;
  message: string;
  place: Place;
  meanings: Meaning[];
  concerns: (origin: Origin, key: TrialKey) => boolean;
  /** The labels of the rows that an answer would go to, in a workbook of several labels. */
  rows?: string[];
  quiet?: boolean;
  /** A reading can give a figure only to a text that it finds again, whole. */
  canApply?: boolean;
}

export function doubtUnread(
  { name, message, place, meanings, concerns, rows, quiet, canApply }: Unread,
  log: Log,
): void {
  const trials = meanings.map(
    ([key, value]): Trial<Origin> => ({
      key,
      valueFor: (origin) => (concerns(origin, key) && !ANSWERS[key]?.(origin.table) ? value : undefined),
    }),
  );
  const applying = meanings.flatMap(([key, value]): Fix[] =>
    canApply && GIVES[key]
      ? [
          {
            kind: 'text',
            text: name,
            key: GIVES[key],
            value,
            ...(rows && { rows }),
            words: `apply ${value} as ${GIVES[key].replace('_db', '').replace('_', '-')}${rows?.length === 1 ? ` to ${quote(rows[0] ?? '')}` : ''}`,
            cautious: meanings.length === 1,
          },
        ]
      : [],
  );
  const hint = canApply || meanings.length === 0 ? '' : "If it bears on a band, put it in that band's row.";
  log.doubt({
    message,
    hint,
    place,
    trials,
    quiet,
    fixes: [...applying, ignoring(name, meanings.length > 0, canApply)],
  });
}

export const textMessage = (text: string): string =>
  `the text "${tidy(text.slice(0, LONGEST_SHOWN))}${text.length > LONGEST_SHOWN ? '…' : ''}" is not read`;

/** Makes a doubt of each text, table and sheet that is not read, unless it has been confirmed to change nothing. */
export function weighUnread(sheets: Sheet[], lines: Line[], log: Log): void {
  // A power from elsewhere names no band, and can at best be that of the strongest.
  const powerOf = ({ entries }: Line): number =>
    highest(entries.map(({ role, db }) => (isOneOf(POWERS, role) ? db : -Infinity)));
  const most = highest(lines.map(powerOf));
  const strongest = new Set(lines.flatMap((line) => (powerOf(line) === most ? line.rows : [])));
  const anywhere = ({ rows }: Origin, key: TrialKey): boolean =>
    !['power', 'eirp'].includes(key) || strongest.has(rows[0]);
  const labelsOf = (some: Line[]): string[] => [...new Set(some.map(labelOf))];
  const [first] = labelsOf(lines.slice(0, 1));
  const hasSeveral = lines.some((line) => labelOf(line) !== first);
  const rowsOf = (isAbout: (line: Line) => boolean): string[] | undefined =>
    hasSeveral ? labelsOf(lines.filter(isAbout)) : undefined;

  for (const sheet of sheets) {
    const { grid } = sheet;
    const onSheet = ({ table }: Origin): boolean => table.grid === grid;
    const settled = settledTexts(sheet);
    const { labelled, texts } = looseParts(sheet);
    const weighWhole = (name: string, subject: string, rows: Row[]): void => {
      if (settled.has(asEntry(name)) || !rows[0]) return;
      // Of the figures for one key in one unit, only the worst could undo a pass.
      const all = meaningsOf(rows).filter(
        ({ meaning: [key, value] }) =>
          key !== 'extra' && (['power', 'eirp'].includes(key) ? /db|mw/i.test(value) : numberIn(value) <= LARGEST),
      );
      const worst = [...groupBy(all, ({ meaning: [key, value] }) => key + value.replace(/[\d.,-]/g, '')).values()].map(
        (alike) =>
          alike.reduce((a, b) =>
            numberIn(b.meaning[1]) > numberIn(a.meaning[1]) === (a.meaning[0] !== 'distance') ? b : a,
          ),
      );
      log.doubt({
        message: `${subject} is not read`,
        place: placeOf(grid, rows[0], 0),
        trials: [],
        fixes: [ignoring(name, false)],
      });
      for (const { row, index, meaning } of worst)
        doubtUnread(
          {
            name,
            message: `${meaning[1]} in ${subject} is not read`,
            place: placeOf(grid, row, index),
            meanings: [meaning],
            concerns: anywhere,
            quiet: true,
          },
          log,
        );
    };
    if (!holdsBands(sheet)) {
      const read = new Set(
        labelled.flatMap(({ reading, row }) => (isOneOf(['gain', 'distance'], reading.key as 'gain') ? row : [])),
      );
      weighWhole(
        grid.name,
        `the sheet ${quote(grid.name)}`,
        grid.rows.filter((row) => !read.has(row) && !settled.has(asEntry(textOfRow(row)))),
      );
      continue;
    }
    for (const { headingRows, main, body } of sheet.tables.filter(({ aside }) => aside))
      weighWhole(textOfRow(main), `the table under ${quote(textOfRow(main))}`, [
        ...headingRows,
        ...body.filter((row) => !texts.some((text) => text.row === row)),
      ]);

    const inRows = groupBy(
      meaningsOf(texts.flatMap(({ row, isRemark }) => (row && !isRemark ? row : []))),
      ({ row }) => row,
    );
    for (const same of groupBy(
      texts.filter(({ reading }) => !reading?.confirmed),
      ({ text }) => text,
    ).values()) {
      const [{ text, reading, row, isRemark, place }] = same as [(typeof same)[number]];
      const rows = new Set(same.map((each) => each.row));
      const own =
        row && !isRemark && text === textOfRow(row) ? (inRows.get(row) ?? []).map(({ meaning }) => meaning) : [];
      const meanings = [...new Map([...meaningsIn(text), ...own].map((each) => [each.join(), each])).values()].filter(
        ([key]) => sheet.tables.some((table) => !table.aside && !ANSWERS[key]?.(table)),
      );
      const concerns = (origin: Origin): boolean =>
        isRemark ? origin.rows.some((each) => rows.has(each)) : onSheet(origin);
      doubtUnread(
        {
          name: text,
          message: textMessage(text),
          place: place(),
          meanings,
          concerns,
          quiet: reading?.key === 'band',
          canApply: true,
          rows: meanings.length > 0 ? rowsOf(concerns) : undefined,
        },
        log,
      );
    }
    // A name such as "Power per chain" may say what the figures are.
    const [named, { says }] = [meaningsIn(grid.name), conceptsOf(grid.name)];
    const qualifies = says.has('each') || says.has('erp');
    if (!settled.has(asEntry(grid.name)) && (named.length > 0 || qualifies))
      doubtUnread(
        {
          name: grid.name,
          message: textMessage(grid.name),
          place: { file: grid.file, words: 'the name of a sheet' },
          meanings: named,
          concerns: onSheet,
          quiet: !qualifies,
        },
        log,
      );
    for (const { reading, value, place } of labelled.filter(
      (each) => each.reading.key === 'any' && each.value.text && !each.reading.confirmed,
    ))
      log.doubt({ message: textMessage(`${reading.label} ${value.text}`), place, trials: [] });
  }
}
