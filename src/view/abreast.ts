import type { Verdict } from '../engine/assessment.js';
import { grouped, listed } from '../figures/words.js';
import { chunks, groupBy } from '../lists.js';
import type { FindingView, MarketSet, MarketView, View } from './fields.js';
import { byRow, labelsOf } from './labels.js';
import type { Setting } from './setting.js';

// Markets side by side.

/** How many fit across a page. Those with field levels share their columns of E and S. */
const ACROSS = { densities: 2, fields: 3, sums: 4 };

const WORST_FIRST: Verdict[] = ['fail', 'evaluation-required', 'exempt', 'pass'];

/** Markets with the same limits and the same results, each set as its first member under the title of them all. */
export function marketSets(markets: MarketView[]): MarketSet[] {
  const resultsOf = ({
    used_limits,
    findings,
    measurements,
    peaks,
    groups,
    unplaced,
    open,
    features,
  }: MarketView): string =>
    JSON.stringify([used_limits, findings, measurements, peaks, groups, unplaced, open, features], (key, value) =>
      key === 'market' ? undefined : (value?.toHTML?.() ?? value),
    );
  // A market with an identifier words its rules for itself.
  const sets = groupBy(markets, (market) => (market.identifier || markets.length === 1 ? market : resultsOf(market)));
  return [...sets.values()].map((members) => ({
    ...(members[0] as MarketView),
    title: listed(members.map(({ title }) => title)),
    shared: members.length > 1,
    members,
  }));
}

/** The classic layout has its own table for the markets that limit only the power density. */
export function densityTables(sets: MarketSet[], setting: Setting): View['density_tables'] {
  const shown = sets.filter(({ findings }) => findings.some(({ density }) => density));
  const densities = setting.device.layout === 'classic' ? [] : shown.filter(({ has_fields }) => !has_fields);
  const fields = shown.filter(({ has_fields }) => has_fields);
  return [...chunks(densities, ACROSS.densities), ...chunks(fields, ACROSS.fields)].map((some) =>
    densityTable(some, setting),
  );
}

function densityTable(sets: MarketSet[], setting: Setting): View['density_tables'][number] {
  const { device } = setting;
  const hasFields = sets.some(({ has_fields }) => has_fields);
  const columns = sets.map((set) => {
    const more = hasFields ? 0 : Number(set.limit_varies) + 2 * Number(set.tests_beside);
    return { set, span: String(3 + more) };
  });
  const known = sets.map(({ findings }) => byRow(findings));
  const rows = device.bands.flatMap((band) => {
    const cells = columns.map((column, at) => ({ ...column, finding: known[at]?.get(String(band.index + 1)) ?? null }));
    const findings = cells.flatMap(({ finding }) => (finding?.density ? finding : []));
    return findings.length > 0 ? { ...labelsOf(band, setting), ...worstOf(findings), cells } : [];
  });
  const hasDistances = new Set(rows.map(({ separation }) => separation)).size > 1;
  const labels = 1 + Number(device.bands.some(({ mode }) => mode)) + Number(hasDistances);
  return {
    has_fields: hasFields,
    has_distances: hasDistances,
    separation: hasDistances ? '' : (rows[0]?.separation ?? ''),
    abreast: sets.length > 1,
    columns_before: String(labels + (hasFields ? 2 : 0)),
    columns_after: String({ classic: 1, exhibit: 2, detailed: 3 }[device.layout]),
    columns,
    rows,
  };
}

/** What a band's row says for all the markets in it. */
function worstOf(findings: FindingView[]): Record<'field' | 'density' | 'margin' | 'min_distance' | 'verdict', string> {
  const sorted = (key: 'margin' | 'min_distance'): string[] =>
    findings.flatMap((each) => each[key] || []).sort((a, b) => Number(a) - Number(b));
  // The one that is nearest its limit has the digits to show on which side it lies.
  const longest = (key: 'field' | 'density'): string =>
    findings.map((each) => each[key]).reduce((a, b) => (b.length > a.length ? b : a));
  return {
    field: longest('field'),
    density: longest('density'),
    margin: sorted('margin')[0] ?? '',
    min_distance: sorted('min_distance').at(-1) ?? '',
    verdict: WORST_FIRST.find((verdict) => findings.some((each) => each.verdict === verdict)) ?? '',
  };
}

/** Empty unless there are several markets, and a sum of ratios decides every group in each. */
export function sumTables(sets: MarketSet[]): View['sum_tables'] {
  const summed = sets.filter(({ groups }) => groups.length > 0);
  if (summed.length < 2 || summed.some(({ groups }) => groups.some(({ reason }) => reason))) return [];
  const alike = grouped(summed, ({ groups }) =>
    groups.map(({ number, radios, separation }) => [number, radios, separation]),
  );
  return alike
    .flatMap((some) => chunks(some, ACROSS.sums))
    .map((columns) => ({
      span: String(1 + 2 * columns.length),
      columns,
      groups: (columns[0]?.groups ?? []).map(({ number, separation, totals }, at) => {
        const results = columns.flatMap(({ groups }) => groups[at] ?? []);
        const rows = (totals[0]?.terms ?? []).map(({ radio }, row) => ({
          radio,
          terms: results.flatMap((result) => result.totals[0]?.terms[row] ?? []),
        }));
        return { number, separation, rows, results };
      }),
    }));
}
