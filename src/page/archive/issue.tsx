import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { About } from '../../server/about.js';
import { call, refusal } from '../api.js';
import { labelOf } from '../form/schema.js';
import { useAnswer, useDoing } from '../hooks.js';
import { LINKS } from '../links.js';
import { Dialog } from '../parts/dialog.js';
import { Problems } from '../parts/problems.js';
import { Verdict } from '../parts/verdict.js';
import { plural } from '../parts/words.js';
import { Changes } from './changes.js';

interface Props {
  name: string;
  about: About;
  warnings: number;
  onClose: () => void;
}

/** Shows what a saved descriptor would add to the archive, and adds it. */
export function Issue({ name, about, warnings, onClose }: Props): VNode {
  const { answer: pending, refused } = useAnswer('pending', { name });
  const [reason, setReason] = useState('');
  const [by, setBy] = useState(localStorage.getItem('by') ?? '');
  const [ticked, setKeepsWord] = useState<boolean>();
  const keepsWord = ticked ?? pending?.keptWord ?? false;
  const doing = useDoing();
  const issue = async (): Promise<void> => {
    if (!pending) return;
    localStorage.setItem('by', by);
    const { added, revision } = await call('issue', {
      name,
      reason,
      by,
      format: keepsWord ? 'docx' : 'pdf',
      stamps: pending.stamps,
    });
    if (!added)
      throw refusal('usage', `nothing has changed since revision ${revision.revision}`, 'No revision was added.');
    location.assign(LINKS.revisions(revision.id));
  };

  return (
    <Dialog
      title={pending ? `Issue revision ${pending.revision} of report ${pending.report}` : 'Issue'}
      onClose={onClose}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          doing.run(issue);
        }}
      >
        {pending && (
          <p>
            The verdict is <Verdict of={pending.verdict} />
            {warnings > 0 && `, with ${plural(warnings, 'warning')}`}. The PDF and its inputs are kept in the archive
            for good.
          </p>
        )}
        {pending?.formerId && (
          <p class="notice warn">
            This report was already issued under {pending.formerId}. Under its new ID it starts again at revision 1, and
            the archive lists both. To tell them apart, give it a new report number that supersedes the old one.
          </p>
        )}
        {pending?.others[0] && (
          <p class="notice warn">
            Already issued under this ID: {pending.others.join(', ')}. Check that this is the same device.
          </p>
        )}
        {pending?.blanks[0] && (
          <p class="notice warn">
            The cover has nothing for: {pending.blanks.map((key) => labelOf(key, about)).join(', ')}. Cancel to fill
            them in.
          </p>
        )}
        {pending?.changes && <Changes of={pending.changes} />}
        <label>
          {pending?.changes
            ? 'Reason for the change, printed in the revision history'
            : 'Reason (optional for a first issue)'}
          <input
            required={Boolean(pending?.changes)}
            pattern=".*\S.*"
            value={reason}
            onInput={(event) => setReason(event.currentTarget.value)}
          />
        </label>
        <label>
          Issued by
          <input placeholder={pending?.login} value={by} onInput={(event) => setBy(event.currentTarget.value)} />
        </label>
        <label>
          <input type="checkbox" checked={keepsWord} onChange={() => setKeepsWord(!keepsWord)} /> Keep the Word file too
        </label>
        <Problems of={[...refused, ...doing.refused]} />
        <div class="buttons">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" class="primary" disabled={!pending || doing.isBusy}>
            Issue
          </button>
        </div>
      </form>
    </Dialog>
  );
}
