import { readdirSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { AS_TYPED, isArchived } from '../archive/places.js';
import { isSupportFile } from '../descriptor/peek.js';
import { fail } from '../diagnostics/mpe-error.js';
import { isFolder, reading } from '../files/read.js';
import { matchesOf, type Pattern, patternOf } from './wildcards.js';

const PASSED_OVER = 'Lab files and archives are passed over.';

export const isYaml = (path: string): boolean => /\.ya?ml$/i.test(path);
const isSearched = (name: string): boolean => !name.startsWith('.') && !['node_modules', AS_TYPED].includes(name);

/** Gives a search of a folder for the files that it `wants`, by name. It enters each folder that it `admits`, once. */
export function searchFor(
  wants: (path: string) => boolean,
  admits = (_: string) => true,
): (folder: string) => string[] {
  const visited = new Set<string>();
  return function search(folder: string): string[] {
    const real = realpathSync(folder);
    if (visited.has(real) || isArchived(folder)) return [];
    visited.add(real);
    const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
    return entries
      .filter(({ name }) => isSearched(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (!entry.isFile() && isFolder(path)) return admits(path) ? search(path) : [];
        return wants(path) ? [path] : [];
      });
  };
}

/** The descriptors that the arguments name, in order, with those of each folder or pattern in the order of their names. */
export async function findDescriptors(args: string[], encoding: string | undefined): Promise<string[]> {
  const isDescriptor = (path: string): boolean => isYaml(path) && !isSupportFile(path, encoding);
  const search = searchFor(isDescriptor);
  const found: string[][] = [];
  for (const argument of args) {
    const pattern = patternOf(argument);
    const paths = pattern ? (await expand(pattern)).filter((path) => isFolder(path) || isDescriptor(path)) : [argument];
    if (paths.length === 0) fail('not-found', `no descriptor matches ${argument}`, `Check the pattern. ${PASSED_OVER}`);
    found.push(withoutRepeats(paths.flatMap((path) => (isFolder(path) ? search(path) : [path]))));
  }
  if (found.flat().length === 0) fail('not-found', `there is no descriptor in ${args.join(', ')}`, PASSED_OVER);
  return found.flat();
}

/** The matches that a search of the pattern's folder would reach. */
async function expand(pattern: Pattern): Promise<string[]> {
  const pathOf = (names: string[]): string => join(pattern.folder, ...names);
  return (await matchesOf(pattern))
    .filter((names) => names.every((name, depth) => isSearched(name) && !isArchived(pathOf(names.slice(0, depth)))))
    .map(pathOf);
}

export function withoutRepeats(paths: string[]): string[] {
  return [...new Map(paths.map((path) => [resolve(path), path])).values()];
}
