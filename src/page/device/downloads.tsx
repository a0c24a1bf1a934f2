import type { VNode } from 'preact';
import type { Format } from '../../report/file-name.js';
import type { Section, Typed } from '../../server/tasks/section.js';
import { call, saveAs } from '../api.js';
import type { Doing } from '../hooks.js';

const LABELS: Record<Format, string> = { pdf: 'PDF', docx: 'Word' };

interface Props {
  typed: Typed;
  /** `null` while the descriptor has an error. */
  section: Section | null;
  doing: Doing;
  /** The one market that is shown and downloaded, or empty for all. */
  chosen: string;
  onChoose: (market: string) => void;
}

export function Downloads({ typed, section, doing, chosen, onChoose }: Props): VNode {
  const markets = section?.markets ?? [];
  const market = markets.find(({ id }) => id === chosen)?.id;
  const download = (format: Format, into = false): Promise<void> =>
    doing.run(async () => saveAs(await call('download', { ...typed, format, market, into })));
  return (
    <fieldset class="group" disabled={!section} aria-label="Download">
      <span class="quiet">Download</span>
      <select
        aria-label="Markets to download"
        value={market ?? ''}
        onChange={(event) => onChoose(event.currentTarget.value)}
      >
        <option value="">All markets</option>
        {markets.map(({ id, name }) => (
          <option key={id} value={id}>
            {name} only
          </option>
        ))}
      </select>
      {Object.entries(LABELS).map(([format, label]) => (
        <button
          key={format}
          type="button"
          disabled={format === 'pdf' && !section?.pdf}
          onClick={() => download(format as Format)}
        >
          {label}
        </button>
      ))}
      {section?.hasLabReport && (
        <button type="button" onClick={() => download('docx', true)}>
          Into the lab’s report
        </button>
      )}
    </fieldset>
  );
}
