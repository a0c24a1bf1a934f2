import type { Diagnostic, DiagnosticCode, error } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../files/limits.js';
import { locate, type Mapping, type Path } from './tree.js';

/** Something to say about a key, before it is known where that key was typed. */
export type Remark = [code: DiagnosticCode, path: Path, message: string, hint: string, needs?: Diagnostic['needs']];

/** Remarks on one band's keys, as remarks on the descriptor. */
export function onBand(index: number, remarks: Remark[]): Remark[] {
  return remarks.map(([code, path, ...rest]) => [code, ['bands', index, ...path], ...rest]);
}

export function placed(remarks: Remark[], root: Mapping, as: typeof error): Diagnostic[] {
  return remarks.slice(0, LIMITS.diagnostics).map(([code, path, message, hint, needs]) => ({
    ...as(code, message, hint, locate(root, path)),
    ...(needs && { needs }),
  }));
}
