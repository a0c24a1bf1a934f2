import type { VNode } from 'preact';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { About } from '../../server/about.js';
import { sentence } from '../parts/words.js';
import { type Keys, listOf, mapOf, textOf } from './keys.js';

interface Props {
  about: About;
  keys: Keys;
  /** What the spreadsheet's title block gives. */
  titled: Record<string, string>;
  faults: Record<string, Diagnostic>;
  hasSheet: boolean;
  asksEncoding: boolean;
  onChange: (keys: Keys) => void;
}

/** The form's text fields, in the order in which the descriptor gets them. */
export const fieldsOf = ({ identifiers }: About): [key: string, label: string][] => [
  ['report_number', 'Report number'],
  ['date', 'Report date'],
  ...identifiers.map(({ key, label }): [string, string] => [key, label]),
  ['model', 'Model'],
  ['product', 'Product'],
  ['applicant', 'Applicant'],
];

/** What a spreadsheet does not say: who the report is for, and what its rows leave out. */
export function Details({ about, keys, titled, faults, hasSheet, asksEncoding, onChange }: Props): VNode {
  const field = (
    key: string,
    label: string,
    value: string,
    change: (text: string) => Keys,
    example?: string,
  ): VNode => {
    const problem = faults[key];
    return (
      <label key={key}>
        {label}
        <input
          value={value}
          aria-label={label}
          aria-description={problem?.message}
          placeholder={example}
          aria-invalid={problem?.severity === 'error'}
          onInput={(event) => onChange({ ...keys, ...change(event.currentTarget.value) })}
        />
        {problem && (
          <small class={problem.severity}>
            {sentence(problem.message)}. {problem.hint}
          </small>
        )}
      </label>
    );
  };
  const plain = (key: string, label: string, example = titled[key]): VNode =>
    field(key, label, textOf(keys[key] ?? titled[key]), (text) => ({ [key]: text }), example);
  const markets = listOf(keys.markets);
  const toggle = (id: string): void =>
    onChange({ ...keys, markets: markets.includes(id) ? markets.filter((each) => each !== id) : [...markets, id] });

  return (
    <>
      <div class="pairs">{fieldsOf(about).map(([key, label]) => plain(key, label))}</div>
      <fieldset class="choices">
        <legend>Other markets, besides those that an ID brings</legend>
        {about.markets.map(({ id, name }) => (
          <label key={id}>
            <input type="checkbox" checked={markets.includes(id)} onChange={() => toggle(id)} /> {name}
          </label>
        ))}
      </fieldset>
      {hasSheet && (
        <>
          <div class="pairs">
            {plain('distance', 'Default distance', 'such as 20 cm')}
            {field(
              'defaults',
              'Default gain',
              mapOf(keys.defaults).gain ?? '',
              (gain) => ({ defaults: { gain } }),
              'such as 2 dBi',
            )}
            <small class="quiet">For rows of the spreadsheet that give none.</small>
          </div>
          <label>
            Do the bands transmit together?
            <select
              value={textOf(keys.simultaneous)}
              onChange={(event) => onChange({ ...keys, simultaneous: event.currentTarget.value })}
            >
              <option value="">Only some, or I will say later</option>
              <option value="all">They all can</option>
              <option value="none">Never</option>
            </select>
          </label>
          {(keys.encoding !== undefined || asksEncoding) &&
            plain('encoding', 'Encoding of the file', 'such as shift_jis or gbk')}
        </>
      )}
    </>
  );
}
