import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type InputFile, readBytes } from '../files/read.js';
import { packagePath } from '../product.js';

export const nameOf = (path: string): string =>
  basename(path)
    .replace(/\.hbs$/i, '')
    .toLowerCase();

function filesIn(folder: string): InputFile[] {
  const root = packagePath(`templates/${folder}`);
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.hbs'));
  return names.sort().map((name) => ({ path: join(root, name), bytes: readBytes(join(root, name)) }));
}

/** The built-in templates. Their folders only sort them: each is known by its bare name. */
export const builtInFiles = (): InputFile[] => ['frame', 'markets', 'parts'].flatMap(filesIn);

export const olderFiles = (): InputFile[] => filesIn('compat');
