import { needsGain } from '../descriptor/conflicts.js';
import type { OnRead } from '../descriptor/inputs.js';
import { allModules } from '../descriptor/modules.js';
import {
  type Confirming,
  type Described,
  type Descriptor,
  type ReadOptions,
  readDescriptor,
} from '../descriptor/read.js';
import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import { fail, isError, MpeError } from '../diagnostics/mpe-error.js';
import { type Advised, withAdvice } from '../engine/advice.js';
import { assess } from '../engine/assess.js';
import type { Assessment } from '../engine/assessment.js';
import { withMinimumDistance } from '../engine/minimum-distance.js';
import { LIMITS } from '../files/limits.js';
import { type Result, toResult } from '../results/json.js';
import { onBand, placed } from '../tree/remarks.js';
import type { Mapping } from '../tree/tree.js';
import { descriptorDoubts } from '../warnings/descriptor.js';
import { findWarnings } from '../warnings/find.js';
import type { SheetFindings } from '../warnings/sheet.js';
import { weighDoubts } from '../warnings/weigh.js';

export interface Report extends Described {
  ofSheet: SheetFindings | undefined;
  assessment: Advised;
  result: Result;
}

export interface Options extends ReadOptions {
  /** The one market to evaluate, such as `eu`. Default: all of the descriptor's. */
  market?: string;
}

export async function evaluate(
  descriptor: Descriptor,
  options: Options,
  onRead?: OnRead,
  confirming?: Confirming,
): Promise<Report> {
  const described = await readDescriptor(descriptor, options, onRead, confirming);
  const { tree, sheet } = described;
  const device = withMinimumDistance(described.device);
  const market = options.market?.toLowerCase();
  if (market !== undefined && !Object.hasOwn(device.editions, market)) {
    const hint = `Its markets are: ${Object.keys(device.editions).join(', ')}. Add an ID or "markets" for another.`;
    fail('usage', `the descriptor is not for the market ${quote(market)}`, hint, { file: described.source.file });
  }
  const assessment = withAdvice(assess(device, market));
  const ofSheet = sheet && (await import('../warnings/sheet.js')).weighSheet(sheet, described, assessment);
  const { diagnostic, isClose } = ofSheet?.unconfirmed ?? {};
  const withSheets = allModules(described.modules).filter((module) => module.sheet);
  const ofModules = withSheets.length > 0 ? (await import('../warnings/modules.js')).moduleDoubts : () => [];
  const found = [
    ...described.warnings,
    ...missingGains(assessment, tree),
    ...(ofSheet?.found ?? []),
    ...withSheets.flatMap((module) => ofModules(module, assessment)),
    ...weighDoubts(descriptorDoubts(assessment.device, tree, sheet !== undefined), assessment).flatMap(
      (each) => each ?? [],
    ),
    ...findWarnings(assessment, tree),
  ];
  const guess = diagnostic ? onlyWarnings([diagnostic], options.strict && isClose && !found.some(isError)) : [];
  const result = toResult(device, assessment, [...guess, ...onlyWarnings(found, options.strict)]);
  const statuses = [described, ...withSheets].flatMap((each) => each.sheet?.status ?? []);
  if (statuses.length > 0) result.reading = { status: readingStatus(statuses) };
  return { ...described, device, assessment, ofSheet, result };
}

/** The least certain of a host's reading and those of its modules. */
function readingStatus(statuses: string[]): NonNullable<Result['reading']>['status'] {
  if (statuses.includes('guessed')) return 'guessed';
  return statuses.every((status) => status === 'plain') ? 'plain' : 'confirmed';
}

/** A portable band may go without a gain, unless a route that it needs compares what it radiates. */
function missingGains({ evaluations }: Assessment, tree: Mapping): Diagnostic[] {
  const lacking = evaluations
    .flatMap(({ findings }) => findings)
    .filter(
      ({ emission: { band }, remedies }) =>
        band.gainAssumed && (band.cap || remedies.some(({ kind }) => kind === 'gain')),
    );
  const indexes = new Set(lacking.map(({ emission }) => emission.band.index).sort((a, b) => a - b));
  return placed(
    [...indexes].flatMap((index) => onBand(index, [needsGain('power')])),
    tree,
    error,
  );
}

/** Gives the warnings, or throws if there is an error among them. Under `strict`, each is one. */
export function onlyWarnings(found: Diagnostic[], strict = false): Diagnostic[] {
  const all = strict ? found.map((each): Diagnostic => ({ ...each, severity: 'error' })) : found;
  if (!all.some(isError)) return all.slice(0, LIMITS.diagnostics);
  throw new MpeError([...all.filter(isError), ...all.filter((each) => !isError(each))].slice(0, LIMITS.diagnostics));
}
