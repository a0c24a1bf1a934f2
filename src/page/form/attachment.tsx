import type { VNode } from 'preact';
import type { Steps } from '../../descriptor/edit.js';
import { pathFrom } from '../../descriptor/path-from.js';
import { call, toBase64 } from '../api.js';
import { useDoing } from '../hooks.js';
import { Problems } from '../parts/problems.js';
import type { Form } from './form.js';

/** The keys that name a file which can be uploaded, with the endings that it may have. */
export const FILE_KEYS: Record<string, string> = { logo: '.png,.jpg,.jpeg', image: '.png,.jpg,.jpeg', report: '.docx' };

/** Copies a file into the folder, and gives its name there. */
export async function attach(file: File): Promise<string> {
  return call('attach', { name: file.name, base64: await toBase64(file) });
}

export function Attachment({ form, path, label }: { form: Form; path: Steps; label: string }): VNode {
  const doing = useDoing();
  const named = String(form.at(path) ?? '');
  const take = (file: File | undefined): unknown =>
    file && doing.run(async () => form.change([path, pathFrom(form.name, await attach(file))]));
  return (
    <span class="attachment">
      <label class="button">
        {named.split(/[/\\]/).at(-1) || 'Choose a file…'}
        <input
          type="file"
          aria-label={label}
          accept={FILE_KEYS[String(path.at(-1))]}
          onChange={({ currentTarget }) => {
            take(currentTarget.files?.[0]);
            currentTarget.value = '';
          }}
        />
      </label>
      {named && (
        <button type="button" class="link" aria-label={`Clear ${label}`} onClick={() => form.change([path])}>
          Clear
        </button>
      )}
      <Problems of={doing.refused} />
    </span>
  );
}
