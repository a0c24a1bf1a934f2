import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { About } from '../../server/about.js';
import type { Section, Typed } from '../../server/tasks/section.js';
import { DeviceForm } from '../form/device-form.js';
import { useForm } from '../form/form.js';
import { Problems } from '../parts/problems.js';
import { Editor } from './editor.js';

interface Props {
  typed: Typed;
  diagnostics: Diagnostic[];
  /** The last that could be made, and whether it is that of this text. */
  section: Section | null;
  isCurrent: boolean;
  about: About;
  onType: (text: string) => void;
  onSheet: () => void;
}

/** The descriptor, as a form or as YAML, over what is wrong with it and what would mend it. */
export function Editing({ typed, diagnostics, section, isCurrent, about, onType, onSheet }: Props): VNode {
  const [tab, setTab] = useState(sessionStorage.getItem('tab') ?? 'Form');
  const [wanted, setWanted] = useState<Diagnostic>();
  const fields = useRef<HTMLDivElement>(null);
  const form = useForm(typed, about.schema, about, diagnostics, onType);
  const show = (next: string): void => {
    sessionStorage.setItem('tab', next);
    setTab(next);
  };
  const goTo = (problem: Diagnostic): void => {
    const field = tab === 'Form' && fields.current?.querySelector<HTMLElement>(`[data-line="${problem.line}"]`);
    if (!field) {
      setTab('YAML');
      setWanted({ ...problem });
      return;
    }
    field.closest('details')?.setAttribute('open', '');
    field.focus();
    field.scrollIntoView({ block: 'center' });
  };
  const place = (problem: Diagnostic): VNode | null =>
    problem.file === typed.name && problem.line !== null ? (
      <button type="button" class="link" onClick={() => goTo(problem)}>
        {tab === 'Form' ? 'Show where' : `Line ${problem.line}`}
      </button>
    ) : null;
  // The buttons for a spreadsheet's fixes are beside its cells.
  const advice = ({ fixes, code, needs }: Diagnostic): VNode | null =>
    typeof form?.at(['bands']) === 'string' && (fixes || code === 'unconfirmed' || needs === 'confirm') ? (
      <p class="fixes">
        <button type="button" onClick={onSheet}>
          Settle it on the spreadsheet
        </button>
      </p>
    ) : null;
  const remedies = (isCurrent && form && section?.remedies) || [];
  const problems = [...(form?.refused ?? []), ...diagnostics];
  return (
    <section class="editing" aria-label="Descriptor">
      <div class="tabs">
        {['Form', 'YAML'].map((each) => (
          <button key={each} type="button" aria-pressed={each === tab} onClick={() => show(each)}>
            {each}
          </button>
        ))}
      </div>
      {tab === 'Form' && (
        <div ref={fields} class="form">
          {form ? (
            <DeviceForm form={form} section={section} isCurrent={isCurrent} />
          ) : (
            <p class="empty">This file has an error in its YAML, or is too long for a form. Use the YAML tab.</p>
          )}
        </div>
      )}
      <Editor
        typed={typed}
        diagnostics={diagnostics}
        wanted={wanted}
        isShown={tab === 'YAML'}
        about={about}
        onType={onType}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="under" aria-live="polite" tabIndex={0}>
        {remedies.length > 0 && (
          <p class="fixes">
            If it is true of the product:
            {remedies.map(({ words, edits }) => (
              <button key={words} type="button" class="primary" onClick={() => form?.change(...edits)}>
                {words}
              </button>
            ))}
          </p>
        )}
        <Problems of={problems} place={place} advice={advice} />
        {problems.length === 0 && (
          <p class="quiet">No errors or warnings.{tab === 'YAML' && ' Ctrl+Space lists what you can type.'}</p>
        )}
      </div>
    </section>
  );
}
