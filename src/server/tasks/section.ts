import { failure } from '../../batch/outcome.js';
import { pathAt } from '../../descriptor/inputs.js';
import { levelsOf, rowsOfRadio } from '../../device/device.js';
import type { Emission } from '../../device/emission.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { DB } from '../../figures/precisions.js';
import type { Rounder } from '../../figures/rounding.js';
import { evaluate } from '../../report/evaluate.js';
import { deviceId } from '../../report/file-name.js';
import { render } from '../../report/render.js';
import { type Findings, findingsOf } from '../../results/findings.js';
import { wToDbm } from '../../units/decibel.js';
import { formatRange } from '../../units/frequency.js';
import { settingOf } from '../../view/setting.js';
import { pathOf, type Stamps, stamping, withNames } from '../folder.js';
import { type Mend, mendsOf } from './remedies.js';

const MOST_BANDS = 100;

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
  /** The first of them, with the EIRP that is evaluated. */
  bands: Record<
    'label' | 'name' | 'radio' | 'frequency' | 'power' | 'tolerance' | 'gain' | 'chains' | 'eirp',
    string
  >[];
  /** Those that have names, and so can be put in groups. */
  radios: string[];
  remedies: Mend[];
  hasLabReport: boolean;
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

function bandRow({ band, eirpW }: Emission, rounder: Rounder): Section['bands'][number] {
  const { label, name, radio, source, declared } = band;
  const levels = source.kind === 'power' ? levelsOf(source) : { powers: [], gains: [] };
  const [power = '', gain = ''] = [levels.powers, levels.gains].map((all) =>
    [...new Set(all.map(({ given }) => given))].join(', '),
  );
  const chains = source.kind === 'power' ? String(declared.chains) : '';
  const frequency = formatRange(band.rangeMhz) + (band.frequencyFromLabel ? ' (by name)' : '');
  const tolerance = band.tuneUpDb?.given ?? '';
  return {
    label,
    name,
    radio,
    frequency,
    power,
    tolerance,
    gain,
    chains,
    eirp: `${rounder.up(wToDbm(eirpW), DB)} dBm`,
  };
}

/** @param typed With `market`, the PDF is that market's alone. The findings are always those of all. */
export async function preview(root: string, { name, text, market }: Typed & { market?: string }): Promise<Preview> {
  const path = pathOf(root, name, 'descriptor');
  const [stamps, onRead] = stamping(root);
  try {
    const report = await evaluate({ path, text }, { root }, onRead);
    const { result, assessment } = report;
    const { rounder } = settingOf(assessment);
    const diagnostics = [...result.diagnostics];
    const section: Section = {
      id: deviceId(result),
      markets: assessment.evaluations.map(({ market, edition }) => ({
        id: market.id,
        name: edition.authority ?? market.name,
      })),
      findings: findingsOf(assessment),
      bands: assessment.emissions.slice(0, MOST_BANDS).map((each) => bandRow(each, rounder)),
      radios: assessment.device.radios.flatMap((radio) => rowsOfRadio(radio, assessment.device)[0]?.radio || []),
      remedies: await mendsOf(root, report),
      hasLabReport: pathAt(report.tree, ['lab', 'report']) !== undefined,
      pdf: null,
    };
    try {
      const isOne = section.markets.some(({ id }) => id === market);
      const shown = isOne ? await evaluate({ path, text }, { root, market }) : report;
      section.pdf = toBase64((await render(shown, 'pdf')).bytes);
    } catch (thrown) {
      diagnostics.push(...failure(thrown, path).diagnostics);
    }
    return { section, diagnostics: withNames(root, diagnostics), stamps };
  } catch (thrown) {
    return { section: null, diagnostics: withNames(root, failure(thrown, path).diagnostics), stamps };
  }
}
