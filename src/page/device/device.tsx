import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { About } from '../../server/about.js';
import type { Section } from '../../server/tasks/section.js';
import { Issue } from '../archive/issue.js';
import { useAnswer, useDiskChange, useDoing, useTitle } from '../hooks.js';
import { Problems } from '../parts/problems.js';
import { Verdict } from '../parts/verdict.js';
import { sentence } from '../parts/words.js';
import { Conflict } from './conflict.js';
import { Copy } from './copy.js';
import { Downloads } from './downloads.js';
import { Editing } from './editing.js';
import { useFile } from './file.js';
import { Results } from './results.js';
import { Saving } from './saving.js';

export function Device({ name, about }: { name: string; about: About }): VNode {
  const file = useFile(about.folder, name);
  const { text, isUnsaved, isInConflict } = file;
  useTitle(`${isUnsaved ? '• ' : ''}${name}`);
  const [tab, setTab] = useState('Report');
  const [market, setMarket] = useState('');
  const preview = useAnswer('preview', text === undefined ? null : { name, text, market });
  const { answer, refused, isPending } = preview;
  useDiskChange(answer?.stamps, preview.again);
  const section = refused.length > 0 ? null : (answer?.section ?? null);
  const lastGood = useRef<Section>(null);
  if (section) lastGood.current = section;
  const diagnostics = useMemo(
    () => [...(refused.length > 0 ? refused : (answer?.diagnostics ?? [])), ...file.warnings],
    [answer, refused, file.warnings.length],
  );
  const hasErrors = diagnostics.some(({ severity }) => severity === 'error');

  const doing = useDoing();
  const [isIssuing, setIssuing] = useState(false);
  const [isCopying, setCopying] = useState(false);
  const issue = (): unknown => doing.run(() => file.save().then(() => setIssuing(true)));

  if (text === undefined)
    return (
      <main class="listing">
        <Problems of={file.refused} />
      </main>
    );
  const faults = [...file.refused, ...(isInConflict ? [] : doing.refused)];
  return (
    <main class={`device ${isPending ? 'pending' : ''}`}>
      <div class="bar">
        <div class="title">
          <h1>{name}</h1>
          <span class="quiet">{sentence(lastGood.current?.findings.identity ?? '')}</span>
        </div>
        <span role="status" class="fades">
          <Verdict of={section?.findings.verdict ?? (hasErrors ? 'invalid' : 'checking')} />
        </span>
        <Saving file={file} doing={doing} />
        <Downloads typed={{ name, text }} section={section} doing={doing} chosen={market} onChoose={setMarket} />
        <button type="button" onClick={() => setCopying(true)}>
          Copy…
        </button>
        <button type="button" disabled={!section?.pdf || isInConflict} onClick={issue}>
          {isUnsaved ? 'Save and issue…' : 'Issue…'}
        </button>
      </div>
      {isInConflict && <Conflict file={file} onOverwrite={() => doing.run(() => file.save(true))} />}
      {faults.length > 0 && (
        <div class="faults" role="alert">
          <Problems of={faults} />
        </div>
      )}
      <div class="panes">
        <Editing
          typed={{ name, text }}
          diagnostics={diagnostics}
          section={lastGood.current}
          isCurrent={section !== null}
          onSheet={() => setTab('Spreadsheet')}
          about={about}
          onType={file.change}
        />
        <Results
          typed={{ name, text }}
          section={lastGood.current}
          isStale={hasErrors && !section}
          onType={file.change}
          tab={tab}
          onTab={setTab}
          stamps={answer?.stamps}
          about={about}
        />
      </div>
      {isCopying && <Copy typed={{ name, text }} about={about} onClose={() => setCopying(false)} />}
      {isIssuing && <Issue name={name} about={about} warnings={diagnostics.length} onClose={() => setIssuing(false)} />}
    </main>
  );
}
