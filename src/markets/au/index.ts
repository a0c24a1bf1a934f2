import { type Market, W_PER_M2 } from '../../rules/market.js';
import { LEVELS_2020 } from '../icnirp/levels.js';

export const AU: Market<'au'> = {
  id: 'au',
  name: 'Australia',
  knownAs: ['RCM', 'AUSTRALIA'],
  unit: W_PER_M2,
  family: 'icnirp',
  editions: [
    {
      id: 'au-2021',
      citation: 'Radiocommunications Equipment (General) Rules 2021, Schedule 4; ARPANSA RPS S-1; AS/NZS 2772.2:2016',
      from: '2021-11-13',
      ...LEVELS_2020,
    },
  ],
};
