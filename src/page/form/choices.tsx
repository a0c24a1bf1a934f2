import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Steps } from '../../descriptor/edit.js';
import { fold } from '../../tree/tree.js';
import { inWords } from './field.js';
import type { Form } from './form.js';

interface Props {
  form: Form;
  path: Steps;
  legend: string;
  options: { id: string; name: string }[];
}

/** A list of names, as a box to tick for each. A name that is not offered keeps a box of its own. */
export function Ticks({ form, path, legend, options }: Props): VNode {
  const typed = form.at(path) || [];
  const ticked = [typed].flat().map(inWords);
  const strangers = ticked.filter((id) => !options.some((each) => fold(each.id) === fold(id)));
  const placeOf = (id: string): number => ticked.findIndex((each) => fold(each) === fold(id));
  const toggle = (id: string): void => {
    const at = placeOf(id);
    if (at < 0) form.change(Array.isArray(typed) ? [[...path, ticked.length], id] : [path, [...ticked, id]]);
    else form.change([Array.isArray(typed) ? [...path, at] : path]);
  };
  return (
    <fieldset class="ticks" disabled={!form.isEditable(path)} data-line={form.lineOf(path)}>
      <legend>{legend}</legend>
      {[...options, ...strangers.map((id) => ({ id, name: id }))].map(({ id, name }) => (
        <label key={id}>
          <input type="checkbox" checked={placeOf(id) >= 0} onChange={() => toggle(id)} /> {name}
        </label>
      ))}
    </fieldset>
  );
}

const KEY = 'simultaneous';
const WAYS = { '': 'Not said yet', all: 'They all can', none: 'Never', some: 'Only in these groups' };

/** Which radios transmit together. */
export function Together({ form, radios }: { form: Form; radios: string[] }): VNode {
  const [isStarting, setStarting] = useState(false);
  const value = form.at([KEY]) ?? '';
  const way = Array.isArray(value) || (isStarting && !value) ? 'some' : fold(inWords(value));
  const options = radios.map((name) => ({ id: name, name }));
  // A flat list of names is one group.
  const isFlat = Array.isArray(value) && !value.every(Array.isArray);
  const count = Array.isArray(value) ? value.length : 0;
  const paths = isFlat ? [[KEY]] : Array.from({ length: count + 1 }, (_, at) => [KEY, at]);
  const choose = (next: string): void => {
    setStarting(next === 'some');
    form.change([[KEY], next === 'some' ? undefined : next || undefined]);
  };
  return (
    <>
      <select
        aria-label="Do the radios transmit together?"
        value={way}
        disabled={!form.isEditable([KEY])}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {Object.entries({ [way]: way, ...WAYS }).map(([key, words]) => (
          <option key={key} value={key}>
            {words}
          </option>
        ))}
      </select>
      {way === 'some' && (
        <>
          {radios.length > 0 &&
            paths.map((path, at) => (
              <Ticks
                key={at}
                form={form}
                path={path}
                legend={at < count ? `Group ${at + 1}` : 'A new group'}
                options={options}
              />
            ))}
          {radios.length < 2 && <p class="quiet">First name each band’s radio, in the Radio column under Bands.</p>}
        </>
      )}
    </>
  );
}
