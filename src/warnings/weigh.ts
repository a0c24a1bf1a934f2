import type { Band, Device } from '../device/device.js';
import { emissionOf } from '../device/emission.js';
import { type Diagnostic, quote } from '../diagnostics/diagnostic.js';
import { assess } from '../engine/assess.js';
import { type Assessment, complies, sumsOf, type Verdict } from '../engine/assessment.js';
import { LIMITS } from '../files/limits.js';
import type { Doubt, Trial, TrialKey } from '../sheet/doubt.js';
import { reread } from './reread.js';

/** What follows the value in "with 3 dBi as the gain". */
export const READ_AS: Record<TrialKey, string> = {
  power: 'as the power',
  eirp: 'as the EIRP',
  gain: 'as the gain',
  tune_up: 'as the tolerance',
  extra: 'on top of the power',
  chains: 'chains',
  distance: 'as the distance',
  frequency: 'as the frequency',
  cable_loss: 'of loss',
  duty_cycle: 'as the duty cycle',
  placement: 'as the placement',
  sar: 'as the SAR',
  correlated: 'for correlated',
  ground_reflection: 'for ground reflection',
};

/** The bands that may be evaluated again, over all trials. Past this, doubts are only tried all together. */
const BUDGET = 40 * LIMITS.bands;

/** In place of a band's index. */
export const ONLY_A_SUM = -1;

/** Each doubt as an error, where some trial of it would undo a pass; as a warning; or `null` where it is not worth a word. */
export function weighDoubts(doubts: Doubt[], assessment: Assessment): (Diagnostic | null)[] {
  const { device } = assessment;
  const undone = (bands: Band[]): number | null => undonePass(assessment, { bands });
  const together: Trial[][] = [];
  let budget = BUDGET;

  const weighed = doubts.map(({ diagnostic, trials, quiet }) => {
    const raising = trials.filter((trial) => applied(device.bands, [trial]) !== device.bands);
    // Other trials raise a band through its tolerance, which would hide a tolerance that is tried after them.
    if (raising.some(({ key }) => key === 'tune_up')) together.unshift(raising);
    else if (raising.length > 0) together.push(raising);
    for (const trial of raising) {
      budget -= device.bands.length;
      const bands = applied(device.bands, [trial]);
      const at = budget < 0 ? null : undone(bands);
      if (at === null) continue;
      const changed = bands.filter((band, each) => band !== device.bands[each]);
      const { index = 0 } = changed.find((band) => band.index === at) ?? changed[0] ?? {};
      const subject =
        at === ONLY_A_SUM ? 'the radios together' : quote(bands.find((band) => band.index === at)?.name ?? '');
      return {
        raises: true,
        diagnostic: asError(
          diagnostic,
          `with ${trial.valueFor(index)} ${READ_AS[trial.key]}, ${subject} would not pass`,
        ),
      };
    }
    return { raises: raising.length > 0, diagnostic: quiet && raising.length === 0 ? null : diagnostic };
  });

  const hasNoError = weighed.every(({ diagnostic }) => diagnostic?.severity !== 'error');
  const addUp = hasNoError && together.length > 1 && undone(together.reduce(applied, device.bands)) !== null;
  return weighed.map(({ raises, diagnostic }) =>
    diagnostic && addUp && raises
      ? asError(diagnostic, 'together with the other doubts, it could undo a pass')
      : diagnostic,
  );
}

/** A spreadsheet's doubt, for a device whose bands are not just its rows. `rowOf` gives a band's place among those. */
export function onBands(doubt: Doubt, rowOf: (index: number) => number | undefined): Doubt {
  const trials = doubt.trials.map(
    ({ key, valueFor }): Trial => ({
      key,
      valueFor: (index) => {
        const row = rowOf(index);
        return row === undefined ? undefined : valueFor(row);
      },
    }),
  );
  return { ...doubt, trials };
}

function asError(diagnostic: Diagnostic, cause: string): Diagnostic {
  return { ...diagnostic, severity: 'error', code: 'ambiguous', message: `${diagnostic.message}; ${cause}` };
}

/** Each band under whichever trial exposes most. The same list, where none changes. */
export function applied(bands: Band[], trials: Trial[]): Band[] {
  const densityOf = (band: Band): number => emissionOf(band).densityWm2;
  const changed = bands.map((band) =>
    trials
      .map(({ key, valueFor }) => reread(band, key, valueFor(band.index)))
      .reduce(
        (worst, each) => (each !== band && (worst === band || densityOf(each) > densityOf(worst)) ? each : worst),
        band,
      ),
  );
  return changed.some((band, index) => band !== bands[index]) ? changed : bands;
}

/** The index of a band that passed and no longer does, `ONLY_A_SUM`, or `null` where every pass holds. */
export function undonePass(before: Assessment, change: Partial<Device>): number | null {
  const { device, evaluations } = before;
  const after = assess({ ...device, ...change }, evaluations.length === 1 ? evaluations[0]?.market.id : undefined);
  const pairs = before.evaluations.map(
    (evaluation, market) => [evaluation, after.evaluations[market] ?? evaluation] as const,
  );
  const firstUndone = (was: { verdict: Verdict }[], now: typeof was): number =>
    was.findIndex((each, index) => complies(each) && !complies(now[index] ?? each));
  const band = Math.max(
    ...pairs.map(([was, now]) => was.findings[firstUndone(was.findings, now.findings)]?.emission.band.index ?? -1),
  );
  if (band >= 0) return band;
  return pairs.some(([was, now]) => firstUndone(sumsOf(was), sumsOf(now)) >= 0) ? ONLY_A_SUM : null;
}
