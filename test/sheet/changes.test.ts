import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, MpeError } from '../../src/index.js';
import { confirm } from '../support/confirm.js';
import { scratch, write } from '../support/files.js';
import { holds } from '../support/random.js';
import { xlsx } from '../support/xlsx.js';

// A book holds the true figures, from which both the workbook and the expected results are made.

const RUNS = 4;
const DEVICE = 'report_number: R1\ndate: 2026-01-10\nfcc_id: 2ABCD-X1\nsimultaneous: none\nbands: bands.xlsx\n';

const COLUMNS = {
  name: ['Band'],
  mhz: ['Frequency', 'MHz'],
  power: ['Output Power', 'dBm'],
  first: ['Ant 1 Power', 'dBm'],
  second: ['Ant 2 Power', 'dBm'],
  tolerance: ['Tolerance', 'dB'],
  gain: ['Antenna Gain', 'dBi'],
  directional: ['Directional Gain', 'dBi'],
  loss: ['Cable Loss', 'dB'],
  cm: ['Distance', 'cm'],
};

/** Another unit for each, and the same quantity in it. */
const OTHER_UNITS = {
  MHz: ['GHz', (mhz) => mhz / 1000],
  dBm: ['mW', (dbm) => 10 ** (dbm / 10)],
  dB: ['%', (db) => 100 * (10 ** (db / 10) - 1)],
  dBi: ['dBd', (dbi) => dbi - 2.15],
  cm: ['mm', (cm) => cm * 10],
};

const USUAL = ['name', 'mhz', 'power', 'tolerance', 'gain', 'loss', 'cm'];
const LAYOUTS = {
  'bands in rows': { keys: USUAL },
  'units on a row of their own': { keys: USUAL, unitsApart: true },
  'two tables': { keys: USUAL, isSplit: true },
  'bands in columns': { keys: USUAL, isTurned: true },
  'bands in columns, beside a column of units': { keys: USUAL, isTurned: true, unitsApart: true },
  chains: { keys: ['name', 'mhz', 'first', 'second', 'directional', 'cm'] },
  'a gain and a distance above the table': { keys: ['name', 'mhz', 'power', 'tolerance'], shared: { gain: 3, cm: 20 } },
};

const FIGURES = { power: 18, first: 17, second: 16, tolerance: 1, gain: 3, directional: 5, loss: 0.5, cm: 20 };
const BANDS = [
  { name: 'WLAN 2.4G', mhz: 2412 },
  { name: 'BLE', mhz: 2402 },
  { name: 'U-NII-1', mhz: 5180 },
  { name: 'U-NII-3', mhz: 5745 },
];
const MORE_BANDS = [
  { name: 'Zigbee', mhz: 2405 },
  { name: 'LTE Band 7', mhz: 2535 },
  { name: 'Radio B', mhz: 3600 },
  { name: '802.11a', mhz: 5500 },
];

function bookOf({ keys, shared = {}, ...layout }) {
  return {
    ...layout,
    columns: keys.map((key) => ({ key, title: COLUMNS[key][0], unit: COLUMNS[key][1] })),
    bands: BANDS.map((band) => ({ ...band, ...FIGURES, typed: {} })),
    shared: { ...shared, typed: {} },
    date: '2026-01-05',
    sheets: {},
    /** Each changes the finished rows. */
    edits: [],
  };
}

/** What is typed in a cell: the true figure, unless a change has put something else there. */
const cellOf = (owner, key, usual = owner[key]) => (key in owner.typed ? owner.typed[key] : usual);

function rowsOf({ columns, bands, shared, date, unitsApart, isTurned, isSplit, edits }) {
  const headings = unitsApart
    ? [columns.map(({ title }) => title), columns.map(({ unit }) => unit && `(${unit})`)]
    : [columns.map(({ title, unit }) => (unit ? `${title} (${unit})` : title))];
  const tableOf = (some) => [...headings, ...some.map((band) => columns.map(({ key }) => cellOf(band, key)))];
  const table =
    isSplit && bands.length > 1 ? [...tableOf(bands.slice(0, 1)), [], ...tableOf(bands.slice(1))] : tableOf(bands);
  const above = [
    ['RF exposure worksheet'],
    ['FCC ID:', '2ABCD-X1'],
    ['Test date:', date],
    ...['gain', 'cm']
      .filter((key) => key in shared)
      .map((key) => [`${COLUMNS[key][0]}:`, cellOf(shared, key, `${shared[key]} ${COLUMNS[key][1]}`)]),
    [],
  ];
  const body = isTurned ? columns.map((_, at) => table.map((row) => row[at])) : table;
  const rows = [...above, ...body, [], ['Production antenna']].map((row) => [...row]);
  for (const edit of edits) edit(rows, above.length, above.length + body.length);
  return rows;
}

