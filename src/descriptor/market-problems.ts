import { type Device, rowsOf } from '../device/device.js';
import { isUsedIn } from '../device/variants.js';
import { quote } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../files/limits.js';
import { IDENTIFIERS, MARKETS } from '../markets/index.js';
import { editionOn } from '../rules/market.js';
import type { Remark } from '../tree/remarks.js';
import type { Mapping, Path } from '../tree/tree.js';
import { formatDate, readDate } from '../units/date.js';
import { tryRead } from '../units/misread.js';
import { isKeyword } from './fields.js';

/** What is wrong between the IDs, `markets`, `rules` and the date. */
export function* marketProblems(root: Mapping): Generator<Remark> {
  const textsOf = (key: string): string[] =>
    [root[key] ?? []]
      .flat()
      .flatMap((each) => (typeof each === 'string' && each.length <= LIMITS.labelLength ? each : []));
  const names = (key: string, id: string): boolean => textsOf(key).some((text) => isKeyword(text, id));

  if (!IDENTIFIERS.some(({ key }) => key in root)) {
    if (textsOf('markets').length === 0) {
      const keys = [...IDENTIFIERS.map(({ key }) => key), 'markets'].map(quote).join(' nor ');
      yield ['missing-key', ['markets'], `there is neither ${keys}`, 'Add an ID, or markets such as "markets: [eu]".'];
    } else if (!textsOf('model').some((text) => /[\p{L}\p{N}]/u.test(text))) {
      yield [
        'missing-key',
        ['model'],
        'a device with no ID needs "model"',
        "It names the file and the archive's folder.",
      ];
    }
  }
  const date = tryRead(readDate, textsOf('date')[0] ?? '');
  for (const market of MARKETS) {
    const { id, name, identifier, editions } = market;
    const pinned = editions.filter((edition) => names('rules', edition.id));
    if (pinned.length > 1)
      yield ['conflict', ['rules'], `two editions are pinned for ${name}`, 'Keep one for each market.'];
    if (!names('markets', id)) continue;
    if (identifier && !(identifier.key in root)) {
      yield [
        'missing-key',
        ['markets'],
        `${quote(id)} needs ${quote(identifier.key)}`,
        'Add the ID, which brings the market by itself.',
      ];
    } else if (typeof date === 'string' && pinned.length === 0 && !editionOn(market, date)) {
      const message = `the first edition for ${name} is from ${formatDate(editions[0]?.from ?? date)}, after the report's date`;
      yield ['conflict', ['date'], message, `Check the date, or take ${id} out of "markets".`];
    }
  }
}

/** What is wrong between the report's markets and those that its rows and `caps` name. */
export function* rowMarketProblems(device: Device): Generator<Remark> {
  const [own, rows] = [Object.keys(device.editions), rowsOf(device)];
  const lacking = (path: Path, id: string): Remark => [
    'conflict',
    path,
    `the report is not for the market ${quote(id)}`,
    `Its markets are: ${own.join(', ')}. Choose from them, or add the ID or "markets" at the top of the descriptor.`,
  ];
  if (device.caps && !own.includes(device.caps)) yield lacking(['caps'], device.caps);
  for (const { list, index, markets } of rows) {
    for (const id of markets?.filter((each) => !own.includes(each)) ?? []) yield lacking([list, index, 'markets'], id);
  }
  if (rows.some(({ markets }) => markets?.some((id) => !own.includes(id)))) return;
  for (const { id, identifier } of MARKETS.filter((market) => own.includes(market.id))) {
    if (rows.some((row) => isUsedIn(row, id))) continue;
    const key = identifier?.key ?? 'markets';
    const hint = `Add ${id} to the "markets" of each band that is used there, or take the market out of the report.`;
    yield ['conflict', [key], `no band or measurement is used in the market ${quote(id)}`, hint];
  }
}
