import { Composer, type CST, type Document, Lexer, Parser, type YAMLError } from 'yaml';
import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { fail, MpeError } from '../diagnostics/mpe-error.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { LIMITS, pastLimit } from '../files/limits.js';

export const BACKSLASH_HINT =
  'Between double quotes, a backslash starts a special character. ' +
  "Put a path in single quotes, like 'C:\\Reports\\bands.xlsx', or write it with forward slashes.";

/** Parses one YAML document, with every scalar as text, or throws its syntax errors. */
export function parseDocument(source: SourceText): Document.Parsed {
  // Duplicates are found later, in linear time and in any letter case.
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, merge: false, uniqueKeys: false });
  stopCollecting(composer);
  const documents = [...composer.compose(tokens(source), true, source.text.length)];
  const errors = documents.flatMap((document) => document.errors);
  if (errors.length > 0) throw new MpeError(explain(errors, source));

  const [document, second] = documents.filter(({ contents }) => contents && contents.range[0] < contents.range[1]);
  const start = 'Run "mpe-report init" for a descriptor to start from.';
  if (!document) fail('syntax', 'the file is empty', start, source.placeAt(0));
  if (second) {
    const hint = 'Remove the "---" line, or keep one descriptor in each file.';
    fail('syntax', 'a second YAML document starts here', hint, source.placeAt(second.range[0]));
  }
  return document;
}

/** yaml keeps an Error for every fault, and a megabyte of faults would exhaust the heap. */
function stopCollecting(composer: Composer): void {
  const hooks = composer as unknown as { onError: (...fault: [unknown, string, string, boolean?]) => void };
  const collect = hooks.onError;
  let faults = 0;
  hooks.onError = (source, code, message, isWarning) => {
    if (!isWarning && ++faults <= LIMITS.diagnostics) collect(source, code, message);
  };
}

/** The parser's tokens, with the limits enforced as they are read. */
function* tokens(source: SourceText): Generator<CST.Token> {
  const parser = new Parser();
  let [count, faults] = [0, 0];
  for (const lexeme of new Lexer().lex(source.text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error' && ++faults > LIMITS.diagnostics) return;
    }
    if (parser.stack.length > LIMITS.nesting) {
      pastLimit('the nesting', `${LIMITS.nesting} levels`, source.placeAt(parser.offset));
    }
    if (++count > LIMITS.yamlTokens)
      pastLimit('the file', `${LIMITS.yamlTokens} tokens`, source.placeAt(parser.offset));
  }
  yield* parser.end();
}

function explain(errors: YAMLError[], source: SourceText): Diagnostic[] {
  const tabs = [...source.text.matchAll(/^ *\t[ \t]*[^\s#]/gm)].slice(0, LIMITS.diagnostics);
  if (tabs.length > 0) {
    const hint = 'YAML does not allow tabs here: indent with spaces.';
    return tabs.map(({ index }) => error('syntax', 'the line is indented with a tab', hint, source.placeAt(index)));
  }
  const hint =
    'Check that this line and the next line up with the keys beside them, and that each colon has a space after it. ' +
    'Put quotes around text that holds ": " or starts with a symbol.';
  // yaml may point at the blank lines and comments before the fault.
  const pastComments = (offset: number): number =>
    offset + (/^(\s|#.*)*/.exec(source.text.slice(offset, offset + 5000))?.[0].length ?? 0);
  const all = errors.map(({ code, message, pos }) => {
    const place = source.placeAt(pastComments(pos[0]));
    return error('syntax', `invalid YAML: ${message}`, code === 'BAD_DQ_ESCAPE' ? BACKSLASH_HINT : hint, place);
  });
  return all.filter(({ line }, index) => line !== all[index - 1]?.line);
}
