import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { filesIn } from './files.js';

export const EXAMPLES = [
  'fixtures/reference.yaml',
  ...filesIn('fixtures/examples')
    .filter((name) => /(?<!lab)\.yaml$/.test(name))
    .map((name) => `fixtures/examples/${name}`),
].map((path) => ({ path, name: basename(path, '.yaml') }));

/** A PDF's paragraphs and table rows, one to a line, each with its page. */
export const pageText = ({ blocks }) => blocks.map(({ page, text }) => `${page}  ${text}\n`).join('');

/** A descriptor in `fixtures/pages`, with more lines at its end. */
export function sample(name, more = '') {
  const path = `fixtures/pages/${name}.yaml`;
  return { path, text: readFileSync(path, 'utf8') + more };
}
