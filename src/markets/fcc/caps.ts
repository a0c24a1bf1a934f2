import type { Cap, Row } from '../../device/device.js';
import { namedBand } from '../../units/band-names.js';
import { readPower } from '../../units/levels.js';
import type { RangeMhz } from '../../units/range.js';

// The caps of 47 CFR on mobile stations. Where a rule has a lower one for hand-held stations, that is taken.
// The rules name frequencies, so the band numbers are a mapping, in which an NR band has the cap of its LTE twin.

type Rule = [power: string, kind: Cap['kind'], section: string];

const BY_NAME: [numbers: number[], others: string[], ...Rule][] = [
  [[5], ['GSM 850', 'WCDMA V'], '7 W', 'erp', '§22.913'],
  [[2, 25], ['GSM 1900', 'WCDMA II'], '2 W', 'eirp', '§24.232(c)'],
  [[4, 66, 70], ['WCDMA IV'], '1 W', 'eirp', '§27.50(d)(4)'],
  [[13], [], '3 W', 'erp', '§27.50(b)(10)'],
  [[12, 17, 71, 85], [], '3 W', 'erp', '§27.50(c)(10)'],
  [[14], [], '3 W', 'erp', '§90.542(a)(7)'],
  [[7, 38, 41], [], '2 W', 'eirp', '§27.50(h)(2)'],
];

const BY_FREQUENCY: [RangeMhz, ...Rule][] = [
  [[3450, 3550], '1 W', 'eirp', '§27.50(k)(3)'],
  [[3700, 3980], '1 W', 'eirp', '§27.50(j)(3)'],
];

export function capOf({ label, rangesMhz }: Row): Cap | null {
  const name = namedBand(label)?.name ?? '';
  const number = Number(/^(?:LTE B|NR n)(\d+)$/.exec(name)?.[1]);
  const named = BY_NAME.filter(([numbers, others]) => numbers.includes(number) || others.includes(name));
  // NR n77 reaches past both ranges, and is used in the United States only within them.
  const reached = BY_FREQUENCY.filter(([[from, to]]) =>
    rangesMhz.some(([low, high]) => (name ? low < to && high > from : low >= from && high <= to)),
  );
  const rules = [...named.map(([, , ...rule]) => rule), ...reached.map(([, ...rule]) => rule)];
  if (!rules[0]) return null;
  const [power, kind] = rules[0];
  return {
    kind,
    powerDbm: readPower(power),
    from: { market: 'fcc', rule: rules.map(([, , section]) => section).join(', ') },
  };
}