const workbookOf = (rows, sheets = {}) => xlsx({ MPE: { rows }, ...sheets });

/** Each band's frequency, EIRP in dBm and distance, by hand. */
function truthOf({ columns, bands, shared }) {
  return bands.map((band) => {
    const own = { ...shared, ...Object.fromEntries(columns.map(({ key }) => [key, band[key]])) };
    const { mhz, power, first, second, tolerance = 0, gain, directional, loss = 0, cm } = own;
    const conducted = power ?? 10 * Math.log10(10 ** (first / 10) + 10 ** (second / 10));
    return { mhz, dbm: conducted + tolerance + (gain ?? directional) - loss, cm };
  });
}

// No band reaches the limit without its credits, so no pass rests on one.
const tenths = (min, max) => fc.noBias(fc.integer({ min: min * 10, max: max * 10 })).map((count) => count / 10);
const figures = fc.record({
  ...{ power: tenths(-10, 26), first: tenths(0, 23), second: tenths(0, 23), tolerance: tenths(0, 2) },
  ...{ gain: tenths(-4, 8), directional: tenths(0, 9), loss: tenths(0, 3), cm: fc.constantFrom(20, 25, 40) },
});

/** What differs between one honest workbook of a template and the next. */
const retests = fc.record({
  bands: fc
    .shuffledSubarray([...BANDS, ...MORE_BANDS], { minLength: 1 })
    .chain((some) => fc.tuple(...some.map((band) => figures.map((each) => ({ ...band, ...each }))))),
  shared: figures,
  date: fc.constantFrom('2026-01-05', '9 Jan 2026', { value: 46030, format: 'date' }),
});

function retested(layout, { bands, shared, date }) {
  const book = { ...bookOf(layout), date, bands: bands.map((band) => ({ ...band, typed: {} })) };
  if (layout.shared) Object.assign(book.shared, { gain: shared.gain, cm: shared.cm });
  return book;
}

const NOTES = ['Second sample', 'Add 3 dB for production', 'Powers are per chain', '4x4 MIMO', '功率为每路功率'];
const NEW_COLUMNS = [
  ['Array Gain', 'dB', 3],
  ['Duty Cycle', '%', 50],
  ['Kappa', undefined, 2],
  ['Remarks', undefined, 'per chain'],
];

const withUnit = ({ columns }) => columns.filter(({ unit }) => unit);
const stopsAt = (...names) => ({ names, mustStop: true });
const mayStopAt = (...names) => ({ names, mustStop: false });
const between = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);

function noted(book, pick, place) {
  const note = pick(NOTES);
  book.edits.push((rows, top, end) => place(rows, note, top, end));
  return stopsAt(note);
}

