import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { About } from '../../server/about.js';
import { refusal, toBase64 } from '../api.js';

export const isSheet = ({ sheets }: About, name: string): boolean =>
  sheets.endings.some((ending) => name.toLowerCase().endsWith(ending));

/** A spreadsheet's content as base64, for an upload. Any other file is refused. */
export async function contentOf(about: About, file: File): Promise<string> {
  const { endings, maxBytes } = about.sheets;
  if (!isSheet(about, file.name))
    throw refusal('usage', `${file.name} is not a spreadsheet`, `Its name must end in one of: ${endings.join(', ')}.`);
  if (file.size > maxBytes)
    throw refusal(
      'limit',
      `${file.name} is past the limit of ${maxBytes / 2 ** 20} MB`,
      'Save a copy without pictures and unneeded sheets.',
    );
  return toBase64(file);
}

interface Props {
  about: About;
  /** The spreadsheet in use. */
  current?: string;
  onFile: (file: File) => Promise<void>;
}

/** Names the spreadsheet in use, and lets one be chosen. */
export function Upload({ about, current, onFile }: Props): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const take = async (input: HTMLInputElement): Promise<void> => {
    if (input.files?.[0]) await onFile(input.files[0]);
    input.value = '';
  };
  return (
    <fieldset class={`drop ${current ? 'small' : ''}`} aria-label="Spreadsheet">
      <strong>{current ?? 'Drop a spreadsheet of bands here'}</strong>
      <span class="quiet">
        {current ? 'Drop a newer one, or' : 'Excel, OpenDocument or CSV. It is copied into the folder.'}
      </span>
      <button type="button" class={current ? '' : 'primary'} onClick={() => picker.current?.click()}>
        Choose a file…
      </button>
      <input
        ref={picker}
        hidden
        type="file"
        accept={about.sheets.endings.join()}
        onChange={({ currentTarget }) => take(currentTarget)}
      />
    </fieldset>
  );
}
