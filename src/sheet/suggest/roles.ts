import { DISTANCE, FIELD_STRENGTH, FREQUENCY, GAIN, POWER } from '../../units/kinds.js';
import { isUnitOf, type Kind } from '../../units/quantity.js';
import { isFieldUnit, isOneOf, isRated, POWERS, type Role } from '../roles.js';
import type { Words } from './heading.js';
import { type Concept, isQuantity } from './vocabulary.js';

/** Columns whose figures are not read, though they may stand under a heading for an input. */
export const WORDY = ['ignore', 'mode', 'radio', 'antenna', 'remarks'] as const;

const isDensityUnit = (unit: string): boolean => /w\/c?m/i.test(unit);

const LEVEL = 'max peak average timed target tuneup including tolerance measured calculated total each range test';
const PORT = 'antenna chain mimo channel conducted result';

/** A role, the says that a heading must have for it, and those that it may have. The first that fits is taken. */
const RULES: [Role, needs: string, may: string][] = [
  ['band', 'band', 'frequency test range type technology network mode channel'],
  ['mode', 'mode', 'test type technology channel harmless relative max'],
  ['radio', 'radio', 'type'],
  ['frequency', 'frequency', 'test range max mid min channel measured calculated'],
  ['measured_at', 'measured', ''],
  ['measured_at', 'measured distance', 'test'],
  ['distance', 'distance', 'test antenna exposure'],
  ['distance', 'distance test', 'min'],
  ['min_distance', 'distance', 'min calculated result exposure limit'],
  ['tune_up', 'tolerance', 'tuneup max range'],
  ['tune_up', 'tuneup', ''],
  ['tune_up', 'tolerance power', 'conducted'],
  ['tune_up', 'tolerance target', ''],
  ['max_eirp', 'eirp cap', 'max'],
  ['max_erp', 'erp cap', 'max'],
  // A SAR can make a pass, and a plain "SAR" may be a limit, an estimate, or a measurement that is not yet scaled.
  ['sar', 'sar', 'max'],
  ['placement', 'placement', ''],
  ['eirp', 'eirp', `${LEVEL} power radiated result`],
  ['erp', 'erp', `${LEVEL} power radiated result`],
  ['field_strength', 'field', 'max peak average measured test radiated'],
  ['field', 'field', 'max calculated result exposure'],
  ['ignore', 'min tuneup', 'power limit conducted'],
  ['power', 'tuneup limit', 'power max conducted'],
  ['power', 'power', `${LEVEL} ${PORT}`],
  ['directional_gain', 'directional gain', 'max peak antenna mimo total correlated'],
  ['gain', 'gain', 'max peak antenna chain each target'],
  ['cable_loss', 'loss', 'min'],
  ['duty_cycle', 'duty', 'max ratio'],
  ['chains', 'chains', 'count amount mimo'],
  ['chains', 'count chain', ''],
  ['chains', 'amount chain', ''],
  ['chains', 'amount antenna', ''],
  ['correlated', 'correlated', ''],
  ['ground_reflection', 'reflection', ''],
  ['ratio', 'ratio', 'exposure limit density power result max total calculated'],
  ['result', 'result', 'test exposure calculated'],
  ['antenna', 'antenna', 'count chain test'],
  ['antenna', 'chain', ''],
  ['remarks', 'remarks', ''],
];

/** What a unit says of a heading that names no quantity, such as "Ant 1 (dBm)". */
const IMPLIED: [Kind, Concept][] = [
  [POWER, 'power'],
  [GAIN, 'gain'],
  [FREQUENCY, 'frequency'],
  [DISTANCE, 'distance'],
  [FIELD_STRENGTH, 'field'],
];

const HARMLESS: Concept[] = ['harmless', 'type', 'technology', 'network', 'channel', 'count', 'maker'];

/** The role that a heading's words give its column, or `null` where they are not understood. */
export function roleOf(heading: Words): Role | null {
  const { says, strangers, unit, chain } = heading;
  const role = strangers.length === 0 ? ruledRole(heading) : null;
  if (heading.tolerance && !isOneOf(POWERS, role)) return null;
  if (role === 'power' && chain) return 'chain_power';
  if (role === 'power' && says.has('measured') && !isRated(heading)) return 'measured_power';
  if (role === 'gain' && chain) return 'chain_gain';
  if (role === 'ratio' && isUnitOf(POWER, unit)) return 'ignore';
  if (role === 'result' && unit) return isDensityUnit(unit) ? 'density' : null;
  if (role) return chain ? null : role;

  // The sheet's own results cannot raise the exposure, so other words may stand beside theirs.
  const isLimit = says.has('limit') && !isRated(heading);
  if (/a\/m|^[uμ]t$/i.test(unit)) return 'ignore';
  if ((isDensityUnit(unit) || isFieldUnit(unit)) && isLimit) return 'limit';
  if (isDensityUnit(unit)) return strangers.length === 0 || says.has('density') ? 'density' : null;
  // An "upper limit" may be that of the tune-up.
  if (isLimit && says.has('max') && /^(db|dbm|m?w)$/i.test(unit) && !says.has('eirp')) return null;
  if (isLimit) return unit === '' && (says.has('density') || !says.has('power')) ? 'limit' : 'ignore';
  if (says.has('density') && !unit && strangers.length === 0) return 'density';
  if (strangers.length > 0) return null;
  const namesInput = [...says].some(isQuantity) || isRated(heading) || says.has('mimo');
  const isHarmless =
    says.has('harmless') || says.has('relative') || (!namesInput && HARMLESS.some((each) => says.has(each)));
  // A harmless word does not make a "Tune-up Margin" or a "Gain Offset" harmless.
  const isLevel = /^(db[mwid]?|m?w)$/i.test(unit);
  const couldRaise =
    says.has('tolerance') || (isLevel && (isRated(heading) || says.has('gain') || says.has('relative')));
  return isHarmless && !couldRaise ? 'ignore' : null;
}

function ruledRole({ says, unit, chain }: Words): Role | null {
  const all = new Set<string>(says);
  // Who declares a figure does not change what it is.
  all.delete('maker');
  if ([...says].every((each) => !isQuantity(each)) && (says.size > 0 || chain)) {
    for (const [kind, concept] of IMPLIED) if (isUnitOf(kind, unit)) all.add(concept);
  }
  if (isUnitOf(FIELD_STRENGTH, unit) && /db/i.test(unit) && all.delete('power')) all.add('field');
  const fits = ([, needs, may]: (typeof RULES)[number]): boolean => {
    const [needed, allowed] = [needs.split(' '), `${needs} ${may}`.split(' ')];
    return needed.every((each) => all.has(each)) && [...all].every((each) => allowed.includes(each));
  };
  return RULES.find(fits)?.[0] ?? null;
}
