import { type Edit, edited } from '../../descriptor/edit.js';
import type { Band } from '../../device/device.js';
import { MpeError } from '../../diagnostics/mpe-error.js';
import { complies, partsOf, type Remedy } from '../../engine/assessment.js';
import { useOf } from '../../engine/trial.js';
import { evaluate, type Report } from '../../report/evaluate.js';
import { distanceText } from '../../report/hints.js';
import { listOf, valueAt } from '../../tree/tree.js';

/** A change of the descriptor with which more of the device complies. */
export interface Mend {
  words: string;
  edits: Edit[];
}

/** Each takes a whole evaluation to prove. */
const MOST_TRIED = 4;

const openParts = ({ assessment }: Report): number =>
  assessment.evaluations.flatMap(partsOf).filter((part) => !complies(part)).length;

/** The engine's remedies that need no new figure from a test, each tried on the text as it would become. */
export async function mendsOf(root: string, report: Report): Promise<Mend[]> {
  const candidates = new Map(candidatesOf(report).map((mend) => [mend.words, mend]));
  const proved: Mend[] = [];
  for (const mend of [...candidates.values()].slice(0, MOST_TRIED)) {
    try {
      const text = edited(report.source.text, mend.edits);
      if (openParts(await evaluate({ path: report.source.file, text }, { root })) < openParts(report))
        proved.push(mend);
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
  ];
}

/** Puts some bands at a distance, wherever theirs is written. A spreadsheet's bands can only be moved all together. */
function moved({ tree, sheet, device }: Report, bands: Band[], metres: number): Mend[] {
  const distance = distanceText(metres);
  const words = `Use ${distance}`;
  const nearer = bands.filter(({ distanceM }) => distanceM.value < metres);
  const isAll = bands.length === device.bands.length;
  if (sheet)
    return isAll ? [{ words, edits: [[['evaluate_at'], distance], [['distance']], [['defaults', 'distance']]] }] : [];
  // A default is left out of use once each band has a distance of its own.
  const unused: Edit[] = isAll && nearer.length === bands.length ? [[['defaults', 'distance']]] : [];
  const typed = nearer.filter(({ index }) => index < listOf(tree.bands).length);
  const takesReports = ({ index }: Band): boolean => valueAt(tree, ['bands', index, 'distance']) === undefined;
  const isShared = isAll && nearer.some(takesReports);
  const own = typed.filter((band) => !(isShared && takesReports(band)));
  const edits = own.map(({ index }): Edit => [['bands', index, 'distance'], distance]);
  return [{ words, edits: isShared ? [[['distance'], distance], ...edits] : [...edits, ...unused] }];
}
