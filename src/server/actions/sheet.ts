import * as z from 'zod/mini';
import { create } from '../disk.js';
import { upload, withdraw } from '../uploads.js';
import { action, keys, name, stamps, text } from './action.js';

const maybe = z.optional(text);
const fix = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('column'), words: text, column: text, role: text, distance: maybe }),
  z.object({ kind: z.literal('confirm'), words: text, column: text }),
  z.object({ kind: z.literal('text'), words: text, text, key: maybe, value: maybe, except: z.optional(z.array(text)) }),
  z.object({ kind: z.literal('cell'), words: text, label: text, key: text, distance: maybe }),
  z.object({ kind: z.literal('rows'), words: text, together: z.boolean() }),
]);
const answers = z.array(fix).check(z.maxLength(1000));
const answered = { name, text, answers };
const said = { name, sheet: z.optional(name), reading: z.optional(name), keys, answers };

export const SHEET_ACTIONS = {
  upload: action({ name, base64: text }, (input, { root }) =>
    upload(root, input.name, Buffer.from(input.base64, 'base64')),
  ),
  withdraw: action({ name }, (input, { root, lane }) =>
    withdraw(root, input.name, () => lane.run('isInUse', input.name)),
  ),
  fitting: action({ name, text }, (input, { lane, signal }) => lane.run('fitting', input, signal)),
  reading: action(answered, (input, { lane, signal }) => lane.run('reading', input, signal)),
  confirm: action({ ...answered, stamps }, (input, { lane }) => lane.run('confirm', input)),
  draft: action(said, (input, { lane, signal }) => lane.run('draft', input, signal)),
  start: action({ ...said, stamps }, async (input, { root, lane }) =>
    create(root, input.name, await lane.run('settle', input)),
  ),
};
