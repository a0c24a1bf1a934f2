import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { asMpeError } from '../../diagnostics/mpe-error.js';
import * as archive from './archive.js';
import { download } from './download.js';
import * as draft from './draft.js';
import * as lab from './lab.js';
import * as list from './list.js';
import { preview } from './section.js';

// All that reads a descriptor, a spreadsheet or the archive. It runs on worker threads, and gives plain data.

const TASKS = { ...list, ...draft, ...archive, ...lab, preview, download };

export type Tasks = typeof TASKS;

export interface Job {
  task: keyof Tasks;
  root: string;
  input: unknown;
}

export type Reply = { output: unknown } | { diagnostics: Diagnostic[] };

/** A worker's entry point. */
export async function runTask({ task, root, input }: Job): Promise<Reply> {
  try {
    return { output: await TASKS[task](root, input as never) };
  } catch (thrown) {
    return { diagnostics: asMpeError(thrown).diagnostics };
  }
}
