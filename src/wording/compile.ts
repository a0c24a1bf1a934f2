import { decodeHTMLStrict } from 'entities';
import Handlebars from 'handlebars';
import { ALL_FIELDS } from '../compat/fields.js';
import { BRIDGES } from '../compat/partials.js';
import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import { fail, MpeError, messageOf } from '../diagnostics/mpe-error.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { suggest } from '../diagnostics/suggest.js';
import COMPILE_OPTIONS from '../document/compile-options.json' with { type: 'json' };
import type { Templates } from '../document/model.js';
import { ORIGIN, TAGS } from '../document/tags.js';
import { builtInFiles, nameOf, olderFiles } from '../document/template-files.js';
import { decode } from '../files/decode.js';
import { type ParsedTemplate, TemplateChecker } from './check.js';

// Comments are matched so as to be skipped.
const TAG = /\{\{~?!--[\s\S]*?--~?\}\}|\{\{~?![\s\S]*?\}\}|<!--[\s\S]*?-->|<(\/?)([a-z][\w-]*|\{\{)/gi;

/** Checks a lab's templates together with the built-in ones that they leave in place, and compiles them. */
export function compileLabTemplates(own: SourceText[]): Templates {
  const ownNames = own.map(({ file }) => nameOf(file));
  const isWanted = (name: string): boolean => !BRIDGES[name] || ownNames.some((each) => BRIDGES[name]?.test(each));
  const older = olderFiles().flatMap((file) => (isWanted(nameOf(file.path)) ? decode(file, undefined, []) : []));
  const builtIn = [...builtInFiles().map((file) => decode(file, undefined, [])), ...older];
  const parsed = new Map([...builtIn, ...own].map((source) => [nameOf(source.file), parse(source)]));
  const { errors, reached } = new TemplateChecker(parsed, ALL_FIELDS).check('section');

  // A misspelt file name would leave the built-in wording in place without a word.
  const names = builtIn.map(({ file }) => nameOf(file));
  const strays = own
    .filter(
      (source) => errors.length === 0 && !reached.has(nameOf(source.file)) && !names.includes(nameOf(source.file)),
    )
    .map((source) => {
      const message = `no template includes ${quote(nameOf(source.file))}, and it replaces none`;
      return error('template', message, suggest(nameOf(source.file), names), source.placeAt(0));
    });
  const all = [...errors, ...strays, ...own.flatMap(checkTags), ...own.flatMap(checkEntities)];
  if (all.length > 0) throw new MpeError(all);

  const compiled = (name: string, text: string): [string, Templates[string]] => [
    nameOf(name),
    Handlebars.compile(text, { ...COMPILE_OPTIONS }),
  ];
  return Object.fromEntries([
    ...older.map(({ file, text }) => compiled(file, text)),
    ...own.map((source, index) => compiled(source.file, withOrigins(source, index))),
  ]);
}

function parse(source: SourceText): ParsedTemplate {
  try {
    return { source, program: Handlebars.parse(source.text) };
  } catch (thrown) {
    const message = messageOf(thrown);
    const line = Number(/line (\d+)/.exec(message)?.[1] ?? / - (\d+):\d+$/.exec(message)?.[1] ?? 1);
    const cause = message.includes("doesn't match") ? message.replace(/ - \d+:\d+$/, '') : 'invalid Handlebars';
    const hint = 'Close each {{ with }}, and each {{#if}}, {{#each}} or {{#with}} with its own {{/…}}.';
    const unclosed = message.includes("got 'EOF'") ? unclosedBlock(source) : undefined;
    if (unclosed !== undefined) fail('template', 'this block is not closed', hint, source.placeAt(unclosed));
    return fail('template', cause, hint, source.place(Math.min(line, source.text.trimEnd().split('\n').length), 1));
  }
}

function unclosedBlock({ text }: SourceText): number | undefined {
  const open: number[] = [];
  for (const { 1: mark, index } of text.matchAll(/\{\{~?([#/])/g)) {
    if (mark === '#') open.push(index);
    else open.pop();
  }
  return open.at(-1);
}

function checkTags(source: SourceText): Diagnostic[] {
  return [...source.text.matchAll(TAG)].flatMap(({ 1: slash, 2: name, index }) => {
    if (!name || TAGS.has(name.toLowerCase()) || (slash && source.text.includes(`<${name}`))) return [];
    const hint = `${suggest(name, [...TAGS.keys()])} For a "less than" sign, write &lt;.`;
    return [error('template', `unknown tag <${name}>`, hint, source.placeAt(index))];
  });
}

function checkEntities(source: SourceText): Diagnostic[] {
  return [...source.text.matchAll(/&[a-z]\w*;/gi)]
    .filter(([entity]) => decodeHTMLStrict(entity) === entity)
    .map(({ 0: entity, index }) =>
      error('template', `unknown entity ${entity}`, 'For an ampersand, write &amp;.', source.placeAt(index)),
    );
}

/** Marks each opening tag with its template and offset. */
function withOrigins({ text }: SourceText, template: number): string {
  return text.replace(TAG, (tag, slash, name, offset) =>
    name && !slash ? `${tag} ${ORIGIN}="${template}:${offset}" ` : tag,
  );
}
