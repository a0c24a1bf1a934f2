import Handlebars from 'handlebars';
import type { FullMarket, FullView } from '../compat/fields.js';

/** What a lab's templates have not printed. */
export interface Unreached {
  /** By kind of result, the markets that lack one. */
  markets: Record<keyof typeof RESULTS, Set<string>>;
  /** The device does not pass, and they never asked. */
  verdict: boolean;
  details: boolean;
  modules: boolean;
  /** They give the user manual's distance for the mobile bands, and none for those that are worn. */
  manual: boolean;
  summarisedRows: boolean;
}

/** A result is reached once any one of its figures is printed. */
type Figure = [owner: object, key: string];

const figures = <T extends object>(owners: T[], ...keys: (keyof T & string)[]): Figure[] =>
  owners.flatMap((owner) => keys.map((key): Figure => [owner, key]));

/** Each result that a verdict rests on. */
const RESULTS = {
  densities: ({ findings }) =>
    findings.filter(({ percent }) => percent).map((each) => figures([each], 'density', 'field', 'percent', 'margin')),
  sar: ({ findings }) => findings.filter(({ sar }) => sar).map((each) => figures([each], 'sar')),
  tests: ({ findings }) =>
    findings
      .filter(({ verdict }) => verdict === 'exempt')
      .map(({ tests, exemptions }) =>
        figures(
          [...tests, ...exemptions].filter(({ exempt }) => exempt),
          'value',
        ),
      ),
  sums: ({ groups }) =>
    groups
      .filter(({ verdict }) => verdict !== 'evaluation-required')
      .map(({ totals, sums, reason }) =>
        figures(
          [...totals, ...sums].filter(({ met }) => met || !reason),
          'total',
        ),
      ),
  measurements: ({ measurements }) => (measurements?.rows ?? []).map((each) => figures([each], 'percent', 'band')),
  peaks: ({ peaks }) => peaks.map((each) => figures([each], 'density')),
  open: ({ open, also_open, unevaluated, groups, unplaced }) => [
    ...also_open.map((each) => figures([each], 'names')),
    ...(open.length > 0 ? [figures([...open, ...unevaluated], 'names')] : []),
    ...[...groups, unplaced].flatMap((each) =>
      each?.verdict === 'evaluation-required' ? [figures([each], 'radios')] : [],
    ),
  ],
} satisfies Record<string, (market: FullMarket) => Figure[][]>;

/** Has a view note what is printed of it. Once the templates have run, the function that it gives says what was not. */
export function watch(view: FullView): () => Unreached {
  const results = Object.entries(RESULTS).map(([kind, resultsOf]) => ({
    kind,
    byMarket: new Map(view.markets.map((market) => [market.market, resultsOf(market).map(whetherPrinted)])),
  }));
  // A set's figures are those of its first member.
  const sets = view.market_sets.map((set) => ({ set, isPrinted: whetherPrinted(figures([set], 'title')) }));
  const standsFor = (market: string): string =>
    sets.find(({ set, isPrinted }) => isPrinted() && set.members.some((each) => each.market === market))?.set.market ??
    market;

  const { report } = view;
  const passes = report.verdict === 'pass';
  const [verdict, outcome, bands] = [
    whetherRead(report, 'verdict'),
    whetherRead(report, 'outcome'),
    whetherRead(view, 'bands'),
  ];
  const details = report.details.map((row) => whetherPrinted(figures([row], 'name')));
  const modules = report.modules.map((module) =>
    whetherPrinted([...figures([module], 'name'), ...figures(module.ids, 'id')]),
  );
  const summarisedRows = whetherPrinted(figures([report], 'summarised_rows'));
  const mobileDistance = whetherPrinted(figures([report], 'mobile_distance'));
  const lacksWorn = !report.portable_distance && Boolean(view.manual?.distances.some(({ use }) => use !== 'mobile'));

  return () => {
    // A letter that gives no figure at all, of a device that passes, hides nothing.
    const isLetter =
      passes && !bands() && !results.some(({ byMarket }) => [...byMarket.values()].flat().some((is) => is()));
    const lacking = results.map(({ kind, byMarket }) => [
      kind,
      new Set(
        [...byMarket.keys()].filter((market) => !isLetter && !byMarket.get(standsFor(market))?.every((is) => is())),
      ),
    ]);
    return {
      markets: Object.fromEntries(lacking),
      verdict: !passes && !verdict() && !outcome(),
      details: report.layout !== 'classic' && !details.every((is) => is()),
      modules: !modules.every((is) => is()),
      manual: lacksWorn && mobileDistance(),
      summarisedRows: !isLetter && !summarisedRows(),
    };
  };
}

/** Puts in each figure's place an object that prints as it, which Handlebars allows. */
function whetherPrinted(all: Figure[]): () => boolean {
  let isPrinted = false;
  for (const [owner, key] of all) {
    const text: string = Reflect.get(owner, key);
    const toHTML = (): string => {
      isPrinted = true;
      return Handlebars.escapeExpression(text);
    };
    if (text) Reflect.set(owner, key, { toHTML, toString: () => text });
  }
  return () => isPrinted;
}

function whetherRead(owner: object, key: string): () => boolean {
  let isRead = false;
  const value: unknown = Reflect.get(owner, key);
  const get = (): unknown => {
    isRead = true;
    return value;
  };
  Object.defineProperty(owner, key, { get, enumerable: true });
  return () => isRead;
}
