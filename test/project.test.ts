import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ALL_FIELDS } from '../src/compat/fields.js';
import { jsonSchema } from '../src/descriptor/schema.js';
import { PARTS } from '../src/document/market-parts.js';
import { TAGS } from '../src/document/tags.js';
import * as library from '../src/index.js';
import { MARKETS } from '../src/markets/index.js';
import { REFERENCE } from './support/devices.js';
import { filesIn, run, scratch } from './support/files.js';

const read = (path) => readFileSync(path, 'utf8');
const fenced = (path, language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(read(path))[1];

describe('the JSON Schema', () => {
  const validate = new Ajv({ strict: false }).compile(jsonSchema());
  const examples = filesIn('fixtures/examples').filter((name) => /(?<!lab)\.yaml$/.test(name));

  test.each(examples)('accepts %s', (name) => {
    validate(parse(read(`fixtures/examples/${name}`), { merge: true }));
    expect(validate.errors).toBeNull();
  });

  test("accepts init's descriptor with all its options, and refuses an unknown key", () => {
    const cwd = scratch();
    run(cwd, ['init']);
    const everything = parse(read(join(cwd, 'device.yaml')).replace(/# ( *[a-z_]+:)/g, '$1'));
    expect([everything.lab.name, validate(everything)]).toEqual(['Example Test Laboratory', true]);
    expect(validate({ ...everything, colour: 'red' })).toBe(false);
  });

  test('describes every key', () => {
    const { properties } = jsonSchema();
    const all = [
      properties,
      properties.bands.anyOf[1].items.properties,
      properties.measurements.items.properties,
      properties.lab.anyOf[1].properties,
    ];
    for (const [key, { description }] of all.flatMap(Object.entries)) expect(description, key).toMatch(/\w/);
  });
});

describe('the manual', () => {
  test("has the reference descriptor, and the archive's walk-through runs", () => {
    expect(REFERENCE).toContain(fenced('README.md', 'yaml'));
    const cwd = scratch({ 'device.yaml': REFERENCE, 'retest.yaml': REFERENCE.replace('24.59', '25.10') });
    const printed = fenced('docs/archive.md', 'sh')
      .trim()
      .split('\n')
      .map((line) => {
        const [, ...args] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
        const { status, stdout, stderr } = run(cwd, args);
        expect([line, status, stderr]).toEqual([line, 0, '']);
        return stdout;
      });
    expect(printed.join('')).toMatch(/revision 1.*25\.10 dBm.*revision 2.*production antenna.*2 revisions intact/s);
  });

  const namesIn = (shape) =>
    typeof shape === 'string'
      ? []
      : Array.isArray(shape)
        ? namesIn(shape[0])
        : Object.entries(shape).flatMap(([name, inner]) => [name, ...namesIn(inner)]);
  const partialsIn = (folder) => filesIn(folder).map((name) => basename(name, '.hbs'));
  const marketParts = MARKETS.flatMap(({ id }) => PARTS.map((part) => `${id}-${part}`));
  test.each([
    [
      'templates',
      [
        ...namesIn(ALL_FIELDS),
        ...TAGS.keys(),
        ...PARTS,
        ...['templates', 'fixtures/templates-0.1/templates', 'fixtures/templates-0.2/templates']
          .flatMap(partialsIn)
          .filter((name) => !marketParts.includes(name)),
      ],
    ],
    [
      'commands',
      [...read('src/diagnostics/diagnostic.ts').matchAll(/\| '([a-z-]+)';?\n(?!.*code:)/g)].map(([, code]) => code),
    ],
    ['library', Object.keys(library)],
  ])('%s.md names all that is promised', (page, names) => {
    expect(
      [...new Set(names)].filter((name) => !new RegExp(`\`${name}[\`(]`).test(read(`docs/${page}.md`))).join(),
    ).toBe('');
  });

  test('has no broken link', () => {
    for (const page of [
      'README.md',
      ...filesIn('docs')
        .filter((name) => name.endsWith('.md'))
        .map((name) => `docs/${name}`),
    ]) {
      for (const [, path, anchor] of read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        expect(existsSync(target), target).toBe(true);
        if (anchor) expect(read(target)).toMatch(new RegExp(`^#+ ${anchor.replaceAll('-', ',?[ -]')}$`, 'im'));
      }
    }
  });
});

test('a folder imports only from those above it in docs/architecture.md', () => {
  const order = [...read('docs/architecture.md').matchAll(/^\| `([a-z]+)` \|/gm)].map(([, folder]) => folder);
  const rank = (path) => order.indexOf(path.split('/')[0]);
  const upwards = filesIn('src').flatMap((file) =>
    [...read(`src/${file}`).matchAll(/['](\.\.?\/[^']+\.js)[']/g)]
      .map(([, path]) => posix.join(posix.dirname(file), path))
      .filter((target) => file.includes('/') && rank(target) > rank(file))
      .map((target) => `${file} → ${target}`),
  );
  expect([order.length > 10, upwards]).toEqual([true, []]);
});

test('the page takes only types from the other folders, but for the reading and editing of YAML', () => {
  const imports = filesIn('src/page').flatMap((file) =>
    [...read(`src/page/${file}`).matchAll(/^import (?!type )[^;]*'(\.[^']+)';/gm)].map(([, path]) =>
      posix.join(posix.dirname(file), path),
    ),
  );
  const isOfYaml = (path) => /^\.\.\/(descriptor\/(yaml|edit|path-from)\.js|diagnostics\/|tree\/tree\.js)/.test(path);
  expect([imports.length > 50, imports.filter((path) => path.startsWith('..') && !isOfYaml(path))]).toEqual([true, []]);
});
