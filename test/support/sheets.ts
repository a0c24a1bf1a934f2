import { join } from 'node:path';
import { check } from '../../src/index.js';
import { scratch } from './files.js';

export const HEAD = 'report_number: R1\ndate: 2026-01-10\nfcc_id: 2ABCD-X\nic_id: 1234A-X\nsimultaneous: none\n';

/** Checks a descriptor whose bands are in this file. */
export function readSheet(content, more = '', options = {}) {
  const folder = scratch({ 'bands.dat': content, 'device.yaml': `${HEAD}bands: bands.dat\n${more}` });
  return check({ path: join(folder, 'device.yaml') }, options);
}

/** Each band's EIRP in dBm, to two decimals. */
export const eirpsOf = ({ bands }) => bands.map(({ eirp_w }) => Number((10 * Math.log10(eirp_w) + 30).toFixed(2)) + 0);

export const said = (diagnostics) => diagnostics.map(({ message, hint }) => `${message} ${hint}`).join('\n');

/** For `lab.tables` under RSS-102 Issue 6. The cells that the product does not carry are made up. */
export const LAB_TABLE = [
  'MHz,<=5 mm,10 mm,15 mm,20 mm,25 mm,30 mm,35 mm,40 mm,45 mm,>=50 mm',
  ...['<=300', 450, 835, 1900].map((mhz) => `${mhz},4,8,17,33,57,60,70,80,90,100`),
  '2450,3,7,16,32,56,60,70,80,90,100',
  '3500,2,6,15,29,50,60,70,80,90,100',
  '5800,1,5,13,23,32,60,70,80,90,100',
].join('\n');

/** All that is said, but for the one warning that a guessed reading always has. */
export const besidesGuess = ({ diagnostics }) => diagnostics.filter(({ code }) => code !== 'unconfirmed');

/** What that warning lists as not read, or in doubt. */
export const unreadOf = ({ diagnostics }) =>
  diagnostics.find(({ code }) => code === 'unconfirmed')?.message.split('Not read, or in doubt:')[1] ?? '';

/** A result without what tells one kind of reading from another. */
export const figuresOf = (result) => ({ ...result, reading: undefined, diagnostics: besidesGuess(result) });
