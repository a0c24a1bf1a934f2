import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { About } from '../../server/about.js';
import { call, type Input, Refusal, refusal } from '../api.js';
import { useDoing } from '../hooks.js';
import { Dialog } from '../parts/dialog.js';
import { Problems } from '../parts/problems.js';

interface Props {
  about: About;
  /** The spreadsheet in use. */
  current?: string;
  /** The file that the new one is to stand in for, whatever its own name. */
  replacing?: string;
  onStored: (name: string) => void;
}

/** `own` is the name that the file has if it is kept beside the one called `name`. */
type Dropped = Input<'upload'> & { own: string };

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''));
    reader.onerror = () =>
      reject(refusal('read-failed', `cannot read ${file.name}`, 'Save it to a folder, and choose it there.'));
    reader.readAsDataURL(file);
  });
}

/** Takes a spreadsheet that is dropped or chosen, and copies it into the folder. It asks before it replaces a file. */
export function Upload({ about, current, replacing, onStored }: Props): VNode {
  const { endings, maxBytes } = about.sheets;
  const picker = useRef<HTMLInputElement>(null);
  const doing = useDoing();
  const [isOver, setOver] = useState(false);
  const [taken, setTaken] = useState<Dropped | null>(null);

  const send = async (input: Dropped): Promise<void> => {
    setTaken(null);
    try {
      onStored((await call('upload', input)).name);
    } catch (thrown) {
      if (thrown instanceof Refusal && thrown.diagnostics[0]?.code === 'conflict') setTaken(input);
      else throw thrown;
    }
  };
  const take = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    if (!endings.some((ending) => file.name.toLowerCase().endsWith(ending)))
      throw refusal(
        'usage',
        `${file.name} is not a spreadsheet`,
        `Its name must end in one of: ${endings.join(', ')}.`,
      );
    if (file.size > maxBytes)
      throw refusal(
        'limit',
        `${file.name} is past the limit of ${maxBytes / 2 ** 20} MB`,
        'Save a copy without pictures and unneeded sheets.',
      );
    const own = (replacing?.replace(/[^/]*$/, '') ?? '') + file.name;
    await send({ name: replacing ?? own, own, base64: await toBase64(file) });
  };
  const settle = (ifTaken: 'replace' | 'rename'): unknown =>
    taken && doing.run(() => send({ ...taken, name: ifTaken === 'rename' ? taken.own : taken.name, ifTaken }));
  const inUse = current ?? replacing;

  return (
    <>
      <fieldset
        class={`drop ${inUse ? 'small' : ''} ${isOver ? 'over' : ''}`}
        aria-label="Spreadsheet"
        onDragOver={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={({ dataTransfer }) => {
          setOver(false);
          doing.run(() => take(dataTransfer?.files[0]));
        }}
      >
        <strong>{inUse ?? 'Drop a spreadsheet of bands here'}</strong>
        <span class="quiet">
          {inUse ? 'Drop a newer one here, or' : 'Excel, OpenDocument or CSV. It is copied into the folder.'}
        </span>
        <button type="button" class={inUse ? '' : 'primary'} onClick={() => picker.current?.click()}>
          Choose a file…
        </button>
        <input
          ref={picker}
          hidden
          type="file"
          accept={endings.join()}
          onChange={({ currentTarget }) =>
            doing.run(() => take(currentTarget.files?.[0])).then(() => Object.assign(currentTarget, { value: '' }))
          }
        />
      </fieldset>
      <Problems of={doing.refused} />
      {taken && (
        <Dialog
          title={
            taken.own === taken.name
              ? `The folder holds a different ${taken.name}`
              : `Use ${taken.own} in place of ${taken.name}?`
          }
          onClose={() => setTaken(null)}
        >
          <p>
            <strong>Keep both</strong> copies the new file in beside the old one, and this device reads the new one
            {replacing && ' once you save'}.
          </p>
          <p>
            <strong>Replace it</strong> writes the new figures over {taken.name}, for every device that reads it. The
            old figures are lost, except in issued revisions.
          </p>
          <div class="buttons">
            <button type="button" onClick={() => setTaken(null)}>
              Cancel
            </button>
            <button type="button" onClick={() => settle('replace')}>
              Replace it
            </button>
            <button type="button" class="primary" onClick={() => settle('rename')}>
              Keep both
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
