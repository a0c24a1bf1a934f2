import { create, open, save } from '../disk.js';
import { action, name, text } from './action.js';

export const DEVICE_ACTIONS = {
  open: action({ name }, (input, { root }) => open(root, input.name)),
  save: action({ name, text, version: text }, (input, { root }) => save(root, input.name, input.text, input.version)),
  preview: action({ name, text }, (input, { lane, signal }) => lane.run('preview', input, signal)),
  create: action({ name, text }, (input, { root }) => create(root, input.name, input.text)),
};
