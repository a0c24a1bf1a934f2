import { quote } from '../diagnostics/diagnostic.js';
import type { Advised } from '../engine/advice.js';
import type { Obstacle } from '../engine/trial.js';
import { added, lengthText } from '../figures/words.js';
import type { Remark } from '../tree/remarks.js';

/** Why the document leaves out advice that a reader would expect. */
export function* withheldAdvice({ device, conditions, permitted }: Advised): Generator<Remark> {
  if (conditions.obstacle) {
    const message = `no statement for the user manual is given: the device passes as evaluated, but farther away ${inWords(conditions.obstacle)}`;
    const hint = 'A user may stand at any greater distance. Evaluate that case, and give the statement in "notes".';
    yield ['not-advised', ['bands'], message, hint];
  }
  if (permitted?.obstacle) {
    const message = `no gains are permitted: even with them, ${inWords(permitted.obstacle)}`;
    yield ['not-advised', ['permitted_gains'], message, 'Resolve that case first.'];
  } else if (device.showsPermittedGains && permitted?.gains.length === 0) {
    const hint = 'A band has one where it has a conducted power, one antenna gain, a limit, and 20 cm or more.';
    yield ['not-advised', ['permitted_gains'], 'no band has a permitted gain', hint];
  }
}

function inWords({ market, names, distanceM }: Obstacle): string {
  if (distanceM === null) return `${added(names)} together are not shown to pass (${market})`;
  const distance = lengthText(Number(distanceM.toFixed(4))).replace('\u00a0', ' ');
  return `${quote(added(names))} is not shown to pass at ${distance} (${market})`;
}
