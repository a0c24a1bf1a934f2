import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Stamps } from '../server/folder.js';
import { call, diagnosticsOf, type Input, type Name, type Output } from './api.js';

const POLL_MS = 500;
/** Ending a request costs the server a warm thread, so one that is no longer wanted gets this long to finish. */
const GRACE_MS = 1500;

interface Asked<T> {
  /** The last answer, which stays while the next is awaited, and after a refusal. */
  answer?: T;
  refused: Diagnostic[];
  isPending: boolean;
  again: () => void;
}

/** Asks the server, one request at a time, whenever `input` changes. With `null` it does not ask. */
export function useAnswer<N extends Name>(name: N, input: Input<N> | null, delayMs = 0): Asked<Output<N>> {
  const [round, setRound] = useState(0);
  const [last, setLast] = useState<{ key?: string; answer?: Output<N>; refused: Diagnostic[] }>({ refused: [] });
  const underWay = useRef<Promise<void>>(Promise.resolve());
  const key = `${round} ${JSON.stringify(input)}`;

  useLayoutEffect(() => {
    if (input === null) return undefined;
    const stop = new AbortController();
    let isWanted = true;
    const ask = async (): Promise<void> => {
      if (!isWanted) return;
      const next = await call(name, input, stop.signal).then(
        (answer) => ({ answer, refused: [] }),
        (thrown) => ({ refused: diagnosticsOf(thrown) }),
      );
      if (isWanted) setLast((before) => ({ ...before, ...next, key }));
    };
    const queue = (): void => {
      underWay.current = underWay.current.then(ask);
    };
    // Even a timer of 0 ms would wait until the page has been drawn.
    const timer = last.key && delayMs ? setTimeout(queue, delayMs) : void queue();
    return () => {
      isWanted = false;
      clearTimeout(timer);
      setTimeout(() => stop.abort(), GRACE_MS);
    };
  }, [key]);

  return { ...last, isPending: last.key !== key, again: () => setRound((count) => count + 1) };
}

/** Calls `onChange` once one of the stamped files has changed on disk. */
export function useDiskChange(stamps: Stamps | undefined, onChange: () => void): void {
  useEffect(() => {
    if (!stamps) return undefined;
    let isWanted = true;
    const look = async (): Promise<void> => {
      const isCurrent = !isWanted || (await call('current', { stamps }).catch(() => true));
      if (isWanted && isCurrent) setTimeout(look, POLL_MS);
      else if (isWanted) onChange();
    };
    setTimeout(look, POLL_MS);
    return () => {
      isWanted = false;
    };
  }, [stamps]);
}

/** Asks again a while after each answer. With `null` it does not. */
export function useRepeat({ isPending, again }: Asked<unknown>, afterMs: number | null): void {
  useEffect(() => {
    const timer = isPending || afterMs === null ? undefined : setTimeout(again, afterMs);
    return () => clearTimeout(timer);
  }, [isPending, afterMs]);
}

export interface Doing {
  isBusy: boolean;
  refused: Diagnostic[];
  run: (work: () => Promise<unknown>) => Promise<void>;
}

/** For what a button does: whether it is under way, and why it failed. */
export function useDoing(): Doing {
  const [state, setState] = useState({ isBusy: false, refused: [] as Diagnostic[] });
  const run = async (work: () => Promise<unknown>): Promise<void> => {
    setState({ isBusy: true, refused: [] });
    setState({ isBusy: false, refused: await work().then(() => [], diagnosticsOf) });
  };
  return { ...state, run };
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} – mpe-report`;
  }, [title]);
}
