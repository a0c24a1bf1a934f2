import { quote } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';
import { fold, locate } from '../tree/tree.js';
import { Misread, tryRead } from '../units/misread.js';
import type { Account, Origin } from './account.js';
import { isFigure, unmarked, withUnit } from './cells.js';
import { weighCover } from './cover.js';
import { ignoring } from './declarations.js';
import type { Reading } from './doubt.js';
import { dbText, SCALES } from './entry.js';
import { cellAt, type Row } from './formats/grid.js';
import { type FIGURES, GAINS, isCeiling, isOneOf } from './roles.js';
import { givesPower, type Sheet } from './tables.js';

const CONDUCTED = ['power', 'measured_power', 'chain_power'] as const;

const namesOf = (sheets: Sheet[]): string => sheets.map(({ grid }) => quote(grid.name)).join(', ');
const hasBands = ({ tables }: Sheet): boolean =>
  tables.some((table) => givesPower(table) && table.body.some(({ cells }) => cells.some(isFigure)));
const hasBandColumn = ({ tables }: Sheet): boolean =>
  tables.some(({ columns }) => columns.some(({ role, heading }) => role === 'band' && heading.concepts.has('band')));

/** The worksheets to read: those that `sheet` names, or the one that holds bands. Others are accounted for. */
export function chooseSheets(sheets: Sheet[], file: string, account: Account): Sheet[] {
  const { descriptor } = account.declarations;
  const visible = sheets.filter(({ grid }) => !grid.hidden && !account.declarations.ignores(grid.name));
  const names = [descriptor.sheet ?? []].flat().filter((name) => typeof name === 'string');
  const place = locate(descriptor, [names.length > 0 ? 'sheet' : 'bands']);

  const named = (name: string): Sheet[] => {
    const sheet = sheets.find(({ grid }) => fold(grid.name) === fold(name));
    if (fold(name) === 'all' && !(sheet && Array.isArray(descriptor.sheet)))
      return visible.some(couldHoldBands) ? visible.filter(couldHoldBands) : likeliest(visible);
    return [
      sheet ?? fail('spreadsheet', `${file} has no sheet ${quote(name)}`, `Choose from: ${namesOf(sheets)}.`, place),
    ];
  };
  const chosen = names.length > 0 ? [...new Set(names.flatMap(named))] : likeliest(visible);
  if (names.length === 0 && chosen.length > 1) {
    const hint = `Add "sheet: all", or name those to read, such as "sheet: ${chosen[0]?.grid.name}".`;
    fail('ambiguous', `several sheets hold bands: ${namesOf(chosen)}`, hint, place);
  }

  const others = visible.filter((sheet) => !chosen.includes(sheet));
  if (others.length === 0) return chosen;
  const asPower = asPowerOfStrongest(chosen);
  const left = others.filter((sheet) => sheet.tables.some(givesPower) || couldHoldBands(sheet));
  if (chosen.length > 0 && left.length > 0) {
    const hint = `Add them to "sheet" or, if they are not part of this report, ${ignoring(...left.map(({ grid }) => grid.name))}`;
    const levels = names.length === 0 ? levelsOn(left) : [];
    const eirp = inDbm(highest(levels.map(({ eirpDbm }) => eirpDbm)));
    account.doubt(`other sheets may hold bands, and are not read: ${namesOf(left)}`, hint, place, [
      { key: 'eirp', valueFor: () => eirp },
      asPower(highest(levels.map(({ dbm }) => dbm))),
    ]);
  }
  for (const sheet of others) if (!left.includes(sheet)) weighCover(sheet, asPower, account);
  return chosen;
}

/** Roughly what each row of these sheets conducts and radiates. A figure with no unit is taken to be in decibels. */
function levelsOn(sheets: Sheet[]): { row: Row; dbm: number; eirpDbm: number }[] {
  return sheets
    .flatMap(({ tables }) => tables)
    .flatMap(({ columns, body }) => {
      const most = (row: Row, roles: readonly (typeof FIGURES)[number][], unit: string, among = columns): number =>
        Math.max(
          ...among.flatMap(({ role, index, heading }) => {
            if (!isOneOf(roles, role)) return [];
            const level = tryRead(SCALES[role], withUnit(unmarked(cellAt(row, index).text), heading.unit || unit));
            return level instanceof Misread ? [] : level.db + (level.toleranceDb ?? 0);
          }),
        );
      const averages = columns.filter(({ heading }) => !heading.concepts.has('peak'));
      const targets = averages.filter(({ heading }) => heading.concepts.has('target') && !isCeiling(heading));
      return body.map((row) => ({
        row,
        dbm: Math.max(
          most(row, CONDUCTED, 'dBm', averages),
          most(row, CONDUCTED, 'dBm', targets) + most(row, ['tune_up'], 'dB'),
        ),
        eirpDbm: Math.max(
          most(row, CONDUCTED, 'dBm') + Math.max(0, most(row, GAINS, 'dBi')),
          most(row, ['eirp', 'erp'], 'dBm'),
        ),
      }));
    });
}

const highest = (levels: number[]): number => levels.reduce((most, each) => Math.max(most, each), -Infinity);
const inDbm = (db = -Infinity): string | undefined => (Number.isFinite(db) ? dbText(db, 'dBm') : undefined);

/** A power from elsewhere names no band, and can at best be that of the strongest. */
function asPowerOfStrongest(chosen: Sheet[]): (dbm?: number) => Reading<Origin> {
  const levels = levelsOn(chosen);
  const top = highest(levels.map(({ dbm }) => dbm));
  const strongest = new Set(levels.flatMap(({ row, dbm }) => (dbm === top && Number.isFinite(top) ? row : [])));
  return (dbm) => ({
    key: 'power',
    valueFor: ({ rows }) => (rows.some((row) => strongest.has(row)) ? inDbm(dbm) : undefined),
  });
}

/** Whether a sheet has figures under a heading that speaks of power, understood or not. */
function couldHoldBands(sheet: Sheet): boolean {
  const speaksOfPower = sheet.tables.some(
    ({ columns, body }) =>
      columns.some(({ title }) => /power|ei?rp|dbm|功率/i.test(title)) &&
      body.some(({ cells }) => cells.some(isFigure)),
  );
  return hasBands(sheet) || speaksOfPower;
}

/** Beside one sheet with a Band column, those without one are more likely its raw data. */
function likeliest(visible: Sheet[]): Sheet[] {
  const tests = [
    (sheet: Sheet): boolean => hasBands(sheet) && hasBandColumn(sheet),
    hasBands,
    couldHoldBands,
    (sheet: Sheet): boolean => sheet.tables.length > 0,
  ];
  return tests.map((test) => visible.filter(test)).find((sheets) => sheets.length > 0) ?? [];
}