/** Each changes a book, and gives the words by which an error may name the change. `pick` chooses from a list. */
const CHANGES = {
  'a new column'(book, pick) {
    const [title, unit, value] = pick(NEW_COLUMNS);
    book.columns.splice(pick(between(0, book.columns.length)), 0, { key: 'added', title, unit });
    for (const band of book.bands) band.added = value;
    return stopsAt(title);
  },
  'a column twice'(book, pick) {
    const column = pick(withUnit(book));
    book.columns.splice(pick(between(1, book.columns.length)), 0, { ...column, key: 'added' });
    for (const band of book.bands) band.added = band[column.key] + 3;
    return stopsAt(column.title);
  },
  'a column removed'(book, pick) {
    const column = pick(book.columns);
    book.columns = book.columns.filter((each) => each !== column);
    return stopsAt(column.title);
  },
  'a column moved'(book, pick) {
    const column = pick(book.columns);
    book.columns = book.columns.filter((each) => each !== column);
    book.columns.splice(pick(between(0, book.columns.length)), 0, column);
    return mayStopAt(column.title);
  },
  'a column renamed'(book, pick) {
    const column = pick(book.columns);
    const { title } = column;
    column.title = pick(['Kappa', `${title} per chain`, `Test ${title}`]);
    return stopsAt(title, column.title);
  },
  'another unit in a heading'(book, pick) {
    const column = pick(withUnit(book));
    const [unit, convert] = OTHER_UNITS[column.unit];
    column.unit = unit;
    for (const band of book.bands) band.typed[column.key] = convert(band[column.key]);
    return stopsAt(column.title, unit);
  },
  'another unit in a cell'(book, pick) {
    const [band, { key, unit: usual }] = [pick(book.bands), pick(withUnit(book))];
    const [unit, convert] = OTHER_UNITS[usual];
    const value = Number(convert(band[key]).toFixed(4));
    band.typed[key] = pick([`${value} ${unit}`, { value, format: `0.0000 "${unit}"` }]);
    return stopsAt(unit);
  },
  "the heading's unit in a cell"(book, pick) {
    const [band, { key, unit }] = [pick(book.bands), pick(withUnit(book))];
    band.typed[key] = `${band[key]} ${unit}`;
    return mayStopAt(unit);
  },
  'words in place of a figure'(book, pick) {
    const [band, { key, title }] = [pick(book.bands), pick(withUnit(book))];
    band.typed[key] = pick(['TBD', 'see note', `${band[key]} per chain`]);
    return stopsAt(title, band.typed[key]);
  },
  'a blank cell'(book, pick) {
    const [band, { key, title }] = [pick(book.bands), pick(book.columns)];
    band.typed[key] = null;
    // A band may have no loss, no tolerance or one chain, and its label and its frequency can stand for each other.
    const without = { loss: 0, tolerance: 0, first: -Infinity, second: -Infinity, name: '', mhz: band.mhz };
    if (key in without) band[key] = without[key];
    return (key in without ? mayStopAt : stopsAt)(title, { cm: 'distance', directional: 'gain' }[key] ?? key);
  },
  'a note above': (book, pick) => noted(book, pick, (rows, note, top) => rows.splice(pick(between(0, top)), 0, [note])),
  'a note among the bands or below': (book, pick) =>
    noted(book, pick, (rows, note, top) =>
      rows.splice(pick(between(top + 2, rows.length)), 0, [...Array(pick([0, 0, 1, 2])).fill(null), note]),
    ),
  'a note beside the table': (book, pick) =>
    noted(book, pick, (rows, note, top, end) => {
      rows[pick(between(top, end - 1))][rows[top].length + pick([0, 1, 3])] = note;
    }),
  'a note beside the title block': (book, pick) =>
    noted(book, pick, (rows, note, top) => {
      rows[pick(between(0, top - 1))][pick([2, 3, 9])] = note;
    }),
  'a note beside the test date': (book, pick) =>
    noted(book, pick, (rows, note) => rows.find(([label]) => label === 'Test date:').push(note)),
  'a new sheet'(book, pick) {
    const name = pick(['Retest', 'MPE (2)', '5 GHz']);
    book.sheets[name] = { rows: pick([rowsOf(book), [['Front view']], [[], [], [null, 'Gain', 9]]]) };
    return stopsAt(name);
  },
  'empty rows and columns'(book, pick) {
    book.edits.push((rows, top) => {
      const isIndented = pick([true, false]);
      rows.splice(pick([0, top, ...between(top + 2, rows.length)]), 0, []);
      if (isIndented) for (const row of rows) row.unshift(null);
    });
    return mayStopAt('column', 'row');
  },
};

