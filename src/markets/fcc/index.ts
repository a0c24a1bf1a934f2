import { quote } from '../../diagnostics/diagnostic.js';
import type { Market } from '../../rules/market.js';
import { Misread } from '../../units/misread.js';
import { tidy } from '../../units/number.js';
import { capOf } from './caps.js';
import { FCC_1997, FCC_2021 } from './editions.js';
import { MW_PER_CM2 } from './limits.js';

// 47 CFR §2.926.
const FCC_ID = /^([A-Z][A-Z0-9]{2}|[2-9][A-Z0-9]{4})[A-Z0-9-]{1,14}$/;

function read(text: string): string {
  const id = tidy(text).toUpperCase();
  if (FCC_ID.test(id)) return id;
  const hint =
    'It is a grantee code (3 characters starting with a letter, or 5 starting with 2 to 9), ' +
    'then 1 to 14 letters, digits or hyphens, like C3K1488.';
  throw new Misread('invalid-value', `${quote(text)} is not an FCC ID`, hint);
}

export const FCC: Market<'fcc'> = {
  id: 'fcc',
  name: 'FCC',
  identifier: {
    key: 'fcc_id',
    label: 'FCC ID',
    description: 'The FCC ID. It brings the FCC evaluation.',
    read,
    doubt: (id) =>
      /[01]/.test(FCC_ID.exec(id)?.[1] ?? '')
        ? ['a grantee code holds no 0 or 1', 'Check whether it is the letter O or I.']
        : null,
  },
  unit: MW_PER_CM2,
  editions: [FCC_1997, FCC_2021],
  capOf,
};
