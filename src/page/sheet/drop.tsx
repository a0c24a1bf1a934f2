import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Takes a file that is dropped anywhere on the page, and says what it will do while one is held over it. */
export function Drop({ words, onFile }: { words: string; onFile: (file: File) => void }): VNode {
  const [isOver, setOver] = useState(false);
  const latest = useRef(onFile);
  latest.current = onFile;
  useLayoutEffect(() => {
    const stop = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // The editor would take the file's content for text.
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      const [file] = event.dataTransfer.files;
      if (event.type === 'drop' && file) latest.current(file);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, onDrag, { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, []);
  return (
    <div class="dropping" hidden={!isOver}>
      <strong>{words}</strong>
    </div>
  );
}
