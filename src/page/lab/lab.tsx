import type { VNode } from 'preact';
import type { About } from '../../server/about.js';
import { refusal } from '../api.js';
import { Conflict } from '../device/conflict.js';
import { useFile } from '../device/file.js';
import { Saving } from '../device/saving.js';
import { attach, FILE_KEYS } from '../form/attachment.js';
import { Part, Signatures } from '../form/device-form.js';
import { Fields } from '../form/field.js';
import { useForm } from '../form/form.js';
import { keysOf } from '../form/schema.js';
import { useAnswer, useDoing, useTitle } from '../hooks.js';
import { Pdf } from '../parts/pdf.js';
import { Problems } from '../parts/problems.js';
import { Drop } from '../sheet/drop.js';
import { Table } from './table.js';

const TYPING_MS = 100;

/** What the lab sets up once, beside a sample report that shows it. */
export function Lab({ about }: { about: About }): VNode {
  useTitle('Lab');
  const name = about.labFile;
  const file = useFile(about.folder, name);
  const isNew = file.refused[0]?.code === 'not-found';
  const text = file.text ?? '';
  const { answer, refused } = useAnswer('sample', { text }, TYPING_MS);
  const form = useForm({ name, text }, keysOf(about.schema).lab, about, [], file.change);
  const doing = useDoing();
  const problems = [
    ...(isNew ? [] : file.refused),
    ...(file.isInConflict ? [] : doing.refused),
    ...refused,
    ...(form?.refused ?? []),
    ...(answer?.diagnostics ?? []),
  ];
  const take = (dropped: File): unknown =>
    doing.run(async () => {
      const key = ['logo', 'report'].find((each) =>
        FILE_KEYS[each]?.split(',').some((ending) => dropped.name.toLowerCase().endsWith(ending)),
      );
      if (!key)
        throw refusal('usage', `${dropped.name} is neither a logo nor a Word report`, 'Drop a PNG, JPEG or DOCX file.');
      form?.change([[key], await attach(dropped)]);
    });
  return (
    <main class="device">
      <Drop words="Drop the lab’s logo, or its Word report" onFile={take} />
      <div class="bar">
        <div class="title">
          <h1>The lab’s set-up</h1>
          <span class="quiet">Each new device uses this. It is kept in {name}.</span>
        </div>
        <Saving file={file} doing={doing} />
      </div>
      {file.isInConflict && <Conflict file={file} onOverwrite={() => doing.run(() => file.save(true))} />}
      <div class="panes">
        <section class="editing" aria-label="Set-up">
          {form && (file.text !== undefined || isNew) && (
            <div class="form">
              <Part title="Letterhead">
                <Fields form={form} keys={['name', 'address', 'phone', 'form', 'notice', 'logo']} />
              </Part>
              <Part title="Who signs">
                <Signatures form={form} />
              </Part>
              <Part title="Documents">
                <Fields form={form} keys={['layout', 'paper', 'report', 'font']} />
              </Part>
              {about.tables.map((table) => (
                <Table key={table.edition} form={form} {...table} />
              ))}
            </div>
          )}
          <div class="under" aria-live="polite" hidden={problems.length === 0}>
            <Problems of={problems} />
          </div>
        </section>
        <div class="results">
          <Pdf base64={answer?.pdf ?? undefined} />
        </div>
      </div>
    </main>
  );
}
