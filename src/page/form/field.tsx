import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Steps } from '../../descriptor/edit.js';
import { isMapping, type Value } from '../../tree/tree.js';
import { sentence } from '../parts/words.js';
import { Attachment, FILE_KEYS } from './attachment.js';
import type { Form } from './form.js';
import { choicesOf, exampleOf, labelOf, type Schema, takesText } from './schema.js';

interface Props {
  form: Form;
  path: Steps;
  schema: Schema | undefined;
  label: string;
  /** Texts to offer, besides the schema's. */
  offered?: string[];
  id?: string;
}

export const inWords = (value: Value | undefined = ''): string => {
  if (Array.isArray(value)) return value.map(inWords).join('; ');
  return isMapping(value)
    ? Object.entries(value)
        .map(([key, each]) => `${key} ${inWords(each)}`)
        .join(', ')
    : value;
};

/** The control for one value. What it cannot change, it shows. */
export function Control({ form, path, schema, label, offered, id }: Props): VNode {
  // The text drops a space at its end, which the next word needs.
  const [typing, setTyping] = useState<string | null>(null);
  const list = useId();
  const [value = '', problem, choices] = [form.at(path), form.problemAt(path), choicesOf(schema)];
  const common = {
    id,
    'aria-label': label,
    'aria-invalid': problem?.severity === 'error',
    'data-line': form.lineOf(path),
  };
  const set = (text: string | undefined): void => form.change([path, text]);

  if (typeof value !== 'string' || !takesText(schema) || !form.isEditable(path))
    return (
      <input
        {...common}
        readOnly
        value={inWords(value)}
        title={`${inWords(value)} (This can be changed only in the YAML tab.)`}
      />
    );
  if (FILE_KEYS[String(path.at(-1))]) return <Attachment form={form} path={path} label={label} />;
  if (choices.length > 0)
    return (
      <select {...common} value={value} onChange={(event) => set(event.currentTarget.value || undefined)}>
        {[...new Set(['', ...choices, value])].map((choice) => (
          <option key={choice} value={choice}>
            {choice || '(default)'}
          </option>
        ))}
      </select>
    );
  const typed = {
    value: typing?.trim() === value ? typing : value,
    title: problem?.message ?? schema?.description,
    placeholder: exampleOf(schema) && `e.g. ${exampleOf(schema)}`,
    // A key that is emptied keeps its place and its comment until the field is left.
    onInput: ({ currentTarget }: { currentTarget: { value: string } }): void => {
      setTyping(currentTarget.value);
      set(currentTarget.value.trim());
    },
    onBlur: (): void => {
      if (typing?.trim() === '' && typeof path.at(-1) === 'string') set(undefined);
      setTyping(null);
    },
  };
  if (value.includes('\n') || /address|description|notes/.test(path.join()))
    return <textarea rows={2} {...common} {...typed} />;
  return (
    <>
      <input {...common} {...typed} list={offered && list} />
      {offered && (
        <datalist id={list}>
          {offered.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
    </>
  );
}

/** Some keys of one mapping, each with its label, and its help or what is wrong with it. */
export function Fields({ form, keys, under = [], schemas = form.keys }: FieldsProps): VNode {
  const id = useId();
  return (
    <div class="fields">
      {keys.map((key) => {
        const [path, label] = [[...under, key], labelOf(key, form.about)];
        const problem = form.problemAt(path);
        const help = schemas[key]?.description ?? '';
        return (
          <div key={key} class={key === 'layout' ? 'wide' : ''}>
            <label for={id + key}>{label}</label>
            <Control form={form} path={path} schema={schemas[key]} label={label} id={id + key} />
            <small class={problem?.severity ?? 'quiet'}>
              {problem
                ? `${sentence(problem.message)}. ${problem.hint}`
                : FILE_KEYS[key]
                  ? sentence(help.replace('The path of ', ''))
                  : help}
            </small>
          </div>
        );
      })}
    </div>
  );
}

interface FieldsProps {
  form: Form;
  keys: string[];
  under?: Steps;
  schemas?: Record<string, Schema>;
}
