import type { Device } from '../device/device.js';
import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { isError, MpeError } from '../diagnostics/mpe-error.js';
import { LIMITS, pastLimit } from '../files/limits.js';
import { sum } from '../lists.js';
import { placed } from '../tree/remarks.js';
import { locate, type Mapping } from '../tree/tree.js';
import { findConflicts } from './conflicts.js';
import { applyDefaults } from './defaults.js';
import { explainIssues } from './issues.js';
import { rowMarketProblems } from './market-problems.js';
import { placeModules } from './module-radios.js';
import { allModules, type Joined, joinModules, type Module } from './modules.js';
import { descriptorSchema } from './schema.js';
import { toDevice } from './to-device.js';

/** The device that a tree describes. It throws all that is wrong with it, with what was `found` in reading it. */
export function validate(
  tree: Mapping,
  tables: Device['tables'],
  contained: Module[],
  found: Diagnostic[],
): { device: Device; modules: Joined[] } {
  checkLengths(tree);
  applyDefaults(tree);
  const modules = joinModules(tree, contained, found);
  checkLengths(tree);
  const parsed = descriptorSchema.safeParse(tree);
  const all = [...found, ...explainIssues(parsed.error?.issues ?? [], tree), ...findConflicts(tree)];
  if (parsed.success && !all.some(isError)) {
    const device = toDevice(parsed.data, tables);
    if (modules.length > 0) {
      device.modules = allModules(modules).map(({ name, device: { ids } }) => ({ name, ids }));
      Object.assign(device, placeModules(device, modules, parsed.data.simultaneous, locate(tree, ['contains'])));
    }
    checkGroups(device, tree);
    all.push(...placed([...rowMarketProblems(device)], tree, error));
    if (!all.some(isError)) return { device, modules };
  }

  // A wrong default is found again in each band that takes it.
  const errors = [...new Map(all.filter(isError).map((each) => [JSON.stringify(each), each])).values()].sort(byPlace);
  const shown = [...errors, ...all.filter((each) => !isError(each))].slice(0, LIMITS.diagnostics);
  if (errors.length >= LIMITS.diagnostics) {
    shown.push(error('limit', `only the first ${LIMITS.diagnostics} errors are shown`, 'Mend these and run again.'));
  }
  throw new MpeError(shown);
}

function checkLengths(tree: Mapping): void {
  for (const list of ['bands', 'measurements'] as const) {
    if (Array.isArray(tree[list]) && tree[list].length > LIMITS[list])
      pastLimit('the list', `${LIMITS[list]} ${list}`, locate(tree, [list, LIMITS[list]]));
  }
}

function checkGroups(device: Device, tree: Mapping): void {
  const grouped = sum(
    (device.groups ?? []).flat().map(({ bands, measurements }) => bands.length + measurements.length),
  );
  if (grouped <= LIMITS.groupedBands) return;
  pastLimit('"simultaneous"', `${LIMITS.groupedBands} bands over all its groups`, locate(tree, ['simultaneous']));
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
