import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';
import type { View } from '../view/fields.js';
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

/** Where a template from 0.1 would say something untrue, whatever its fields hold. `used` are those that were run. */
export function misstatements({ report, markets }: View, used: Map<string, SourceText>): Diagnostic[] {
  const withSar = markets.flatMap(({ findings }) => findings.filter(({ sar }) => sar));
  const lacks = (word: RegExp): boolean => ![...used.values()].some(({ text }) => word.test(text));
  const says = (name: string, words: string): boolean => Boolean(used.get(name)?.text.includes(words));
  const cases: [name: string, applies: boolean, problem: string][] = [
    ['section', report.layout === 'exhibit' && lacks(/exhibit/), 'has no exhibit layout'],
    ['section', !report.section && says('section', '<h1>{{report.section}}.'), 'needs a section number'],
    ['findings', withSar.some(({ verdict }) => verdict === 'fail') && lacks(/\bsar\b/), 'leaves out the reported SAR'],
    [
      'conclusion',
      withSar.length > 0 && report.verdict === 'pass' && says('conclusion', 'portable bands are exempt'),
      'calls a band with a reported SAR exempt',
    ],
  ];
  return [...used].flatMap(([name, source]) => {
    const found = cases.find((each) => each[0] === name && each[1]);
    return found ? error('template', `${quote(name)} ${found[2]}`, HINT, source.placeAt(0)) : [];
  });
}

/** The "rules" of 0.1 names its two markets, and does not loop over the rest. */
export function marketsWithoutRules({ markets }: FullView, used: Map<string, SourceText>): string[] {
  const text = used.get('rules')?.text;
  return text === undefined || /market/.test(text) ? [] : markets.flatMap((each) => (each.released ? [] : each.market));
}
