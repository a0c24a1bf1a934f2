import { about } from '../about.js';
import { areCurrent } from '../folder.js';
import { action, stamps } from './action.js';
import { ARCHIVE_ACTIONS } from './archive.js';
import { DEVICE_ACTIONS } from './device.js';
import { SHEET_ACTIONS } from './sheet.js';

/** All that the page can ask for. Each is `POST /api/<name>`, with JSON both ways, and the page takes its types from here. */
export const ACTIONS = {
  about: action({}, (_, { root }) => about(root)),
  list: action({}, (_, { list }) => list.read()),
  current: action({ stamps }, (input, { root }) => areCurrent(root, input.stamps)),
  ...DEVICE_ACTIONS,
  ...SHEET_ACTIONS,
  ...ARCHIVE_ACTIONS,
};
