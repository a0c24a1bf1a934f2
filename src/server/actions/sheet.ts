import * as z from 'zod/mini';
import { upload } from '../disk.js';
import { action, keys, name, text } from './action.js';

export const SHEET_ACTIONS = {
  reading: action({ name, text }, (input, { lane, signal }) => lane.run('reading', input, signal)),
  amend: action({ name, text, keys }, (input, { lane }) => lane.run('amend', input)),
  upload: action({ name, base64: text, ifTaken: z.optional(z.enum(['replace', 'rename'])) }, (input, { root }) =>
    upload(root, input.name, Buffer.from(input.base64, 'base64'), input.ifTaken),
  ),
  draft: action({ name, sheet: z.optional(name), keys }, (input, { lane, signal }) => lane.run('draft', input, signal)),
};
