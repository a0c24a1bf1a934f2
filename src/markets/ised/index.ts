import { quote } from '../../diagnostics/diagnostic.js';
import { type Market, W_PER_M2 } from '../../rules/market.js';
import { Misread } from '../../units/misread.js';
import { tidy } from '../../units/number.js';
import { RSS_102_5, RSS_102_6 } from './rss-102.js';
import { SC6_1999 } from './safety-code-6.js';

const IC_ID = /^[A-Z0-9]{1,6}-([A-Z0-9]{1,30})$/;

/** The length of an IC ID's second part rests on one source, so a longer one is only doubted. */
const PRODUCT_LENGTH = 11;

function read(text: string): string {
  const id = tidy(text).toUpperCase();
  if (IC_ID.test(id)) return id;
  const hint = 'It is up to 6 letters or digits, a hyphen and up to 11 more, like 3048A-1488.';
  throw new Misread('invalid-value', `${quote(text)} is not an IC ID`, hint);
}

export const ISED: Market<'ised'> = {
  id: 'ised',
  name: 'IC',
  knownAs: ['IC', 'CANADA'],
  identifier: {
    key: 'ic_id',
    label: 'IC',
    description: 'The ISED certification number. It brings the Canadian evaluation.',
    read,
    doubt: (id) =>
      (IC_ID.exec(id)?.[1] ?? '').length > PRODUCT_LENGTH
        ? ['the IC ID has more than 11 characters after its hyphen', 'Check it.']
        : null,
  },
  unit: W_PER_M2,
  editions: [SC6_1999, RSS_102_5, RSS_102_6],
};
