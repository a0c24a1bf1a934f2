import type { Source } from './market.js';

/** The steps that the engine takes in every market. */
export const ENGINE_SOURCES: Source[] = [
  {
    subject: 'A measured field counts by its ratio to the limit under 10 MHz, and by the square of that from there',
    mark: 'our reading',
    source: 'the document gives the method',
    usedBy: ['measured-field'],
  },
  {
    subject: 'Radios that are all measured pass together where their ratios total at most 1',
    mark: 'our reading',
    source: 'the document gives the method',
    usedBy: ['group-measured'],
  },
  {
    subject: 'A field strength from 10 to 30 MHz is converted to a power as in the far field',
    mark: 'our reading',
    source: "labs file it so, though a coil's field falls faster with distance",
    usedBy: ['far-field-conversion'],
  },
];
