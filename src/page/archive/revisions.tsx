import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { StoredRevision } from '../../archive/revision.js';
import type { Verification } from '../../archive/verify.js';
import type { Issued } from '../../server/tasks/archive.js';
import { call, saveAs } from '../api.js';
import { useAnswer, useDoing, useTitle } from '../hooks.js';
import { Headings } from '../parts/headings.js';
import { Pdf } from '../parts/pdf.js';
import { Problems } from '../parts/problems.js';
import { Verdict } from '../parts/verdict.js';
import { localTime, plural } from '../parts/words.js';
import { Changes } from './changes.js';

const issued = ({ id, report_number, revision }: StoredRevision): Issued => ({ id, report: report_number, revision });

/** A device that has gained an ID has revisions under both, which may have the same number. */
const titleOf = ({ id, report_number, revision }: StoredRevision, all: StoredRevision[]): string =>
  `${report_number} revision ${revision}${all.some((each) => each.id !== id) ? ` (${id})` : ''}`;

/** One device's issues: whether they are intact, what changed between any two, and each PDF. */
export function Revisions({ id }: { id: string }): VNode {
  useTitle(`${id} in the archive`);
  const { answer, refused, isPending, again } = useAnswer('revisions', { id });
  const revisions = answer?.revisions ?? [];
  const [chosen, setChosen] = useState<string>();
  const shown = revisions.find(({ hash }) => hash === chosen) ?? revisions.at(-1);
  const doing = useDoing();
  if (refused[0]?.code === 'not-found')
    return (
      <main class="listing">
        <h1>{id}</h1>
        <p class="empty">Nothing has been issued for this device yet.</p>
      </main>
    );

  const download = (revision: StoredRevision, file: string): unknown =>
    doing.run(async () => saveAs(await call('storedFile', { ...issued(revision), file })));
  return (
    <main class="revisions">
      <div class="record">
        <div class="bar">
          <h1>{id}</h1>
          <button type="button" class="end" onClick={again}>
            Verify again
          </button>
        </div>
        <div role="status">
          {isPending ? (
            <p class="notice">Verifying every file…</p>
          ) : (
            answer && refused.length === 0 && <Verified {...answer.verification} />
          )}
        </div>
        <Problems of={[...refused, ...doing.refused]} />
        <table class="rows">
          <Headings of={['Revision', 'Issued', 'Reason', 'Verdict', 'Download']} />
          <tbody>
            {revisions.toReversed().map((each) => (
              <tr key={each.hash} aria-current={each === shown}>
                <th scope="row">
                  <button type="button" class="link" onClick={() => setChosen(each.hash)}>
                    {titleOf(each, revisions)}
                  </button>
                </th>
                <td>
                  {localTime(each.time)}
                  <br />
                  <span class="quiet">by {each.author}</span>
                </td>
                <td>
                  {each.reason} {each.supersedes && `(replaces ${each.supersedes})`}
                </td>
                <td>
                  <Verdict of={each.verdict} />
                </td>
                <td>
                  {each.documents.map((file) => (
                    <button key={file} type="button" title={file} onClick={() => download(each, file)}>
                      {file === each.pdf ? 'PDF' : 'Word'}
                    </button>
                  ))}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {revisions.length > 1 && <Comparison revisions={revisions} />}
      </div>
      {shown && <AsIssued key={shown.hash} revision={shown} title={titleOf(shown, revisions)} />}
    </main>
  );
}

function Verified({ revisions, newest_hash, problems }: Verification): VNode {
  if (problems.length > 0)
    return (
      <>
        <p class="notice bad">
          <strong>The archive is damaged.</strong>
        </p>
        <Problems of={problems} />
      </>
    );
  return (
    <p class="notice good">
      <strong>{plural(revisions, 'revision')} intact.</strong> Every file is as it was issued.
      <small>Newest hash: {newest_hash}</small>
    </p>
  );
}

function Comparison({ revisions }: { revisions: StoredRevision[] }): VNode {
  const [from, setFrom] = useState(revisions.length - 2);
  const [to, setTo] = useState(revisions.length - 1);
  const [before, after] = [revisions[from], revisions[to]];
  const { answer, refused, isPending } = useAnswer(
    'compare',
    before && after ? { before: issued(before), after: issued(after) } : null,
  );
  const choice = (label: string, value: number, onChange: (at: number) => void): VNode => (
    <select aria-label={label} value={value} onChange={(event) => onChange(Number(event.currentTarget.value))}>
      {revisions.map((each, at) => (
        <option key={each.hash} value={at}>
          {titleOf(each, revisions)}
        </option>
      ))}
    </select>
  );
  return (
    <>
      <h2 class="group">
        What changed from {choice('Before', from, setFrom)} to {choice('After', to, setTo)}
      </h2>
      <Problems of={refused} />
      {answer && !isPending && refused.length === 0 && <Changes of={answer} />}
    </>
  );
}

function AsIssued({ revision, title }: { revision: StoredRevision; title: string }): VNode {
  const { answer, refused } = useAnswer('storedFile', { ...issued(revision), file: revision.pdf });
  return (
    <div class="issued">
      <h2>{title}, as issued</h2>
      <Problems of={refused} />
      <Pdf base64={answer?.base64} />
    </div>
  );
}
