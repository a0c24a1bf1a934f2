import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { About } from '../../server/about.js';
import { call } from '../api.js';
import { useDoing, useTitle } from '../hooks.js';
import { LINKS } from '../links.js';
import { Problems } from '../parts/problems.js';
import { useUnsaved } from '../unsaved.js';
import { Drafting, type Started } from './drafting.js';
import { Drop } from './drop.js';
import { contentOf, Upload } from './upload.js';

const DROP = 'Drop the spreadsheet to start a new device';

/** A file that was dropped on another view, on its way here. */
const handedOver: File[] = [];

export function StartOnDrop(): VNode {
  const start = (file: File): void => {
    handedOver.push(file);
    location.assign(LINKS.new);
  };
  return <Drop words={DROP} onFile={start} />;
}

export function NewDevice({ about }: { about: About }): VNode {
  useTitle('New device');
  const [started, setStarted] = useUnsaved<Started>(about.folder, 'a new device');
  const empty: Started = { keys: { date: about.today } };
  const doing = useDoing();
  const withdraw = async (): Promise<unknown> =>
    started?.sheet && started.isUpload && call('withdraw', { name: started.sheet });
  const take = (file: File): Promise<void> =>
    doing.run(async () => {
      const base64 = await contentOf(about, file);
      // This comes first, so that a corrected workbook keeps its name.
      await withdraw();
      const { name: sheet, isNew } = await call('upload', { name: file.name, base64 });
      // What keeps it from being read is shown with the draft.
      const fitting = await call('fitting', { name: 'new.yaml', text: JSON.stringify({ bands: sheet }) }).catch(
        () => [],
      );
      const reading = fitting.length === 1 ? fitting[0] : undefined;
      setStarted((now) => {
        // Answers and ticked notes are about one workbook.
        const keys = { ...(now ?? empty).keys, notes: [] };
        return { ...now, keys, sheet, isUpload: isNew, fitting, reading, fixes: [] };
      });
    });
  const discard = (): unknown => doing.run(() => withdraw().finally(() => setStarted(() => null)));
  useEffect(() => {
    const file = handedOver.pop();
    if (file) take(file);
  }, []);

  const upload = (
    <>
      <Upload about={about} current={started?.sheet} onFile={take} />
      <Problems of={doing.refused} />
    </>
  );
  return (
    <>
      <Drop words={DROP} onFile={take} />
      {started ? (
        <Drafting about={about} started={started} onChange={(next) => setStarted(() => next)} onDiscard={discard}>
          {upload}
        </Drafting>
      ) : (
        <main class="listing narrow">
          <h1>New device</h1>
          {upload}
          <p class="empty">
            No spreadsheet?{' '}
            <button type="button" class="link" onClick={() => setStarted(() => empty)}>
              Type the bands yourself
            </button>
          </p>
        </main>
      )}
    </>
  );
}
