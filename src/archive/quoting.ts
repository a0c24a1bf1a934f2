import { isPair, Scalar, visit } from 'yaml';
import { plainPunctuation } from '../descriptor/yaml.js';
import { parseDocument } from '../descriptor/yaml-syntax.js';
import { SourceText } from '../diagnostics/source-text.js';
import { DESCRIPTOR } from './places.js';

/** What YAML 1.1 or 1.2 reads as something other than text. */
const RETYPED = [
  /^(|~|null|y|n|yes|no|on|off|true|false|=|<<)$/i,
  /^[-+]?(\.inf|\.nan|0[box][\da-f_]+|[\d.][\d.:,_]*(e[-+]?\d+)?)$/i,
  /^\d{4}-\d\d?-\d\d?([t\s].*)?$/i,
];
const COUNT = /^[1-9]\d*$/;
const FLAG = /^(true|false)$/;
/** The keys that do hold a number or a flag, and the spelling on which all readers agree. */
const TYPED = new Map<unknown, RegExp>([
  ['chains', COUNT],
  ['streams', COUNT],
  ['first_page', COUNT],
  ['total_pages', COUNT],
  ['correlated', FLAG],
  ['ground_reflection', FLAG],
  ['permitted_gains', FLAG],
]);

/** A descriptor that any YAML reader reads as we do: `NO` and `012345` stay text. Comments are kept. */
export function withTextQuoted(yaml: string): string {
  const document = parseDocument(new SourceText(DESCRIPTOR, plainPunctuation(yaml)));
  visit(document, {
    Scalar(role, node, path) {
      const [text, pair] = [String(node.value ?? ''), path.at(-1)];
      if (node.type !== Scalar.PLAIN || (role === 'key' && text === '<<')) return;
      const isTyped = role === 'value' && isPair(pair) && TYPED.get(String(pair.key))?.test(text);
      if (!isTyped && RETYPED.some((pattern) => pattern.test(text))) node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
