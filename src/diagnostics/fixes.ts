import type { Diagnostic, Fix } from './diagnostic.js';

/** The keys that a descriptor may take as defaults in place of a text that gives them. */
const AS_DEFAULTS = ['tune_up', 'chains'];

type FixKeys = { columns?: Record<string, string>; defaults?: Record<string, string>; ignore?: string[] };

/** A fix as keys of a descriptor, or `null` where only a confirmed reading can hold it. */
function keysOf(fix: Fix): FixKeys | null {
  if (fix.kind === 'column') return fix.distance ? null : { columns: { [fix.column]: fix.role } };
  if (fix.kind !== 'text') return null;
  if (!fix.key) return { ignore: [fix.text] };
  // A default would give chains to every radio.
  if (fix.key === 'chains' && fix.rows) return null;
  return AS_DEFAULTS.includes(fix.key) ? { defaults: { [fix.key]: fix.value ?? '' } } : null;
}

export const wordsOf = ({ words, lowers }: Fix): string => (lowers ? `${words} (the lower exposure)` : words);

/** In quotes, unless YAML reads it plainly. */
const asYaml = (text: string): string =>
  /^[\p{L}\d][\p{L}\d_ ()./!-]*$/u.test(text) ? text : `'${text.replaceAll("'", "''")}'`;

/** A diagnostic that is settled by confirming the reading again. */
export function toConfirm(diagnostic: Diagnostic): Diagnostic {
  const again = 'Run "mpe-report confirm" on the descriptor, which asks only about what is new.';
  return { ...diagnostic, hint: `${diagnostic.hint} ${again}`.trim(), advice: diagnostic.hint, needs: 'confirm' };
}

/**
 * A diagnostic with its fixes, whose hint gives the line to add to a descriptor for each.
 * @param isConfirmed A confirmed reading is changed by `confirm` instead.
 */
export function offerFixes(diagnostic: Diagnostic, fixes: Fix[], descriptor: object, isConfirmed: boolean): Diagnostic {
  if (fixes.length === 0) return diagnostic;
  if (isConfirmed) return toConfirm(diagnostic);
  const lineOf = ([key, value]: [string, string[] | Record<string, string>]): string => {
    if (Array.isArray(value))
      return key in descriptor
        ? `to the list under "${key}": ${JSON.stringify(value[0])}`
        : `the line: ${key}: ${JSON.stringify(value)}`;
    const [entry] = Object.entries(value).map(([name, text]) => `${asYaml(name)}: ${text}`);
    return key in descriptor ? `"${entry}" under "${key}".` : `"${key}: {${entry}}".`;
  };
  const sentences = fixes.flatMap((fix) =>
    Object.entries(keysOf(fix) ?? {}).map((entry) => `To ${wordsOf(fix)}, add ${lineOf(entry)}`),
  );
  // A line that ends without a full stop comes last.
  sentences.sort((a, b) => Number(b.endsWith('.')) - Number(a.endsWith('.')));
  const confirm = sentences.length < fixes.length ? ['"mpe-report confirm" asks about it.'] : [];
  const hint = [diagnostic.hint, ...confirm, ...sentences].join(' ').trim();
  return { ...diagnostic, hint, advice: diagnostic.hint, fixes };
}
