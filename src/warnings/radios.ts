import { isKeyword } from '../descriptor/fields.js';
import { type Device, type Row, rowsOf, rowsOfRadio } from '../device/device.js';
import { quote } from '../diagnostics/diagnostic.js';
import type { Assessment, Evaluation } from '../engine/assessment.js';
import type { Remark } from '../tree/remarks.js';
import { fold, type Mapping } from '../tree/tree.js';
import { SAME_BAND } from '../units/frequency.js';
import { unplacedView } from '../view/group.js';
import { settingOf } from '../view/setting.js';

const CODE = 'simultaneous-not-evaluated';
const HINTED_RADIOS = 10;

/** Where what the descriptor says of transmitting together leaves something out. */
export function* radioDoubts(assessment: Assessment, { simultaneous }: Mapping): Generator<Remark> {
  const { device, evaluations } = assessment;
  const risks = evaluations.flatMap((evaluation) => risksOf(evaluation, assessment));
  if (risks.length > 0) {
    const message = `nothing says that these radios cannot transmit together: ${risks.join('; ')}`;
    const undeclared =
      'Add "simultaneous: all" if they can, or "simultaneous: none" if they cannot. If only some can, give each band a "radio" and add groups, like "simultaneous: [[wifi, bluetooth], [lte]]".';
    yield simultaneous
      ? [CODE, ['simultaneous'], message, placingHint(device)]
      : [CODE, ['bands'], message, undeclared];
  }
  const [only, other] = device.radios;
  if (typeof simultaneous === 'string' && isKeyword(simultaneous, 'all') && only && !other && differ(rowsOf(device))) {
    const message = `"all" has nothing to combine: every band names the radio ${quote(only.name)}, so they are taken never to transmit together`;
    const hint = 'Give bands that can transmit together a "radio" each or, if none can, write "simultaneous: none".';
    yield [CODE, ['simultaneous'], message, hint];
  }
}

function risksOf(evaluation: Evaluation, assessment: Assessment): string[] {
  const { market, edition, unplaced } = evaluation;
  if (unplaced?.worst.verdict !== 'evaluation-required') return [];
  const { radios, reason, totals } = unplacedView(unplaced, evaluation, settingOf(assessment));
  const risk = reason ? 'would need further evaluation' : `would total ${totals[0]?.total} times the limit`;
  return [`for ${edition.authority ?? market.name}, ${radios} ${risk}`];
}

function placingHint(device: Device): string {
  const radios = device.unplacedRadios.slice(0, HINTED_RADIOS);
  const unnamed = radios.filter((radio) => !rowsOfRadio(radio, device)[0]?.radio);
  const naming = unnamed.map(({ name }) => `Add "radio: ${name}" to the band ${quote(name)}.`);
  const groups = radios.map(({ name }) => `[${name}]`).join(', ');
  return [
    ...naming,
    `Add each radio that is in no group to its groups or, if it transmits alone, add it as one: ${groups}.`,
  ].join(' ');
}

/** Whether rows are different bands, and not the modes or channels of one. */
function differ(bands: Row[]): boolean {
  const lowsMhz = bands.map(({ rangeMhz }) => rangeMhz[0]);
  return (
    new Set(bands.map(({ label }) => fold(label))).size > 1 || Math.max(...lowsMhz) > SAME_BAND * Math.min(...lowsMhz)
  );
}
