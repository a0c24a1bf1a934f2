import { type Device, type Radio, type Row, rowsOfRadio } from '../device/device.js';
import { fold } from '../tree/tree.js';
import { checked } from './checked.js';
import type { DescriptorData } from './schema.js';

type Rows = Pick<Device, Row['list']>;
type Simultaneous = DescriptorData['simultaneous'];

/** By folded name. A row that names no radio has a key that no name can be. */
type Radios = Map<string, Radio>;

/** The radios that some rows belong to, and which of them transmit together. */
export function toRadios(
  rows: Rows,
  simultaneous: Simultaneous,
): Pick<Device, 'radios' | 'groups' | 'loneRadios' | 'unplacedRadios'> {
  const radios = radiosOf(rows);
  const groups = groupsOf(simultaneous, radios);
  const grouped = new Set(groups?.flat());
  const named = new Set(Array.isArray(simultaneous) ? simultaneous.flat().map(fold) : []);
  const [loneRadios, unplaced]: [Radio[], Radio[]] = [[], []];
  for (const [key, radio] of radios) {
    if (!grouped.has(radio)) (typeof simultaneous === 'string' || named.has(key) ? loneRadios : unplaced).push(radio);
  }
  return { radios: [...radios.values()], groups, loneRadios, unplacedRadios: onceForEachLabel(unplaced, rows) };
}

/** A band that names no radio is one of its own, and so are the positions of one measured source together. */
function radiosOf({ bands, measurements }: Rows): Radios {
  const radios: Radios = new Map();
  for (const row of [...bands, ...measurements]) {
    const [own, name] = row.list === 'bands' ? [row.index, row.name] : [[fold(row.label), row.rangeMhz], row.label];
    const key = row.radio ? fold(row.radio) : `\n${JSON.stringify(own)}`;
    const radio = radios.get(key) ?? { name: row.radio || name, bands: [], measurements: [] };
    radio[row.list].push(row.index);
    radios.set(key, radio);
  }
  return radios;
}

function groupsOf(simultaneous: Simultaneous, radios: Radios): Radio[][] | null {
  if (Array.isArray(simultaneous)) {
    // A flat list of names is one group, and a group of one says that its radio transmits alone.
    const listed = simultaneous.every((each) => Array.isArray(each)) ? simultaneous : [simultaneous.flat()];
    return listed
      .filter((names) => names.length > 1)
      .map((names) => names.map((name) => checked(radios.get(fold(name)))));
  }
  if (simultaneous === 'none' || radios.size === 1) return [];
  return simultaneous === 'all' ? [[...radios.values()]] : null;
}

function onceForEachLabel(radios: Radio[], rows: Rows): Radio[] {
  const merged = new Map<Radio | string, Radio>();
  for (const radio of radios) {
    const row = checked(rowsOfRadio(radio, rows)[0]);
    const isOwn = row.radio || row.list === 'measurements';
    const known = merged.get(fold(row.label));
    if (isOwn) merged.set(radio, radio);
    else if (known) known.bands.push(...radio.bands);
    else merged.set(fold(row.label), { name: row.label, bands: [...radio.bands], measurements: [] });
  }
  return [...merged.values()];
}
