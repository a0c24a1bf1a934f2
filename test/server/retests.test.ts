import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, Packer, Paragraph } from 'docx';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { descriptor } from '../support/devices.js';
import { scratch, write } from '../support/files.js';
import { readPdf } from '../support/pdf.js';
import { serving } from '../support/server.js';

const MARK = 'DRAFT: this is not the report as it was issued';
const bytesOf = ({ base64 }) => Buffer.from(base64, 'base64');
const wordOf = (file, part) =>
  Object.entries(unzipSync(bytesOf(file)))
    .flatMap(([name, bytes]) => (name.startsWith(`word/${part}`) ? strFromU8(bytes) : []))
    .join('');

test('a download is the issued file, or else is marked as a draft', async () => {
  const text = descriptor({});
  const root = scratch({ 'a.yaml': text });
  const { ask, issue } = await serving(root);
  const download = (keys) => ask('download', { name: 'a.yaml', text, format: 'pdf', ...keys });
  expect((await download({})).fileName).toBe('2ABCD-TEST_R-1.pdf');
  const { revision } = await issue('a.yaml');
  expect(await download({})).toEqual({
    fileName: '2ABCD-TEST_R-1_rev1.pdf',
    base64: readFileSync(join(revision.folder, revision.pdf), 'base64'),
  });

  const edited = await download({ text: descriptor({ power: '21 dBm' }) });
  const { pages } = await readPdf(bytesOf(edited));
  expect([edited.fileName, pages.filter((page) => !page.includes(MARK))]).toEqual(['2ABCD-TEST_R-1_DRAFT.pdf', []]);
  expect((await download({ market: 'fcc' })).fileName).toBe('2ABCD-TEST_R-1_fcc_DRAFT.pdf');
  const word = await download({ format: 'docx' });
  expect([word.fileName, wordOf(word, 'header').includes(MARK)]).toEqual(['2ABCD-TEST_R-1_DRAFT.docx', true]);
});

test("a download goes into the lab's report, which must be in the folder", async () => {
  const children = ['Our own words', '{{mpe_report}}'].map((words) => new Paragraph(words));
  const report = await Packer.toBuffer(new Document({ sections: [{ children }] }));
  const device = (path, band = {}) => descriptor(band, { lab: { report: path } });
  const root = join(scratch({ 'out.docx': report, 'in/lab.docx': report, 'in/a.yaml': device('lab.docx') }), 'in');
  const { ask, refusal } = await serving(root);
  const into = (text) => ({ name: 'a.yaml', text, format: 'docx', into: true });
  const look = async (text) => {
    const file = await ask('download', into(text));
    expect(wordOf(file, 'document')).toMatch(/Our own words.*MAXIMUM PERMISSIBLE EXPOSURE/s);
    return [file.fileName, wordOf(file, 'document').includes(MARK)];
  };
  expect(await look(device('lab.docx'))).toEqual(['2ABCD-TEST_R-1_report.docx', false]);
  const { stamps } = await ask('pending', { name: 'a.yaml' });
  await ask('issue', { name: 'a.yaml', stamps, reason: '', by: 'Ann', format: 'docx' });
  expect(await look(device('lab.docx'))).toEqual(['2ABCD-TEST_R-1_rev1_report.docx', false]);
  expect(await look(device('lab.docx', { power: '21 dBm' }))).toEqual(['2ABCD-TEST_R-1_report_DRAFT.docx', true]);
  expect(await refusal('download', into(device('../out.docx')))).toBe('403 outside-folder');
});

test("the list follows an issue, and then a module's retest", async () => {
  const module = (power) => descriptor({ band: 'Module', power }, { fcc_id: '2ABCD-MOD' });
  const host = descriptor({}, { distance: '20 cm', contains: [{ from: 'm.yaml' }] });
  const root = scratch({ 'h.yaml': host, 'm.yaml': module('20 dBm') });
  const { ask, issue } = await serving(root);
  const standing = expect.poll(async () => (await ask('list'))[0].summary?.standing, { timeout: 20_000 });
  await standing.toEqual({ status: 'not-issued' });
  await issue('h.yaml');
  await standing.toEqual({ status: 'issued', revision: 1 });
  const { stamps } = await ask('pending', { name: 'h.yaml' });
  write(root, { 'm.yaml': module('21.0 dBm') });
  expect(await ask('current', { stamps })).toBe(false);
  await standing.toEqual({ status: 'changed', revision: 1, why: ['module'], modules: ['m.yaml'] });
});

test("the page issues nothing on a guessed reading, be it a module's", async () => {
  const root = scratch({
    'm.csv': 'Band,Frequency (MHz),Distance (cm),EIRP (W),Other (dB)\nModule,2450,20,0.01,1',
    'm.yaml': descriptor('m.csv'),
    'h.yaml': descriptor({}, { distance: '20 cm', contains: [{ from: 'm.yaml' }] }),
  });
  const { refusal } = await serving(root);
  for (const name of ['m.yaml', 'h.yaml'])
    for (const action of ['pending', 'issue'])
      expect(await refusal(action, { name, stamps: {}, reason: '', by: '' })).toMatch(/ unconfirmed$/);
  expect(existsSync(join(root, 'archive'))).toBe(false);
});

test('before an issue, the blanks of the cover and the other reports under its ID are named', async () => {
  const exhibit = { layout: 'exhibit', ic_id: undefined, model: 'M', report_number: 'R-2' };
  const root = scratch({ 'a.yaml': descriptor({}), 'b.yaml': descriptor({}, exhibit) });
  const { ask } = await serving(root);
  const first = await ask('pending', { name: 'a.yaml' });
  await ask('issue', { name: 'a.yaml', stamps: first.stamps, reason: '', by: 'A' });
  expect([first, await ask('pending', { name: 'b.yaml' })]).toMatchObject([
    { others: [], blanks: [] },
    { others: ['R-1'], blanks: ['product', 'applicant', 'signatures'] },
  ]);
});
