import { type Market, type Source, W_PER_M2 } from '../../rules/market.js';
import { EUROPEAN } from '../eu/index.js';

const sources: Source[] = [
  ...EUROPEAN.sources,
  {
    subject: 'The UK uses the same standards as the EU',
    mark: 'one source',
    source: 'no standard was read',
    usedBy: ['limits', 'low-power'],
  },
];

export const UK: Market<'uk'> = {
  id: 'uk',
  name: 'UK',
  knownAs: ['UKCA'],
  unit: W_PER_M2,
  family: 'eu',
  editions: [
    {
      ...EUROPEAN,
      sources,
      id: 'uk-2017',
      citation: 'SI 2017/1206, regulation 6(1)(a); EN 62311:2008',
      from: '2017-12-26',
    },
    {
      ...EUROPEAN,
      sources,
      id: 'uk-2020',
      citation: 'SI 2017/1206, regulation 6(1)(a); EN IEC 62311:2020 and EN 50665:2017',
      from: '2020-01-01',
    },
  ],
};
