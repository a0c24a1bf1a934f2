import { quote } from '../diagnostics/diagnostic.js';
import { DISTANCE, SEPARATION } from './kinds.js';
import { Misread } from './misread.js';
import { tidy } from './number.js';
import { type Quantity, readQuantity } from './quantity.js';
import { remembered } from './remembered.js';

export interface Separation extends Quantity {
  /** The device may touch the body, and `value` stands in for that. */
  contact?: true;
}

/** The least distance that the rules for portable devices have figures for. */
const CONTACT_M = 0.005;

/** How near people may come. */
export const nearestM = ({ value, contact }: Separation): number => (contact ? 0 : value);

export const inCm = (cm: number): Separation => ({ value: cm / 100, decimals: 2, given: `${cm} cm` });

/** A distance from people. `0 mm`, `<5 mm` and `≤ 0.5 cm` are evaluated at 5 mm. */
export const readSeparation: (text: string) => Separation = remembered((text) => {
  const [, bound, rest = ''] = /^(<=?|≤|≦|under|less than)? ?(.*)$/i.exec(tidy(text)) ?? [];
  const isZero = /^0+([.,]0+)?(?![\d.,])/.test(rest);
  if (!bound && !isZero) return readQuantity(SEPARATION, text);

  const { value } = readQuantity({ ...DISTANCE, range: [0, DISTANCE.range[1], 'from 0 mm up'] }, rest);
  if (value <= CONTACT_M) return { value: CONTACT_M, decimals: 3, given: tidy(text), contact: true };
  throw new Misread('invalid-value', `${quote(text)} gives no least distance`, 'Give the least, or 0 mm for contact.');
});
