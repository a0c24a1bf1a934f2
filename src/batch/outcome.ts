import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { asMpeError } from '../diagnostics/mpe-error.js';
import type { Result } from '../results/json.js';

/** How one descriptor went. It is plain data, so that it can come from a worker. */
export interface Outcome {
  status: Result['verdict'] | 'invalid' | 'fault';
  diagnostics: Diagnostic[];
}

export function failure(thrown: unknown, file: string): Outcome {
  const { exitCode, diagnostics } = asMpeError(thrown);
  const placed = diagnostics.map((each) => ({ ...each, file: each.file ?? file }));
  return { status: exitCode === 3 ? 'fault' : 'invalid', diagnostics: placed };
}
