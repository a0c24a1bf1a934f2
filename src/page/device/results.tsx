import type { VNode } from 'preact';
import type { About } from '../../server/about.js';
import type { Stamps } from '../../server/folder.js';
import type { Section, Typed } from '../../server/tasks/section.js';
import { LINKS } from '../links.js';
import { Pdf } from '../parts/pdf.js';
import { Problems } from '../parts/problems.js';
import { Drop } from '../sheet/drop.js';
import { useRetest } from '../sheet/retest.js';
import { isSheet } from '../sheet/upload.js';
import { Findings } from './findings.js';
import { Spreadsheet } from './spreadsheet.js';

interface Props {
  typed: Typed;
  /** The last one that could be made. */
  section: Section | null;
  /** An error keeps a newer one from being made. */
  isStale: boolean;
  stamps: Stamps | undefined;
  about: About;
  onType: (text: string) => void;
  tab: string;
  onTab: (tab: string) => void;
}

/** What stands beside the editor: the findings and the PDF, or the spreadsheet that they come from. */
export function Results({ typed, section, isStale, stamps = {}, about, onType, tab: wanted, onTab }: Props): VNode {
  const retest = useRetest(about, typed, onType, () => onTab('Spreadsheet'));
  const hasSheet = Object.keys(stamps).some((name) => isSheet(about, name));
  const showsSheet = wanted === 'Spreadsheet';
  return (
    <div class="results">
      <Drop words="Drop the spreadsheet to make it this device’s bands" onFile={retest.take} />
      <div class="tabs">
        {['Report', ...(hasSheet || showsSheet ? ['Spreadsheet'] : [])].map((tab) => (
          <button key={tab} type="button" aria-pressed={tab === wanted} onClick={() => onTab(tab)}>
            {tab}
          </button>
        ))}
        <span class="updating quiet">Updating…</span>
        {section && (
          <a class="end" href={LINKS.revisions(section.id)}>
            Issued revisions
          </a>
        )}
      </div>
      <Problems of={retest.refused} />
      <Spreadsheet typed={typed} about={about} retest={retest} isShown={showsSheet} />
      {isStale && !showsSheet && (
        <p class="notice warn" role="status">
          {section ? (
            <>
              <strong>Out of date.</strong> This is the report from before the error.
            </>
          ) : (
            'The report will appear here once the errors are mended.'
          )}
        </p>
      )}
      <div class={`report fades ${isStale ? 'stale' : ''}`} hidden={showsSheet || !section}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <section class="findings" aria-label="Findings" tabIndex={0}>
          {section && <Findings of={section.findings} />}
        </section>
        {section?.pdf === null ? (
          <p class="pdf empty">The PDF cannot be made until the error under the form is mended.</p>
        ) : (
          <Pdf base64={section?.pdf} />
        )}
      </div>
    </div>
  );
}
