import { useEffect, useRef } from 'preact/hooks';
import { edited } from '../../descriptor/edit.js';
import { pathFrom } from '../../descriptor/path-from.js';
import type { About } from '../../server/about.js';
import type { Typed } from '../../server/tasks/section.js';
import { call, refusal } from '../api.js';
import { type Doing, useDoing } from '../hooks.js';
import { unsaved } from '../unsaved.js';
import { contentOf } from './upload.js';

/** By device, the uploads that only its unsaved edits name. */
const onTrial = new Map<string, string[]>();

export interface Retest extends Doing {
  /** Puts the text that some work gives in place of the descriptor's, unless that was edited meanwhile. */
  edit: (work: () => Promise<string>) => Promise<void>;
  take: (file: File) => Promise<void>;
}

/** A descriptor's text, with a file of the folder as its spreadsheet or its reading. */
export const naming = ({ name, text }: Typed, key: 'bands' | 'reading', file: string): string =>
  edited(text, [[[key], pathFrom(name, file)]]);

/** Makes a file a device's workbook, as an unsaved edit, with the reading that fits it. */
export function useRetest(about: About, typed: Typed, onType: (text: string) => void, onTaken: () => void): Retest {
  const { name } = typed;
  const doing = useDoing();
  const latest = useRef(typed.text);
  latest.current = typed.text;
  const edit = (work: () => Promise<string>): Promise<void> =>
    doing.run(async () => {
      const text = await work();
      if (![typed.text, text].includes(latest.current))
        throw refusal('conflict', 'the descriptor changed meanwhile', 'Try again.');
      onType(text);
    });

  // Once the edits are saved or discarded, the server keeps an upload only if a descriptor names it.
  useEffect(() => {
    if (doing.isBusy || unsaved(about.folder, name)) return;
    for (const sheet of onTrial.get(name) ?? []) call('withdraw', { name: sheet }).catch(() => null);
    onTrial.delete(name);
  });

  const take = (file: File): Promise<void> =>
    edit(async () => {
      const base64 = await contentOf(about, file);
      const stored = await call('upload', { name: name.replace(/[^/]*$/, '') + file.name, base64 });
      if (stored.isNew) onTrial.set(name, [...(onTrial.get(name) ?? []), stored.name]);
      const text = naming(typed, 'bands', stored.name);
      // What keeps it from being read is shown on the Spreadsheet tab.
      const [reading, other] = await call('fitting', { name, text }).catch(() => []);
      onTaken();
      return reading && !other ? naming({ name, text }, 'reading', reading) : text;
    });
  return { ...doing, edit, take };
}
