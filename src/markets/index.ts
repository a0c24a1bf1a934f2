import type { Edition, Market } from '../rules/market.js';
import { AU } from './au/index.js';
import { EU } from './eu/index.js';
import { FCC } from './fcc/index.js';
import { ICNIRP } from './icnirp/index.js';
import { ISED } from './ised/index.js';
import { NZ } from './nz/index.js';
import { UK } from './uk/index.js';

/** In the order in which a section shows them. */
const LIST = [FCC, ISED, EU, UK, AU, NZ, ICNIRP];

export type MarketId = (typeof LIST)[number]['id'];

export const MARKETS: Market<MarketId>[] = LIST;
export const EDITIONS: Edition[] = MARKETS.flatMap(({ editions }) => editions);
/** Those with a table that a lab may complete. */
export const PARTIAL_EDITIONS = EDITIONS.filter(({ partialTable }) => partialTable);
export const IDENTIFIERS = MARKETS.flatMap(({ identifier }) => identifier ?? []);
export const PROCEDURES = [...new Set(EDITIONS.flatMap(({ procedures = {} }) => Object.keys(procedures)))];
/** Those whose service rules `caps` may name. */
export const CAPPING_MARKETS = MARKETS.filter(({ capOf }) => capOf);
