import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bandSchema, descriptorSchema, jsonSchema, measurementSchema, moduleSchema } from '../src/descriptor/schema.js';
import { exampleOf, keysOf } from '../src/page/form/schema.js';
import { scratch } from './support/files.js';

const page = readFileSync('docs/keys.md', 'utf8');

test('docs/keys.md is what "npm run keys" writes', () => {
  const file = join(scratch(), 'keys.md');
  execFileSync(process.execPath, ['scripts/keys.js', file]);
  expect(page).toBe(readFileSync(file, 'utf8'));
});

test('it has every key of the schema, at any depth, with its help', () => {
  const keysIn = (schema) => Object.entries(keysOf(schema)).flatMap((entry) => [entry, ...keysIn(entry[1])]);
  const keys = keysIn(jsonSchema());
  const rows = page.replaceAll('`', '').split('\n');
  const hasRow = ([key, { description }]) =>
    rows.some((row) => new RegExp(`^\\| \\[?${key}\\b`).test(row) && row.includes(description));
  expect([keys.length > 100, keys.filter((entry) => !hasRow(entry))]).toEqual([true, []]);
});

test('each example in the help is a value that its key accepts', () => {
  const report = keysOf(jsonSchema());
  const examples = [
    [descriptorSchema, report],
    [bandSchema, keysOf(report.bands)],
    [measurementSchema, keysOf(report.measurements)],
    [moduleSchema, keysOf(report.contains)],
  ].flatMap(([{ shape }, keys]) =>
    Object.keys(keys)
      .filter((key) => exampleOf(keys[key]))
      .map((key) => ({ key, isAccepted: shape[key].safeParse(exampleOf(keys[key])).success })),
  );
  expect([examples.length > 30, examples.filter(({ isAccepted }) => !isAccepted)]).toEqual([true, []]);
});
