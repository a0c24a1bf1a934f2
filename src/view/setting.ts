import { type Device, keyOf, rowsOf } from '../device/device.js';
import type { Assessment, Evaluation, Finding } from '../engine/assessment.js';
import { worstRows } from '../engine/worst.js';
import { Rounder } from '../figures/rounding.js';

/** What every part of a view is made with. */
export interface Setting {
  device: Device;
  rounder: Rounder;
  /** The bands that are printed, by their place in the descriptor. Every measurement is. */
  printed: Set<number>;
  /** By the key of a row that has a note, its number. */
  marks: Map<string, string>;
}

export function settingOf(assessment: Assessment): Setting {
  const { device } = assessment;
  const kept = device.rows === 'all' ? null : new Set(worstRows(assessment));
  const noted = rowsOf(device).filter(({ note }) => note);
  return {
    device,
    rounder: new Rounder(device.rounding),
    printed: new Set(device.bands.flatMap(({ index, note }) => (note || (kept?.has(index) ?? true) ? index : []))),
    marks: new Map(noted.map((row, at) => [keyOf(row), String(device.notes.length + at + 1)])),
  };
}

export const printedFindings = ({ findings }: Evaluation, { printed }: Setting): Finding[] =>
  findings.filter(({ emission }) => printed.has(emission.band.index));
