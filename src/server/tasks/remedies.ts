import { type Edit, edited } from '../../descriptor/edit.js';
import { type Band, type Row, rowsOfRadio } from '../../device/device.js';
import { MpeError } from '../../diagnostics/mpe-error.js';
import {
  type Assessment,
  countUnmet,
  type Finding,
  type GroupFinding,
  partsOf,
  type Remedy,
} from '../../engine/assessment.js';
import { useOf } from '../../engine/trial.js';
import { DB } from '../../figures/precisions.js';
import { round } from '../../figures/rounding.js';
import { listed } from '../../figures/words.js';
import { highest } from '../../lists.js';
import { evaluate, type Report } from '../../report/evaluate.js';
import { distanceText } from '../../results/hints.js';
import { valueAt } from '../../tree/tree.js';
import { toDb } from '../../units/decibel.js';
import type { Level } from '../../units/levels.js';

/** A change of the descriptor with which more of the device complies. */
export interface Mend {
  words: string;
  edits: Edit[];
}

/** Each takes a whole evaluation to prove. */
const MOST_TRIED = 4;

/** The engine's remedies that need no measurement, each tried on the text as it would become. */
export async function mendsOf(root: string, report: Report): Promise<Mend[]> {
  const candidates = new Map(candidatesOf(report).map((mend) => [mend.words, mend]));
  const proved: Mend[] = [];
  for (const mend of [...candidates.values()].slice(0, MOST_TRIED)) {
    try {
      const text = edited(report.source.text, mend.edits);
      const { assessment } = await evaluate({ path: report.source.file, text }, { root });
      if (countUnmet(assessment) < countUnmet(report.assessment)) proved.push(mend);
    } catch (thrown) {
      if (!(thrown instanceof MpeError)) throw thrown;
    }
  }
  return proved;
}

function candidatesOf(report: Report): Mend[] {
  const { verdict, conditions, evaluations, device } = report.assessment;
  if (verdict === 'pass') return [];
  const remedies = evaluations.flatMap(partsOf).flatMap((part): Remedy[] => ('remedies' in part ? part.remedies : []));
  const farthestM = Math.max(0, ...remedies.flatMap((each) => (each.kind === 'distance' ? each.value : [])));
  const movable = device.bands.filter((band) => !band.sarWkg && useOf(band));
  return [
    ...(conditions.leastM
      ? moved(
          report,
          movable.filter((band) => useOf(band) === 'mobile'),
          conditions.leastM,
        )
      : []),
    ...(farthestM
      ? moved(
          report,
          movable.filter((band) => band.distanceM.value < farthestM),
          farthestM,
        )
      : []),
    ...remedies.flatMap((remedy): Mend[] => {
      if (remedy.kind === 'spacing') {
        const spacing = distanceText(remedy.value);
        return [
          { words: `State that the antennas are at least ${spacing} apart`, edits: [[['antenna_spacing'], spacing]] },
        ];
      }
      if (remedy.kind !== 'route') return [];
      const words = remedy.procedure ? `Use the procedure ${remedy.procedure}` : "Use the edition's own exemptions";
      return [{ words, edits: [remedy.procedure ? [['sar_exclusion'], remedy.procedure] : [['sar_exclusion']]] }];
    }),
    ...lowered(report),
  ];
}

/** By a band's place in the descriptor, the dB that it has to lose, for its own sake or for its group's. */
function cutsOf({ evaluations }: Assessment): Map<number, number> {
  const cuts = new Map<number, number>();
  const cut = (rows: Row[], { verdict, remedies }: Finding | GroupFinding, ratio = 1): void => {
    const db =
      verdict === 'fail' ? toDb(ratio) : highest(remedies.map((each) => (each.kind === 'less' ? each.value : 0)));
    for (const { index, list } of db > 0 ? rows : [])
      if (list === 'bands') cuts.set(index, Math.max(db, cuts.get(index) ?? 0));
  };
  for (const { findings, groups, device } of evaluations) {
    for (const each of findings.filter(({ sar }) => !sar)) cut([each.emission.band], each, each.comparison?.ratio);
    for (const each of groups)
      cut(
        each.radios.flatMap((radio) => rowsOfRadio(radio, device)),
        each,
        each.density?.total,
      );
  }
  return cuts;
}

/** Lowers powers that are typed in the descriptor, and were not measured. */
function lowered({ tree, sheet, assessment }: Report): Mend[] {
  const all = [...cutsOf(assessment)].map(([index, db]) => {
    const { name, declared } = assessment.device.bands[index] as Band;
    const key = ['power', 'eirp', 'erp'].find((each) => valueAt(tree, ['bands', index, each]));
    const [power] = declared.powers as Level[];
    if (!key || !power || declared.measured) return null;
    const dbm = `${round(power.value - db, DB, 'down')} dBm`;
    const edit: Edit = [['bands', index, key], power.tuneUp ? `${dbm} ±${power.tuneUp.given}` : dbm];
    return { words: `${dbm} for ${name}`, edit };
  });
  const known = all.filter((each) => each !== null);
  if (sheet || 'contains' in tree || known.length === 0 || known.length < all.length) return [];
  return [
    { words: `Lower the power to ${listed(known.map(({ words }) => words))}`, edits: known.map(({ edit }) => edit) },
  ];
}

/** Puts some bands at a distance, wherever theirs is written. A spreadsheet's bands can only be moved all together. */
function moved({ tree, sheet, device, modules }: Report, bands: Band[], metres: number): Mend[] {
  const distance = distanceText(metres);
  const words = `Use ${distance}`;
  const isAll = bands.length === device.bands.length;
  const ofModules = new Set(modules.flatMap(({ places }) => [...places.values()]));
  const nearer = bands.filter(({ distanceM, index }) => distanceM.value < metres && !ofModules.has(index));
  // What no band would use any more is taken out.
  const shared = (isUsed: boolean): Edit[] => [
    isUsed ? [['distance'], distance] : [['distance']],
    [['defaults', 'distance']],
  ];
  if (sheet) return isAll ? [{ words, edits: [[['evaluate_at'], distance], ...shared(modules.length > 0)] }] : [];

  const own = nearer.filter(({ index }) => !isAll || valueAt(tree, ['bands', index, 'distance']) !== undefined);
  const edits = own.map(({ index }): Edit => [['bands', index, 'distance'], distance]);
  const isUsed = modules.length > 0 || own.length < nearer.length;
  return [{ words, edits: isAll ? [...edits, ...shared(isUsed)] : edits }];
}
