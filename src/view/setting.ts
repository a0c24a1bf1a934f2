import type { Device } from '../device/device.js';
import type { Assessment } from '../engine/assessment.js';
import { Rounder } from './rounding.js';
import { worstRows } from './worst.js';

/** What every part of a view is made with. */
export interface Setting {
  device: Device;
  rounder: Rounder;
  /** The indexes of the bands that are printed. */
  rows: number[];
  /** By the index of a band that has a note, its number. */
  marks: Map<number, string>;
}

export function settingOf(assessment: Assessment): Setting {
  const { device } = assessment;
  const all = [...device.bands.keys()];
  const noted = all.filter((index) => device.bands[index]?.note);
  const kept = device.rows === 'all' ? null : new Set([...worstRows(assessment), ...noted]);
  return {
    device,
    rounder: new Rounder(device.rounding),
    rows: all.filter((index) => kept?.has(index) ?? true),
    marks: new Map(noted.map((index, at) => [index, String(device.notes.length + at + 1)])),
  };
}
