import { quote } from '../diagnostics/diagnostic.js';
import type { Remark } from '../tree/remarks.js';
import { isMapping, listOf, type Mapping } from '../tree/tree.js';
import { frequencyOfLabel } from '../units/frequency.js';
import { textOf } from './fields.js';

const FIELDS = ['e_field', 'h_field', 'power_density'];

/** What is wrong between the keys of each measurement. */
export function measurementProblems(root: Mapping): Remark[] {
  return listOf(root.measurements).flatMap((row, index) =>
    (isMapping(row) ? [...problemsOf(row, root)] : []).map(
      ([code, path, message, hint]): Remark => [code, ['measurements', index, ...path], message, hint],
    ),
  );
}

function* problemsOf(row: Mapping, root: Mapping): Generator<Remark> {
  const field = FIELDS.find((key) => key in row);
  if (!field && !('sar' in row)) {
    const hint = 'Give "h_field" and "e_field", or "power_density", or "sar".';
    yield ['missing-key', ['h_field'], 'the measurement has no figure', hint];
  } else if (field && 'sar' in row) {
    yield ['conflict', [field], `"sar" and "${field}" are different measurements`, 'Give each a row of its own.'];
  }
  // The report's distance is where people are, which says nothing of where a probe was.
  if (!('distance' in row) && (field || !/\d/.test(textOf(root.distance)))) {
    const hint = 'Add the distance at which it was measured, such as "distance: 20 cm".';
    yield ['missing-key', ['distance'], 'the measurement has no "distance"', hint];
  }
  if (!('frequency' in row) && textOf(row.source) && !frequencyOfLabel(textOf(row.source))) {
    const message = `the label ${quote(textOf(row.source))} does not clearly give the source's frequency`;
    yield ['missing-key', ['source'], message, 'Give the measurement a "frequency", such as 111-205 kHz.'];
  }
}
