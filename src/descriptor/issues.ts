import type * as z from 'zod/mini';
import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { LIMITS } from '../files/limits.js';
import { MARKETS } from '../markets/index.js';
import { locate, type Mapping, type Path, type Value, valueAt } from '../tree/tree.js';
import { CABLE_LOSS, DISTANCE, FREQUENCY, GAIN, POWER } from '../units/kinds.js';
import type { Misread } from '../units/misread.js';
import { textOf } from './fields.js';
import { bandSchema, chainSchema, descriptorSchema, labSchema, measurementSchema, signatureSchema } from './schema.js';

type Issue = z.core.$ZodIssue;

const SHAPES = {
  bands: bandSchema.shape,
  defaults: bandSchema.shape,
  measurements: measurementSchema.shape,
  chains: chainSchema.shape,
  lab: labSchema.shape,
  signatures: signatureSchema.shape,
};
const EXAMPLES: Record<string, string> = {
  report_number: '11U13646-1',
  date: '2011-03-11',
  bands: '[{ band: 2.4 GHz, distance: 20 cm, power: 20 dBm, gain: 2 dBi }]',
  band: '2.4 GHz',
  measurements: '[{ source: Charger, frequency: 111-205 kHz, distance: 20 cm, h_field: 0.35 A/m }]',
  source: 'Charger',
  power: POWER.example,
  gain: GAIN.example,
  duty_cycle: '[50%, 1/8]',
  markets: '[eu, uk]',
  chains: '[{ power: 20 dBm, gain: 3 dBi }, { power: 19 dBm, gain: 3 dBi }]',
  sheet: '[2.4G, 5G]',
  columns: '{ Max Tune-up Power: power, E: ignore }',
  ignore: '[Note 1, Test equipment]',
  defaults: '{ gain: 3.2 dBi }',
  signatures: '[{ role: Reviewed by, name: NAME, image: signature.png }]',
  role: 'Reviewed by',
  details: '{ Brand: Example, Hardware version: V1.0 }',
  simultaneous: '[[wifi, bluetooth]]',
};

/** zod's issues in a user's words, each at its place. */
export function explainIssues(issues: readonly Issue[], root: Mapping, parent: Path = []): Diagnostic[] {
  return issues.slice(0, LIMITS.diagnostics).flatMap((issue) => {
    const path = [...parent, ...issue.path];
    const key = path.findLast((step) => typeof step === 'string') ?? '';
    const place = locate(root, path);
    const example = EXAMPLES[key] ? `${key}: ${EXAMPLES[key]}` : null;

    if (issue.code === 'unrecognized_keys') {
      return issue.keys.slice(0, LIMITS.diagnostics).map((unknown) => unknownKey(root, path, key, unknown));
    }
    if (issue.code === 'custom' && issue.params) {
      const misread: Misread = issue.params.misread;
      const { code, message } = misread;
      const hint = (key === 'markets' && marketHint(valueAt(root, path))) || misread.hint;
      if (!place.words) return [error(code, `${key}: ${message}`, hint, place)];
      return [
        error(code, message, code === 'missing-unit' ? `${hint} A unit may also stand in the heading.` : hint, place),
      ];
    }
    if (valueAt(root, path) === undefined)
      return [error('missing-key', `"${key}" is missing`, `Add "${example}".`, place)];
    if (issue.code === 'invalid_union') {
      const meant = issue.errors.find(([first]) => first?.code !== 'invalid_type' || first.path.length > 0);
      if (meant) return explainIssues(meant, root, path);
    }
    if (issue.code === 'too_big')
      return [error('limit', `${key}: the list is past the limit of ${issue.maximum}`, 'Shorten it.', place)];
    const hint = example ? `Write it like "${example}".` : 'Put text that starts with [ or { in quotes.';
    return [error('invalid-value', `${key}: ${wrongShape(issue)}`, hint, place)];
  });
}

/** By its spelling alone, "CE" is nearest to "fcc". */
function marketHint(typed: Value | undefined): string | undefined {
  const meant = MARKETS.filter(({ knownAs }) => knownAs?.includes(textOf(typed).toUpperCase()));
  return meant.length > 0 ? `Did you mean ${meant.map(({ id }) => quote(id)).join(' or ')}?` : undefined;
}

function wrongShape(issue: Issue): string {
  if (issue.code === 'too_small') return `the list needs at least ${issue.minimum}`;
  if (issue.code !== 'invalid_type' || issue.expected === 'array') return 'expected a list here';
  return issue.expected === 'object' ? 'expected keys and values' : 'expected a single value';
}

function unknownKey(root: Mapping, path: Path, owner: string, key: string): Diagnostic {
  const keys = Object.keys(SHAPES[owner as keyof typeof SHAPES] ?? descriptorSchema.shape);
  const value = valueAt(root, [...path, key]);
  const hint = (): string => {
    const [, stem = '', suffix = ''] = /^(.+)_\(?([a-z]+)\)?$/.exec(key) ?? [];
    const units = [POWER, GAIN, DISTANCE, FREQUENCY, CABLE_LOSS].flatMap((kind) => kind.units);
    const unit = units.find(({ symbol }) => symbol.toLowerCase() === suffix);
    if (unit && keys.includes(stem) && typeof value === 'string') return `Write "${stem}: ${value} ${unit.symbol}".`;
    if (key === 'note' && !owner) return 'Write "notes" for the whole report. A "note" belongs to a band.';
    if (key === 'notes' && owner === 'bands') return 'Write "note" for a band. "notes" belongs at the top level.';
    if (key in bandSchema.shape && owner === 'measurements')
      return `It belongs to a band. A measurement has: ${keys.join(', ')}.`;
    if (key in measurementSchema.shape && owner === 'bands') return 'It belongs to a row of "measurements".';
    if (key in bandSchema.shape && !owner) return 'It belongs to a band: indent it under one, or under "defaults".';
    if (key in descriptorSchema.shape) return 'It belongs at the top level of the descriptor, with no indent.';
    if (key in labSchema.shape && !owner) return 'It belongs under "lab", or in a lab file that "lab" names.';
    return suggest(key, keys);
  };
  return error('unknown-key', `unknown key ${quote(key)}`, hint(), locate(root, [...path, key], 'key'));
}
