import { LOW_MHZ } from '../device/emission.js';
import { quote } from '../diagnostics/diagnostic.js';
import { type Assessment, complies } from '../engine/assessment.js';
import { grouped } from '../figures/words.js';
import type { Remark } from '../tree/remarks.js';
import { fold } from '../tree/tree.js';
import { formatRange, frequencyOfLabel, isFarFrom } from '../units/frequency.js';

/** Once for each measured source that passes somewhere, what makes that pass doubtful. */
export function* measurementDoubts({ evaluations }: Assessment): Generator<Remark> {
  const passing = evaluations.flatMap(({ measured }) =>
    measured.filter(complies).map(({ measurement }) => measurement),
  );
  for (const positions of grouped(passing, ({ label, rangeMhz }) => [fold(label), rangeMhz])) {
    const [{ index, label, rangeMhz }] = positions;
    const named = frequencyOfLabel(label);
    if (named && isFarFrom(rangeMhz, named)) {
      const message = `${formatRange(rangeMhz)} MHz is far from the label ${quote(label)}`;
      yield ['implausible', ['measurements', index, 'frequency'], message, 'Check its unit.'];
    }
    const electricOnly = positions.find(({ eVm, hAm }) => eVm && !hAm);
    if (electricOnly && rangeMhz[0] < LOW_MHZ) {
      const message = `${quote(electricOnly.name)} passes on its electric field alone`;
      const hint =
        'Under 10 MHz it says nothing of the magnetic field, which mostly decides for a coil. Add "h_field".';
      yield ['implausible', ['measurements', electricOnly.index, 'e_field'], message, hint];
    }
  }
}
