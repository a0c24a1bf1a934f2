import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import { withOlderFields } from '../src/compat/view.js';
import { evaluate } from '../src/report/evaluate.js';
import { toView } from '../src/view/view.js';

const asText = (_, value) => value?.toHTML?.().replace(/<\/?sup>/g, '^') ?? value;

/** The peer: our own front end, then Typst in place of Handlebars and pdfkit. Runs from the repository's root. */
export async function main([input, output]) {
  const fontBlobs = ['regular', 'bold'].map((face) => readFileSync(`dist/fonts/${face}.ttf`));
  const typst = NodeCompiler.create({ workspace: 'bench', fontArgs: [{ fontBlobs }] });
  const paths = statSync(input).isDirectory() ? readdirSync(input).map((name) => join(input, name)) : [input];
  mkdirSync(output, { recursive: true });
  for (const path of paths) {
    const { assessment } = await evaluate({ path }, {});
    const view = JSON.stringify(withOlderFields(toView(assessment, false, []), assessment), asText);
    const options = { pdfStandard: 'a-2b', pdfTags: true, creationTimestamp: 1299801600 };
    const pdf = typst.pdf({ mainFilePath: 'bench/section.typ', inputs: { view } }, options);
    writeFileSync(join(output, `${basename(path)}.pdf`), pdf);
    // As its documentation advises: recent work stays cached, and memory stays bounded.
    typst.evictCache(10);
  }
}
