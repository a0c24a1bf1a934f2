import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Handlebars from 'handlebars';
import { expect, test } from 'vitest';
import { builtInFiles, nameOf } from '../../src/document/template-files.js';
import { decode } from '../../src/files/decode.js';
import { generate } from '../../src/index.js';
import { FIELDS } from '../../src/view/fields.js';
import { TemplateChecker } from '../../src/wording/check.js';
import { errorsOf, REFERENCE } from '../support/devices.js';
import { run, scratch } from '../support/files.js';
import { printed } from '../support/pdf.js';

test('one partial replaces just that one, and may use partials of its own', async () => {
  const template = scratch({
    'rounding.hbs': '{{!-- <odd> --}}<p class="note">Our <i>own</i> words&mdash;{{> gains}}</p>',
    'gains.hbs': '{{#each bands}}{{gain}} dBi in {{../report.number}}{{/each}}',
  });
  const [ours, theirs] = [await printed(REFERENCE), await printed(REFERENCE, { template })];
  expect(theirs.blocks.slice(0, -1)).toEqual(ours.blocks.slice(0, -1));
  expect(theirs.blocks.at(-1).text).toBe('Our own words—1.20 dBi in 11U13646-1');
});

test('exported templates pass the checks, and give the bytes of the precompiled ones', () => {
  const cwd = scratch({ 'a.yaml': readFileSync('fixtures/examples/router.yaml') });
  expect(run(cwd, ['templates', 'export', 'wording']).status).toBe(0);
  for (const layout of ['classic', 'detailed']) {
    run(cwd, ['generate', 'a.yaml', '--layout', layout, '-o', 'built-in.pdf']);
    expect(run(cwd, ['generate', 'a.yaml', '--layout', layout, '-o', 'own.pdf', '--template', 'wording']).stderr).toBe(
      '',
    );
    expect(readFileSync(join(cwd, 'own.pdf')).equals(readFileSync(join(cwd, 'built-in.pdf')))).toBe(true);
  }
});

test('the built-in templates use no field or partial that serves only older templates', () => {
  const sources = builtInFiles().map((file) => decode(file, undefined, []));
  const parsed = new Map(
    sources.map((source) => [nameOf(source.file), { source, program: Handlebars.parse(source.text) }]),
  );
  const checker = new TemplateChecker(parsed, FIELDS);
  // The others are added at the end of a lab's templates.
  const roots = ['section', 'supplement', 'further-densities', 'further-details'];
  const { errors, reached } = roots.map((root) => checker.check(root)).at(-1);
  expect(errors.map(({ file, message }) => `${nameOf(file)}: ${message}`)).toEqual([]);
  expect([...parsed.keys()].filter((name) => !reached.has(name))).toEqual([]);
});

test('export never replaces an edited template', () => {
  const cwd = scratch({ 'wording/limits.hbs': 'mine' });
  expect(run(cwd, ['templates', 'export', 'wording']).status).toBe(2);
  expect(readFileSync(join(cwd, 'wording/limits.hbs'), 'utf8')).toBe('mine');
});

test.each([
  ['<p>{{report.numbr}}</p>', /unknown field "report.numbr".*"number"/],
  ['{{#if report.modle}}<p>x</p>{{/if}}', /unknown field/],
  ['{{#if report.model}}<p>{{nope}}</p>{{/if}}', /unknown field "nope"/],
  ['{{#if (eq report.layot "classic")}}{{/if}}', /unknown field/],
  ['{{#each bands}}<p>{{report.number}}</p>{{/each}}', /@root\.report/],
  ['<p>{{report}}</p>', /not text/],
  ['<p>{{uper report.date}}</p>', /unknown helper "uper".*"upper"/],
  ['{{#iff report.model}}{{/iff}}', /unknown helper/],
  ['{{#each report}}{{/each}}', /does not suit/],
  ['{{> ../package.json}}', /unknown partial/],
  ['{{> rounding}}', /includes itself/],
  ['<p>{{{report.number}}}</p>', /markup/],
  ['<p>{{report.constructor.name}}</p>', /unknown field/],
  ['<p>{{lookup report "constructor"}}</p>', /unknown helper/],
  ['{{#*inline "x"}}{{/inline}}', /not available/],
  ['{{#if report.model}}{{/each}}', /doesn't match/],
  ['<p>{{report.number</p>', /invalid Handlebars/],
  ['{{#if report.model}}<strong>x</strong>{{/if}}', /unknown tag <strong>/],
  ['{{#if fcc}}\n\n<p>x</p>', /block is not closed/],
  ['<p>&nbps;</p>', /unknown entity/],
  ['{{#if (eq report.verdict "fial")}}{{/if}}', /never "fial".*"fail"/],
  ['<p>{{fcc_id}}</p>', /report\.fcc_id/],
  ['<p><b>x</p>', /<b> is not closed/],
  ['<p class="notes">x</p>', /cannot have class="notes"/],
  ['<td>x</td>', /<td> cannot stand/],
  ['<p>x</p> stray', /"stray" cannot stand/],
  ['<p><page-number/></p>', /outside the header/],
])('%s is an error that names the template and line', async (line, words) => {
  const template = scratch({ 'rounding.hbs': `{{! Ours. }}\n<p>Fine.</p>\n${line}\n` });
  const [error] = await errorsOf(generate(REFERENCE, { template }));
  expect(error).toMatchObject({ code: 'template', file: join(template, 'rounding.hbs'), line: 3 });
  expect(`${error.message} ${error.hint}`).toMatch(words);
});

test('a misspelt file name is an error', async () => {
  const [error] = await errorsOf(generate(REFERENCE, { template: scratch({ 'equation.hbs': '<p>x</p>' }) }));
  expect(error.hint).toContain('"equations"');
});
