import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';
import type { FullView } from './fields.js';

// `templates/compat/` holds the partials that the built-in templates no longer include, for labs whose own still do.

/**
 * It also holds an earlier form of each of these partials. That form serves where a lab has reworded one of the
 * partials that it includes, so that the lab's wording is still printed.
 */
export const BRIDGES: Record<string, RegExp> = {
  cite: /^citation$/,
  'radio-tables':
    /^(inputs|(input|source|correction|power|chain)-(headings|cells)|(input|measured)-notes|(power|gain)-cell)$/,
  'density-tables': /^(compliance|field-results)$/,
  'sums-abreast': /^(group-headings|sum-rows|sum-result|basis)$/,
};

const HINT =
  'Run "mpe-report templates export DIR", and carry your wording over to the template of the same name there.';

type Case = [name: string, applies: boolean, problem: string];

/** Where a template from 0.1 or 0.2 would say something untrue, whatever its fields hold. `used` are those that were run. */
export function misstatements(view: FullView, used: Map<string, SourceText>): Diagnostic[] {
  const { report, markets } = view;
  const withSar = markets.flatMap(({ findings }) => findings.filter(({ sar }) => sar));
  const lacks = (word: RegExp): boolean => ![...used.values()].some(({ text }) => word.test(text));
  const says = (name: string, words: string): boolean => Boolean(used.get(name)?.text.includes(words));
  const cases: Case[] = [
    ['section', report.layout === 'exhibit' && lacks(/exhibit/), 'has no exhibit layout'],
    ['section', !report.section && says('section', '<h1>{{report.section}}.'), 'needs a section number'],
    ['findings', withSar.some(({ verdict }) => verdict === 'fail') && lacks(/\bsar\b/), 'leaves out the reported SAR'],
    [
      'conclusion',
      withSar.length > 0 && report.verdict === 'pass' && says('conclusion', 'portable bands are exempt'),
      'calls a band with a reported SAR exempt',
    ],
    ...ofRows(view, says),
  ];
  return [...used].flatMap(([name, source]) => {
    const found = cases.find((each) => each[0] === name && each[1]);
    return found ? error('template', `${quote(name)} ${found[2]}`, HINT, source.placeAt(0)) : [];
  });
}

/** Templates from before 0.3 take every row for a calculated band, and every band for one that all markets use. */
function ofRows({ report, uses, bands, markets }: FullView, says: (name: string, words: string) => boolean): Case[] {
  const hasOwnUses = (id: string): boolean =>
    markets.some(
      ({ market, has_mobile: mobile, has_portable: portable }) =>
        market === id && (mobile !== uses.mobile || portable !== uses.portable || !uses.bands),
    );
  const scopes = ['fcc-scope', 'fcc-standards', 'ised-scope', 'eu-methods', 'uk-methods'].map(
    (name): Case => [
      name,
      says(name, 'uses.mobile') && hasOwnUses(name.replace(/-.*/, '')),
      "would not name the rules for this market's own bands and measurements",
    ],
  );
  const minimums = ['conclusion', 'identity-rows'].map(
    (name): Case => [
      name,
      uses.measurements &&
        Boolean(report.mobile_distance) &&
        says(name, 'mobile_distance') &&
        says(name, 'calculated minimum'),
      'calls the distance for a measured source a calculated minimum',
    ],
  );
  const tables = ['compliance', 'field-results'].map(
    (name): Case => [
      name,
      uses.mobile && markets.some((each) => !each.has_mobile && each.has_fields === (name === 'field-results')),
      'prints an empty table for a market with no mobile band',
    ],
  );
  const lacksDistance = markets.some(({ groups }) =>
    groups.some((each) => each.verdict === 'fail' && !each.passing_distance),
  );
  return [
    ...scopes,
    ...minimums,
    ...tables,
    [
      'density-cell',
      bands.some(({ densities }) => densities.some(({ reason }) => reason === 'other-market')) &&
        says('density-cell', 'no limit') &&
        !says('density-cell', 'other-market'),
      'says "no limit" of a band that the market does not use',
    ],
    [
      'limits',
      markets.some((each) => each.measurements && !each.has_limits) &&
        says('limits', 'applies to the device') &&
        !says('limits', 'measurements'),
      'says that no limit applies, where a measurement has one',
    ],
    [
      'equations',
      !uses.bands && says('equations', 'uses.mobile') && !says('equations', 'uses.bands'),
      'describes a calculation, and the device has only measurements',
    ],
    [
      'findings',
      lacksDistance && says('findings', 'passing_distance') && !says('findings', '#if passing_distance'),
      'gives a passing distance for a group with a measurement, which has none',
    ],
  ];
}

/** The "rules" of 0.1 names its two markets, and does not loop over the rest. */
export function marketsWithoutRules({ markets }: FullView, used: Map<string, SourceText>): string[] {
  const text = used.get('rules')?.text;
  return text === undefined || /market/.test(text) ? [] : markets.flatMap((each) => (each.released ? [] : each.market));
}
