import type { FullView } from '../compat/fields.js';
import { BUILT_IN } from '../document/built-in-templates.js';
import { filler } from '../document/market-parts.js';
import type { Unreached } from './reach.js';

const builtIn = filler(BUILT_IN);

/** The partials that print each kind of result, with the rules and equations that it needs. */
const PARTIALS: Record<keyof Unreached['markets'], string[]> = {
  open: [],
  densities: ['further-densities'],
  peaks: ['peaks'],
  sar: ['sar-results'],
  measurements: ['measurement-method', 'measurements'],
  tests: ['exemption-rules', 'exemption-tables'],
  sums: ['exemption-rules', 'market-sums'],
};

/** These hold no verdict, so a lab may reword them or leave them empty, as long as it includes them. */
const REWORDABLE = ['method-notes', 'occupational', 'permitted-gains', 'assumptions', 'notes', 'signatures'];

/** What a section needs and a lab's templates have not printed, for its end. */
export function supplementOf(
  view: FullView,
  unreached: Unreached,
  included: Set<string>,
  withoutRules: string[],
  theirs: typeof builtIn,
): string {
  const lacking = Object.entries(unreached.markets) as [keyof typeof PARTIALS, Set<string>][];
  const marketsFor = (partial?: string): string[] =>
    lacking.flatMap(([kind, markets]) => (!partial || PARTIALS[kind].includes(partial) ? [...markets] : []));
  const partials = [...new Set(Object.values(PARTIALS).flat())];
  const all = view.markets.map(({ market }) => market);
  const untold = view.markets.filter(({ market, verdict }) => verdict !== 'pass' && marketsFor().includes(market));

  // 0.2's table of gains prints whether or not there are permitted ones.
  const wanted = REWORDABLE.filter((name) => name !== 'permitted-gains' || view.permitted_gains.length > 0);

  const html = [
    unreached.verdict || untold.length > 0
      ? builtIn('findings', only(view, unreached.verdict ? all : marketsFor()))
      : '',
    builtIn(
      'rules',
      only(
        view,
        withoutRules.filter((market) => !unreached.markets.densities.has(market)),
      ),
    ),
    ...partials.map((name) => (marketsFor(name).length > 0 ? builtIn(name, only(view, marketsFor(name))) : '')),
    unreached.manual && !included.has('manual') ? builtIn('manual', view) : '',
    unreached.modules ? builtIn('modules', view) : '',
    unreached.details ? builtIn('further-details', view) : '',
    unreached.summarisedRows && included.has('assumptions') ? builtIn('summarised-rows', view) : '',
    ...wanted.map((name) => (included.has(name) ? '' : theirs(name, view))),
  ].join('');
  return html.replace(/<[^>]*>/g, '').trim() ? theirs('supplement', view) + html : '';
}

/** A view of some markets' results. */
function only(view: FullView, ids: string[]): FullView {
  const isWanted = ({ market }: { market: string }): boolean => ids.includes(market);
  return {
    ...view,
    markets: view.markets.filter(isWanted),
    market_sets: view.market_sets.filter(({ members }) => members.some(isWanted)),
    density_tables: view.density_tables.filter(({ columns }) => columns.some(({ set }) => set?.members.some(isWanted))),
  };
}
