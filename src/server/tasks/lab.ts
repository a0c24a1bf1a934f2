import { join } from 'node:path';
import { failure } from '../../batch/outcome.js';
import { parsed } from '../../descriptor/edit.js';
import { EXAMPLE_BANDS, exampleIdentity } from '../../descriptor/scaffold.js';
import { readYaml } from '../../descriptor/yaml.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { SourceText } from '../../diagnostics/source-text.js';
import { decode } from '../../files/decode.js';
import { LIMITS } from '../../files/limits.js';
import { readInput } from '../../files/read.js';
import { evaluate } from '../../report/evaluate.js';
import { render } from '../../report/render.js';
import { readCsv } from '../../sheet/formats/csv.js';
import { LAB_FILE, pathOf, withNames } from '../folder.js';
import { toBase64 } from './section.js';

/** An example report under a lab file's text. It is only shown, and cannot be issued. */
export async function sample(
  root: string,
  { text }: { text: string },
): Promise<{ pdf: string | null; diagnostics: Diagnostic[] }> {
  const path = join(root, LAB_FILE);
  // The lines are those of the example, and not of the lab file.
  const shown = (all: Diagnostic[]): Diagnostic[] =>
    withNames(root, all).map((each) => (each.file === LAB_FILE ? { ...each, line: null } : each));
  try {
    const lab = text.trim() && parsed(text) ? readYaml(new SourceText(path, text), []) : {};
    const report = await evaluate(
      { path, text: `${exampleIdentity()}\n${EXAMPLE_BANDS}\nlab: ${JSON.stringify(lab)}` },
      { root },
    );
    return { pdf: toBase64((await render(report, 'pdf')).bytes), diagnostics: shown(report.result.diagnostics) };
  } catch (thrown) {
    return { pdf: null, diagnostics: shown(failure(thrown, path).diagnostics) };
  }
}

export function labTable(root: string, { name }: { name: string }): string[][] {
  const file = readInput(pathOf(root, name, 'attachment'), LIMITS.textBytes);
  return readCsv(decode(file, undefined, []))
    .rows.slice(0, 100)
    .map(({ cells }) => cells.slice(0, 100).map(({ text }) => text));
}
