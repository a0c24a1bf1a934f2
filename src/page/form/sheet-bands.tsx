import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Section } from '../../server/tasks/section.js';
import { fold, isMapping, listOf } from '../../tree/tree.js';
import { Headings } from '../parts/headings.js';
import { inWords } from './field.js';
import type { Form } from './form.js';

type Band = Section['bands'][number];

/** A spreadsheet's bands as they are read. Only their radios can be typed here. */
export function SheetBands({
  form,
  name,
  bands,
  isCurrent,
}: {
  form: Form;
  name: string;
  bands: Band[];
  isCurrent: boolean;
}): VNode {
  return (
    <>
      <p class="quiet">
        These are read from {name}. To change a figure, edit that file, or drop a new one on this page.
        {form.at(['simultaneous']) !== 'none' && ' Give one radio to bands that never transmit together.'}
      </p>
      {bands.length > 0 && (
        <div class="scrolls">
          <table class="rows figures fades">
            <Headings of={['Band', 'MHz', 'Power', 'Tolerance', 'Gain', 'Chains', 'EIRP', 'Radio']} />
            <tbody>
              {bands.map((band, row) => (
                <tr key={row}>
                  <th scope="row">{band.name}</th>
                  {[band.frequency, band.power, band.tolerance, band.gain, band.chains, band.eirp].map((text, at) => (
                    <td key={at}>{isCurrent && text}</td>
                  ))}
                  <td>
                    <Radio form={form} band={band} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}

function Radio({ form, band: { label, name, radio } }: { form: Form; band: Band }): VNode {
  const [typing, setTyping] = useState<string | null>(null);
  const all = listOf(form.at(['radios']));
  const at = all.findIndex((each) => isMapping(each) && fold(inWords(each.band)) === fold(label));
  const value = inWords(form.at(['radios', at, 'radio']));
  const set = (text: string): void => {
    setTyping(text);
    if (at >= 0) form.change(text.trim() ? [['radios', at, 'radio'], text.trim()] : [['radios', at]]);
    else if (text.trim()) form.change([['radios', all.length], { band: label, radio: text.trim() }]);
  };
  // The sheet, or a module, has named it.
  if (radio && at < 0 && typing === null) return <>{radio}</>;
  return (
    <input
      size={6}
      aria-label={`Radio of ${name}`}
      value={typing?.trim() === value ? typing : value}
      onInput={(event) => set(event.currentTarget.value)}
    />
  );
}
