import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { subset } from 'semver';
import { expect, test } from 'vitest';
import { licencesOf } from '../scripts/licences.js';
import { leanPdfkit } from '../scripts/plugins.js';
import { scratch } from './support/files.js';

const read = (path) => readFileSync(path, 'utf8');

test('every Node that we admit is admitted by every locked package', () => {
  const ours = JSON.parse(read('package.json')).engines.node;
  const { packages } = JSON.parse(read('package-lock.json'));
  expect(Object.keys(packages).filter((name) => !subset(ours, packages[name].engines?.node ?? '*'))).toEqual([]);
});

test.each([
  ['@noble/hashes', 'Paul Miller'],
  ['@noble/ciphers', 'Paul Miller'],
  ['nanoid', 'Andrey Sitnik'],
  ['docx', 'James Halliday'],
  ['handlebars', 'Zachary Carter'],
  ['dfa', 'Permission is hereby granted'],
  ['@expo-google-fonts/arimo', 'SIL OPEN FONT LICENSE'],
])('the licence of %s ships', (name, words) => {
  const sections = read('dist/THIRD-PARTY-LICENSES.txt').split(/^== /m);
  expect(sections.find((section) => section.startsWith(`${name} `))).toContain(words);
});

test.each([
  ['outer', { 'outer/LICENSE': 'MIT' }],
  ['inner', { 'outer/index.js': '//#region node_modules/.pnpm/inner@1/node_modules/inner/a.js' }],
  ['@a/inner', { 'outer/index.js.map': '{ "sources": ["../node_modules/@a/inner/a.js"] }' }],
])('the build fails where %s has no licence text', (name, files) => {
  const outer = { 'outer/package.json': '{}', 'outer/index.js': '', 'outer/LICENSE': 'Use it, without warranty.' };
  const root = scratch(
    Object.fromEntries(Object.entries({ ...outer, ...files }).map(([path, text]) => [`node_modules/${path}`, text])),
  );
  expect(() => licencesOf([join(root, 'node_modules/outer/index.js')])).toThrow(`${name} is bundled without`);
});

const PDFKIT = 'node_modules/pdfkit/js/pdfkit.node.mjs';

test.each(['return sha256(data)', 'function aesCbcEncrypt', 'import { createRequire }', 'const require$1'])(
  'the build fails where pdfkit no longer has "%s"',
  (words) => {
    expect(leanPdfkit().transform(read(PDFKIT), PDFKIT)).not.toContain('createRequire');
    expect(() => leanPdfkit().transform(read(PDFKIT).replaceAll(words, 'other'), PDFKIT)).toThrow('pdfkit has changed');
  },
);

test("the build fails where pdfkit's file has another name", () => {
  const plugin = leanPdfkit();
  plugin.transform(read(PDFKIT), 'node_modules/pdfkit/js/pdfkit.mjs');
  expect(() => plugin.buildEnd()).toThrow('pdfkit has changed');
});
