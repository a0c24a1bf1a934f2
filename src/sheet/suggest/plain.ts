import { asEntry, UNIT } from '../notation.js';
import { sortRows } from '../read/rows.js';
import { ROLES, type Role } from '../roles.js';
import type { Sheet } from '../table.js';

/**
 * The headings that have one meaning, besides each role's own name as in a descriptor. "Cable Loss" and "Duty Cycle" are
 * not among them, since they may be the test's: a plain sheet has `cable_loss` and `duty_cycle`.
 */
const PLAIN_HEADINGS: Partial<Record<Role, string[]>> = {
  distance: ['Separation', 'Separation Distance'],
  power: ['Output Power', 'Conducted Power', 'Max Tune-up Power'],
  measured_power: ['Measured Power'],
  tune_up: ['Tolerance', 'Tune-up Tolerance'],
  gain: ['Antenna Gain'],
  directional_gain: ['Directional Gain'],
  density: ['Power Density'],
};

/** Whether a workbook is one table with such headings, and nothing else. */
export function isPlain([sheet, ...others]: Sheet[]): boolean {
  const [table, ...more] = sheet?.tables ?? [];
  if (!sheet || !table || others.length + more.length + sheet.loose.length + sheet.grid.asides.length > 0) return false;
  const { bands } = sortRows(table, sheet);
  const isListed = table.columns.every(({ title, role, index, hidden }) => {
    const words = asEntry(
      title.replace(/(?<=[ ([])[^ ]+$/, (last) => last.replace(UNIT, '')).replace(/[([] ?[)\]]/, ''),
    );
    if (!title) return bands.every(({ cells }) => !cells[index]?.text);
    return (
      role !== null &&
      !hidden &&
      [...ROLES.filter((each) => each === role), ...(PLAIN_HEADINGS[role] ?? [])].map(asEntry).includes(words)
    );
  });
  return isListed && !table.headingColumns && bands.length === table.body.length;
}
