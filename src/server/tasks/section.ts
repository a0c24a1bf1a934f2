import { failure } from '../../batch/outcome.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { evaluate } from '../../report/evaluate.js';
import { deviceId } from '../../report/file-name.js';
import { type Findings, findingsOf } from '../../report/findings.js';
import { render } from '../../report/render.js';
import { pathOf, type Stamps, stamping, withNames } from '../folder.js';

/** A descriptor as it stands in the editor. */
export interface Typed {
  name: string;
  text: string;
}

export interface Download {
  fileName: string;
  base64: string;
}

export interface Section {
  /** What the archive knows the device by. */
  id: string;
  markets: { id: string; name: string }[];
  findings: Findings;
  /** `null` where it alone cannot be made. */
  pdf: string | null;
}

export interface Preview {
  /** `null` where the device cannot be evaluated. */
  section: Section | null;
  diagnostics: Diagnostic[];
  stamps: Stamps;
}

export const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

export async function preview(root: string, { name, text }: Typed): Promise<Preview> {
  const path = pathOf(root, name, 'descriptor');
  const [stamps, onRead] = stamping(root);
  try {
    const report = await evaluate({ path, text }, { root }, onRead);
    const { result, assessment } = report;
    const diagnostics = [...result.diagnostics];
    const section: Section = {
      id: deviceId(result),
      markets: assessment.evaluations.map(({ market, edition }) => ({
        id: market.id,
        name: edition.authority ?? market.name,
      })),
      findings: findingsOf(assessment),
      pdf: null,
    };
    try {
      section.pdf = toBase64((await render(report, 'pdf')).bytes);
    } catch (thrown) {
      diagnostics.push(...failure(thrown, path).diagnostics);
    }
    return { section, diagnostics: withNames(root, diagnostics), stamps };
  } catch (thrown) {
    return { section: null, diagnostics: withNames(root, failure(thrown, path).diagnostics), stamps };
  }
}
