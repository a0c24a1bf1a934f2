import type { ComponentChildren, VNode } from 'preact';
import { pathFrom } from '../../descriptor/path-from.js';
import type { Section } from '../../server/tasks/section.js';
import { isMapping, listOf } from '../../tree/tree.js';
import { useAnswer } from '../hooks.js';
import { LINKS } from '../links.js';
import { Ticks, Together } from './choices.js';
import { Control, Fields, inWords } from './field.js';
import type { Form } from './form.js';
import { Rows } from './rows.js';
import { keysOf } from './schema.js';
import { SheetBands } from './sheet-bands.js';

const USE = ['distance', 'placement'];
/** These have parts of their own. */
const APART = [
  'layout',
  'markets',
  'bands',
  'measurements',
  'contains',
  'simultaneous',
  'notes',
  'signatures',
  'lab',
  'evaluate_at',
  'radios',
];

export function Part({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** @param section The last that could be made. Its figures are shown only while `isCurrent`. */
export function DeviceForm({
  form,
  section,
  isCurrent,
}: {
  form: Form;
  section: Section | null;
  isCurrent: boolean;
}): VNode {
  const { about } = form;
  const identity = [
    'report_number',
    'date',
    ...about.identifiers.map(({ key }) => key),
    'model',
    'product',
    'applicant',
    ...(form.at(['ic_id']) ? ['hvin', 'pmn'] : []),
  ];
  const rest = Object.keys(form.keys).filter((key) => ![...identity, ...USE, ...APART].includes(key));
  const sheet = form.at(['bands']);
  const hasSheet = typeof sheet === 'string' && sheet !== '';
  const named = listOf(sheet).flatMap((row) => (isMapping(row) && inWords(row.radio)) || []);
  const bands = (isCurrent && section?.bands) || [];
  return (
    <>
      <Part title="Report">
        <Fields form={form} keys={['layout', ...identity]} />
        <Ticks
          form={form}
          path={['markets']}
          legend="Other markets, besides those that an ID brings"
          options={about.markets}
        />
      </Part>
      <Part title="Bands">
        <Fields form={form} keys={hasSheet ? [...USE, 'evaluate_at'] : USE} />
        {hasSheet ? (
          <SheetBands form={form} name={sheet} bands={section?.bands ?? []} isCurrent={isCurrent} />
        ) : (
          <>
            <p class="quiet">
              Type each figure with its unit. You can paste rows from Excel into any cell, with or without their
              headings.
            </p>
            <Rows
              form={form}
              list="bands"
              noun="band"
              usual={['band', 'frequency', 'power', 'tune_up', 'gain', 'chains', 'radio']}
              result={{ heading: 'EIRP', texts: bands.map(({ eirp }) => eirp) }}
            />
          </>
        )}
      </Part>
      <Part title="Measured sources">
        <Rows
          form={form}
          list="measurements"
          noun="measurement"
          usual={['source', 'position', 'frequency', 'distance', 'e_field', 'h_field']}
        />
      </Part>
      <Part title="Certified modules">
        <Modules form={form} />
      </Part>
      <Part title="Which radios transmit together">
        <Together form={form} radios={[...new Set([...named, ...(section?.radios ?? [])])]} />
      </Part>
      <Part title="Notes">
        <Notes form={form} />
      </Part>
      <Part title="Letterhead and signatures">
        <Letterhead form={form} />
        <Signatures form={form} />
      </Part>
      <details>
        <summary>More settings</summary>
        <Fields form={form} keys={rest} />
      </details>
    </>
  );
}

export function Signatures({ form }: { form: Form }): VNode {
  return (
    <>
      {form.at(['signatures']) && (
        <p class="quiet">
          The role heads the signature’s box. With no image of the signature, the box has a line to sign on.
        </p>
      )}
      <Rows
        form={form}
        list="signatures"
        noun="signature"
        usual={['role', 'name', 'image']}
        blank={{ role: 'Approved by' }}
      />
    </>
  );
}

function Modules({ form }: { form: Form }): VNode {
  const { answer = [] } = useAnswer('list', form.at(['contains']) ? {} : null);
  const from = answer.flatMap(({ name }) => (name === form.name ? [] : pathFrom(form.name, name)));
  return <Rows form={form} list="contains" noun="module" usual={['from', 'gain']} offered={{ from }} />;
}

function Notes({ form }: { form: Form }): VNode {
  const notes = form.at(['notes']) || [];
  const paths = Array.isArray(notes) ? notes.map((_, at) => ['notes', at]) : [['notes']];
  const add = (): void => form.change(Array.isArray(notes) ? [['notes', notes.length], ''] : [['notes'], [notes, '']]);
  return (
    <>
      {paths.map((path, at) => (
        <div key={at} class="group">
          <Control form={form} path={path} schema={undefined} label={`Note ${at + 1}`} />
          <button type="button" aria-label={`Remove note ${at + 1}`} onClick={() => form.change([path])}>
            ×
          </button>
        </div>
      ))}
      <button type="button" onClick={add}>
        Add a note
      </button>
    </>
  );
}

function Letterhead({ form }: { form: Form }): VNode {
  const [lab, own] = [form.at(['lab']), pathFrom(form.name, form.about.labFile)];
  const { answer } = useAnswer('open', lab ? null : { name: form.about.labFile });
  const schemas = keysOf(form.keys.lab);
  const link = <a href={LINKS.lab}>the lab’s set-up</a>;
  if (isMapping(lab))
    return (
      <Fields
        form={form}
        under={['lab']}
        schemas={schemas}
        keys={Object.keys(schemas).filter((key) => !(key in form.keys))}
      />
    );
  if (lab === own)
    return (
      <p class="quiet">
        The letterhead comes from {link}. So do the signatures,{' '}
        {listOf(form.at(['signatures'])).length > 0 ? 'but these replace them' : 'unless you add some here'}.
      </p>
    );
  if (lab) return <Fields form={form} keys={['lab']} />;
  return answer ? (
    <button type="button" onClick={() => form.change([['lab'], own])}>
      Use the lab’s letterhead
    </button>
  ) : (
    <p class="quiet">There is no letterhead yet. Type it once, in {link}.</p>
  );
}
