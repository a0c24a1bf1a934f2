import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { edited } from '../../descriptor/edit.js';
import type { About } from '../../server/about.js';
import type { Typed } from '../../server/tasks/section.js';
import { call } from '../api.js';
import { useDoing } from '../hooks.js';
import { LINKS } from '../links.js';
import { Dialog } from '../parts/dialog.js';
import { Problems } from '../parts/problems.js';

/** Makes a variant beside a device. It is a report of its own, so it takes a new number and today's date. */
export function Copy({ typed, about, onClose }: { typed: Typed; about: About; onClose: () => void }): VNode {
  const [number, setNumber] = useState('');
  const doing = useDoing();
  const name = `${typed.name.replace(/[^/]*$/, '')}${number.trim().replace(/[^\p{L}\p{N}_-]+/gu, '-')}.yaml`;
  const create = async (): Promise<void> => {
    const text = edited(typed.text, [[['report_number'], number.trim()], [['date'], about.today], [['supersedes']]]);
    await call('create', { name, text });
    location.assign(LINKS.device(name));
  };
  return (
    <Dialog title="Copy this device" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          doing.run(create);
        }}
      >
        <label>
          Report number of the copy
          <input value={number} onInput={(event) => setNumber(event.currentTarget.value)} />
        </label>
        <p class="quiet">
          The copy starts with this device’s IDs and figures, and uses the same spreadsheet, if it has one.
        </p>
        <Problems of={doing.refused} />
        <div class="buttons">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" class="primary" disabled={!number.trim() || doing.isBusy}>
            Copy
          </button>
        </div>
      </form>
    </Dialog>
  );
}