const CHANGES_ABOVE = {
  'another unit above the table'({ shared }, pick) {
    const key = pick(['gain', 'cm']);
    const [unit, convert] = OTHER_UNITS[COLUMNS[key][1]];
    shared.typed[key] = `${convert(shared[key]).toFixed(2)} ${unit}`;
    return mayStopAt(unit);
  },
  'no figure above the table'({ shared }, pick) {
    const key = pick(['gain', 'cm']);
    shared.typed[key] = pick([null, 'TBD', `${shared[key]} ${COLUMNS[key][1]} per chain`]);
    return stopsAt(COLUMNS[key][0], key === 'cm' ? 'distance' : key);
  },
  'a second, higher gain'(book, pick) {
    const { shared } = book;
    shared.typed.gain = `${shared.gain} dBi`;
    shared.gain += 1;
    const row = ['Antenna Gain:', `${shared.gain.toFixed(1)} dBi`];
    book.edits.push((rows, top) => rows.splice(pick([1, top - 1, rows.length]), 0, row));
    return mayStopAt('gain');
  },
};

/** The result, or the errors. */
async function outcomeIn(folder) {
  try {
    return await check({ path: join(folder, 'device.yaml') });
  } catch (thrown) {
    if (!(thrown instanceof MpeError)) throw thrown;
    return { errors: thrown.diagnostics.filter(({ severity }) => severity === 'error') };
  }
}

function expectTruth({ errors, bands, reading }, book) {
  expect(errors?.map(({ message }) => message)).toBeUndefined();
  expect(reading.status).toBe('confirmed');
  const truth = truthOf(book);
  expect(bands.map(({ eirp_w, distance_m }) => [10 * Math.log10(eirp_w) + 30, distance_m * 100])).toEqual(
    truth.map(({ dbm, cm }) => [expect.closeTo(dbm, 2), expect.closeTo(cm, 2)]),
  );
  for (const [at, { mhz }] of truth.entries()) {
    const [low, high] = bands[at].frequency_mhz;
    expect(low <= mhz && mhz <= high, `${mhz} MHz in ${low}-${high}`).toBe(true);
  }
}

/** Reads a book and judges the outcome. A failure shows the book's rows. */
async function judged(folder, book, judge) {
  const rows = rowsOf(book);
  const outcome = await outcomeIn(write(folder, { 'bands.xlsx': workbookOf(rows, book.sheets) }));
  try {
    judge(outcome);
  } catch (thrown) {
    const cells = (row) => Array.from(row, (cell) => (cell?.format ? JSON.stringify(cell) : cell)).join(',');
    thrown.message += `\n${rows.map(cells).join('\n')}`;
    throw thrown;
  }
}

describe.each(Object.entries(LAYOUTS))('a confirmed sheet with %s', (_, layout) => {
  let files = null;

  /** A folder with the confirmed reading, which the command writes once for each layout. */
  function confirmedFolder() {
    if (!files) {
      const cwd = scratch({ 'device.yaml': DEVICE, 'bands.xlsx': workbookOf(rowsOf(bookOf(layout))) });
      const { status, stdout, stderr } = confirm(cwd);
      expect(status, stdout + stderr).toBe(0);
      files = ['device.yaml', 'device.reading.yaml'].map((name) => [name, readFileSync(join(cwd, name))]);
    }
    return scratch(Object.fromEntries(files));
  }

  test('reads new figures, rows and dates without a word', () => {
    const folder = confirmedFolder();
    return holds(4 * RUNS, retests, async (retest) => {
      const book = retested(layout, retest);
      await judged(folder, book, (outcome) => {
        expectTruth(outcome, book);
        expect(outcome.diagnostics.map(({ message }) => message)).toEqual([]);
      });
    });
  });

  test.each(Object.entries({ ...CHANGES, ...(layout.shared && CHANGES_ABOVE) }))(
    'gives the right figures, or names the change, after %s',
    (_, change) => {
      const folder = confirmedFolder();
      const choices = fc.array(fc.noBias(fc.nat(1000)), { minLength: 4, maxLength: 4 });
      return holds(RUNS, retests, choices, async (retest, numbers) => {
        const book = retested(layout, retest);
        let turn = 0;
        const { names, mustStop } = change(book, (list) => list[numbers[turn++] % list.length]);
        await judged(folder, book, (outcome) => {
          if (!outcome.errors && !mustStop) return expectTruth(outcome, book);
          const said = outcome.errors?.map(({ message }) => message).join('\n') ?? '(no error)';
          const isNamed = names.some((each) => said.toLowerCase().includes(each.toLowerCase()));
          expect(isNamed, `${said}\ndoes not name ${names.join(' or ')}`).toBe(true);
        });
      });
    },
  );
});
