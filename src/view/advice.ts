import { type Band, type Device, keyOf, type Row, rowsOf } from '../device/device.js';
import type { Advised } from '../engine/advice.js';
import { calculatedMinimumM, establishedFrom, isMeasured, positionsOf } from '../engine/conditions.js';
import { type Distances, type Obstacle, type Use, useOf } from '../engine/trial.js';
import { DUTY, FIELD, METRES } from '../figures/precisions.js';
import { distanceToKeep, type Rounder, round } from '../figures/rounding.js';
import { added, grouped, lengthText, listed } from '../figures/words.js';
import { groupBy, highest } from '../lists.js';
import { fold } from '../tree/tree.js';
import { nearestM } from '../units/separation.js';
import type { View } from './fields.js';
import { gainToKeep } from './finding.js';
import { inputText } from './markup.js';

// The engine's advice, as text. Nothing is decided here.

const USES: Use[] = ['mobile', 'body', 'limb'];

export function manualView({ device, conditions: { manual, rows } }: Advised): View['manual'] {
  if (!manual) return null;
  const limited = device.bands.filter(({ dutyPercent }) => (dutyPercent?.value ?? 100) < 100);
  return {
    distances: USES.flatMap((use) => distancesFor(use, manual, rows, device)),
    duty_cycles: grouped(limited, ({ dutyPercent }) => dutyPercent?.value).map((bands) => ({
      antennas: antennasOf(bands, device),
      percent: String(Number(round(bands[0].dutyPercent?.value ?? 100, DUTY, 'down'))),
    })),
  };
}

/** One distance for the use, and one for each position of a SAR that was reported in several. */
function distancesFor(
  use: Use,
  manual: Distances,
  all: Row[],
  device: Device,
): NonNullable<View['manual']>['distances'] {
  const kept = manual[use];
  if (!kept) return [];
  const rows = positionsOf(all.filter((band) => useOf(band) === use)).flatMap((positions) => {
    const metres = positions.map((band) => Math.max(nearestM(establishedFrom(band)), nearestM(kept)));
    const differ = new Set(metres).size > 1;
    return positions.map((band, at) => ({
      band,
      metres: metres[at] ?? 0,
      position: differ ? band.mode || band.name : '',
    }));
  });
  return grouped(rows, ({ metres, position }) => [metres, position]).map((alike) => {
    const [{ metres, position }] = alike;
    const bands = alike.map(({ band }) => band);
    const antennas = position ? listed([...new Set(bands.map(({ label }) => label))]) : antennasOf(bands, device);
    // A test's distance is from the equipment's surface.
    const measured = bands.some(isMeasured);
    return { use, antennas, position, measured, distance: metres > 0 ? lengthText(metres) : '' };
  });
}

/** Some bands by their shortest names: that of their radio or label, where it stands for no other band. */
export function antennasOf(some: Row[], device: Device): string {
  const own = new Set(some.map(keyOf));
  const others = rowsOf(device).filter((row) => !own.has(keyOf(row)));
  const [radios, labels] = [
    new Set(others.map(({ radio }) => fold(radio))),
    new Set(others.map(({ label }) => fold(label))),
  ];
  const ownLabels = groupBy(some, ({ label }) => fold(label));
  // "2.4 GHz" alone could be any of several radios. But in "2.4 GHz and 5 GHz WLAN", one mode would seem to be that of both.
  const isVague = (label: string): boolean => /^\d/.test(label);
  const addsModes = [...ownLabels].every(([label, rows]) => !isVague(label) || rows.length === 1);
  const names = some.map(({ radio, label, name }) => {
    if (radio && !radios.has(fold(radio))) return radio;
    return labels.has(fold(label)) || (addsModes && isVague(label)) ? name : label;
  });
  return listed([...groupBy(names, fold).values()].map(([first = '']) => first));
}

export function obstacleView(
  { market, names, distanceM, fails, excess }: Obstacle,
  rounder: Rounder,
): NonNullable<View['obstacle']> {
  const distance = distanceM === null ? '' : lengthText(Number(distanceM.toFixed(4)));
  const [density = '', limit = ''] = excess ? rounder.versus(excess.densityWm2, excess.limitWm2, FIELD) : [];
  return { title: market, names: added(names), distance, fails, density, limit };
}

export function leastView({ device, emissions, evaluations, conditions }: Advised, rounder: Rounder): View['least'] {
  const { leastM, leastForWorkersM } = conditions;
  if (leastM === null) return null;
  const mobile = emissions.filter(({ portable }) => !portable);
  const nearFieldM = highest(mobile.map((each) => each.nearFieldM));
  const calculatedM = calculatedMinimumM(evaluations);
  return {
    distance: lengthText(leastM),
    antennas: antennasOf(
      mobile.map(({ band }) => band),
      device,
    ),
    calculated: calculatedM > 0 && device.measurements.length === 0 ? rounder.up(calculatedM, METRES) : '',
    near_field: leastM < nearFieldM ? distanceToKeep(nearFieldM) : '',
    for_workers: leastForWorkersM === null ? '' : lengthText(leastForWorkersM),
  };
}

export function permittedGainsView({ device, emissions, permitted }: Advised): View['permitted_gains'] {
  const radiosByLabel = groupBy(device.bands, ({ label }) => fold(label));
  return (permitted?.gains ?? []).map(({ bands, forExposureDbi, cap, gainDbi }) => {
    const { label, radio, directional } = device.bands[bands[0] ?? 0] as Band;
    const isShared = radiosByLabel.get(fold(label))?.some((band) => fold(band.radio) !== fold(radio));
    const evaluated = highest(bands.map((index) => emissions[index]?.gainDbi ?? 0));
    return {
      band: isShared && radio ? `${label} (${radio})` : label,
      directional,
      evaluated: inputText({ value: evaluated, decimals: null, given: '' }),
      cap: cap ? capText(cap.band) : '',
      under_cap: gainToKeep(cap?.gainDbi ?? null),
      for_exposure: gainToKeep(forExposureDbi),
      permitted: gainToKeep(gainDbi),
    };
  });
}

export function capText({ cap }: Band): string {
  return cap ? `${inputText(cap.powerDbm)} dBm ${cap.kind.toUpperCase()}${cap.from ? ` (${cap.from.rule})` : ''}` : '';
}
