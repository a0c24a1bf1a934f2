import { evaluate } from '../../report/evaluate.js';
import { type Format, fileStem } from '../../report/file-name.js';
import { render } from '../../report/render.js';
import { pathOf } from '../folder.js';
import { type Download, type Typed, toBase64 } from './section.js';

export async function download(
  root: string,
  { name, text, format, market }: Typed & { format: Format; market?: string },
): Promise<Download> {
  const report = await evaluate({ path: pathOf(root, name, 'descriptor'), text }, { root, market });
  const { bytes } = await render(report, format);
  return { fileName: `${fileStem(report.result, market)}.${format}`, base64: toBase64(bytes) };
}
