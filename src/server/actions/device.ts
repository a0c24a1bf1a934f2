import * as z from 'zod/mini';
import { create, open, save } from '../disk.js';
import { attach } from '../uploads.js';
import { action, name, text } from './action.js';

export const DEVICE_ACTIONS = {
  open: action({ name }, (input, { root }) => open(root, input.name)),
  save: action({ name, text, version: text }, (input, { root }) => save(root, input.name, input.text, input.version)),
  preview: action({ name, text, market: z.optional(text) }, (input, { lane, signal }) =>
    lane.run('preview', input, signal),
  ),
  create: action({ name, text }, (input, { root }) => create(root, input.name, input.text)),

  attach: action({ name, base64: text }, (input, { root }) =>
    attach(root, input.name, Buffer.from(input.base64, 'base64')),
  ),
  sample: action({ text }, (input, { lane, signal }) => lane.run('sample', input, signal)),
  labTable: action({ name }, (input, { lane }) => lane.run('labTable', input)),
};
