import * as z from 'zod/mini';
import { FORMATS } from '../../report/file-name.js';
import { action, name, stamps, text } from './action.js';

const issued = z.object({ id: text, report: text, revision: z.int() });

export const ARCHIVE_ACTIONS = {
  download: action(
    { name, text, format: z.enum(FORMATS), market: z.optional(text), into: z.optional(z.boolean()) },
    (input, { lane, signal }) => lane.run('download', input, signal),
  ),
  archived: action({}, (input, { lane }) => lane.run('archived', input)),
  revisions: action({ id: text }, ({ id }, { lane }) => lane.run('revisions', id)),
  storedFile: action({ ...issued.shape, file: text }, (input, { lane }) => lane.run('storedFile', input)),
  compare: action({ before: issued, after: issued }, (input, { lane }) => lane.run('compare', input)),
  pending: action({ name }, (input, { lane }) => lane.run('pending', input.name)),
  issue: action({ name, stamps, reason: text, by: text, format: z.optional(z.enum(FORMATS)) }, (input, { lane }) =>
    lane.run('issue', input),
  ),
};
