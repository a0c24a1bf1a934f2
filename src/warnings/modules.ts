import { inModule, type Joined } from '../descriptor/modules.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { isError } from '../diagnostics/mpe-error.js';
import { assess } from '../engine/assess.js';
import type { Assessment } from '../engine/assessment.js';
import { withMinimumDistance } from '../engine/minimum-distance.js';
import type { Doubt, TrialKey } from '../sheet/doubt.js';
import { weighSheet } from './sheet.js';
import { onBands, weighDoubts } from './weigh.js';

/** The host decides these, whatever the module's spreadsheet says. */
const OF_THE_HOST: TrialKey[] = ['distance', 'placement', 'sar'];

/** What is in doubt in a module's spreadsheet: for the module itself, and tried again in the host. */
export function moduleDoubts(module: Joined, host: Assessment): Diagnostic[] {
  const { sheet, places, source } = module;
  if (!sheet) return [];
  const { found, unconfirmed } = weighSheet(sheet, module, assess(withMinimumDistance(module.device)));
  const own = new Map([...places].map(([before, after]) => [after, before]));
  const moved = (doubt: Doubt): Doubt =>
    onBands({ ...doubt, trials: doubt.trials.filter(({ key }) => !OF_THE_HOST.includes(key)) }, (index) =>
      own.get(index),
    );
  const tried = sheet.doubts.filter(({ isCredit }) => !isCredit || sheet.status !== 'guessed').map(moved);
  const inHost = found.some(isError) ? [] : weighDoubts(tried, host).flatMap((each) => each ?? []);
  const all = [...found, ...inHost.filter(isError)].map((each) => inModule(each, source.file));
  return unconfirmed ? [unconfirmed.diagnostic, ...all] : all;
}
