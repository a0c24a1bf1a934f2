import { type Market, W_PER_M2 } from '../../rules/market.js';
import { LEVELS_1998 } from '../icnirp/levels.js';

export const NZ: Market<'nz'> = {
  id: 'nz',
  name: 'New Zealand',
  knownAs: ['RCM', 'NEW ZEALAND'],
  unit: W_PER_M2,
  family: 'icnirp',
  editions: [
    {
      id: 'nz-1999',
      citation: 'ICNIRP 1998, on which NZS 2772.1:1999 is based',
      from: null,
      ...LEVELS_1998,
    },
  ],
};
