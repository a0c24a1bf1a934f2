import { useMemo, useRef, useState } from 'preact/hooks';
import { type Edit, edited, isEditable, parsed, type Steps } from '../../descriptor/edit.js';
import { readYaml } from '../../descriptor/yaml.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { MpeError } from '../../diagnostics/mpe-error.js';
import { SourceText } from '../../diagnostics/source-text.js';
import type { About } from '../../server/about.js';
import type { Typed } from '../../server/tasks/section.js';
import { locate, type Mapping, type Value, valueAt } from '../../tree/tree.js';
import { keysOf, type Schema } from './schema.js';

/** Each key that is typed parses the whole text again. */
const LONGEST = 100_000;

/** A YAML text, as fields see it. It holds nothing that the text does not. */
export interface Form {
  about: About;
  name: string;
  keys: Record<string, Schema>;
  at: (path: Steps) => Value | undefined;
  isEditable: (path: Steps) => boolean;
  problemAt: (path: Steps) => Diagnostic | undefined;
  /** The line that a value is on, or else the row that should hold it. */
  lineOf: (path: Steps) => number | undefined;
  change: (...edits: Edit[]) => void;
  /** Why the last change was not made. */
  refused: Diagnostic[];
}

function read({ name, text }: Typed): Pick<Form, 'isEditable'> & { tree: Mapping } {
  const root = parsed(text);
  return { tree: root ? readYaml(new SourceText(name, text), []) : {}, isEditable: (path) => isEditable(root, path) };
}

/** `null` where the text is too long for a form, or does not parse. */
export function useForm(
  typed: Typed,
  schema: Schema | undefined,
  about: About,
  diagnostics: Diagnostic[],
  onType: (text: string) => void,
): Form | null {
  const { name, text } = typed;
  const [refused, setRefused] = useState<Diagnostic[]>([]);
  // One event may change the text before the page has been drawn with the last change.
  const latest = useRef(text);
  latest.current = text;
  const known = useMemo(() => (text.length > LONGEST ? null : orRefusal(() => read(typed))), [text]);
  if (!known || known instanceof MpeError) return null;

  const { tree } = known;
  return {
    ...{ about, name, refused, keys: keysOf(schema), isEditable: known.isEditable },
    at: (path) => valueAt(tree, path),
    lineOf: (path) => locate(tree, path).line,
    problemAt: (path) => {
      const own = valueAt(tree, path) === undefined ? undefined : locate(tree, path);
      return diagnostics.find(({ file, line, column }) => file === name && line === own?.line && column === own.column);
    },
    change: (...edits) => {
      const next = orRefusal(() => edited(latest.current, edits));
      setRefused(next instanceof MpeError ? next.diagnostics : []);
      if (next instanceof MpeError) return;
      latest.current = next;
      onType(next);
    },
  };
}

function orRefusal<T>(work: () => T): T | MpeError {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof MpeError) return thrown;
    throw thrown;
  }
}
