import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Doing } from '../hooks.js';
import type { EditedFile } from './file.js';

/** Whether a file is saved, and the buttons and the key that settle it. */
export function Saving({ file, doing }: { file: EditedFile; doing: Doing }): VNode {
  const { isUnsaved, isInConflict } = file;
  const save = (): unknown => isInConflict || doing.isBusy || doing.run(() => file.save());
  useSaveKey(save);
  return (
    <span class="group end">
      <span class={isUnsaved ? 'tag warn' : 'quiet'}>
        {isUnsaved ? 'Unsaved edits' : file.text !== undefined && 'Saved'}
      </span>
      {isUnsaved && (
        <button type="button" onClick={() => confirm('Discard your unsaved edits?') && file.discard()}>
          Discard
        </button>
      )}
      <button
        type="button"
        class={isUnsaved ? 'primary' : ''}
        title="Ctrl+S"
        disabled={!isUnsaved || isInConflict}
        onClick={save}
      >
        Save
      </button>
    </span>
  );
}

function useSaveKey(save: () => void): void {
  const latest = useRef(save);
  latest.current = save;
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== 's') return;
      event.preventDefault();
      latest.current();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}
