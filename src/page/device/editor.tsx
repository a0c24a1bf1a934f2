import type { EditorView } from '@codemirror/view';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { About } from '../../server/about.js';
import type { Typed } from '../../server/tasks/section.js';
import { createEditor, goTo, showDiagnostics, showText } from './editor-view.js';

interface Props {
  typed: Typed;
  diagnostics: Diagnostic[];
  /** The one to put the cursor at. */
  wanted: Diagnostic | undefined;
  /** While it is hidden it still follows the text, so that it can undo the form's edits. */
  isShown: boolean;
  about: About;
  onType: (text: string) => void;
}

/** The descriptor's text, with its diagnostics on their lines. */
export function Editor({ typed: { name, text }, diagnostics, wanted, isShown, about, onType }: Props): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const listener = useRef(onType);
  listener.current = onType;
  const isHere = ({ file, line }: Diagnostic): boolean => file === name && line !== null;
  const withView = (use: (view: EditorView) => void): void => {
    if (view.current) use(view.current);
  };

  useLayoutEffect(() => {
    view.current = createEditor(parent.current as HTMLElement, text, about, (typed) => listener.current(typed));
    return () => view.current?.destroy();
  }, []);
  useLayoutEffect(() => withView((each) => showText(each, text)), [text]);
  useLayoutEffect(() => withView((each) => showDiagnostics(each, diagnostics.filter(isHere))), [diagnostics]);
  useLayoutEffect(() => withView((each) => wanted && goTo(each, wanted)), [wanted]);
  return <div ref={parent} class="editor" hidden={!isShown} />;
}
