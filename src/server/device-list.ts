import { join } from 'node:path';
import { asMpeError } from '../diagnostics/mpe-error.js';
import { stamping } from './folder.js';
import { type Bounds, Lane } from './lane.js';
import type { Checked, Summary } from './tasks/list.js';

/** A descriptor that takes longer than this moves aside, so as not to hold up the rest. */
const QUICK_SECONDS = 2;
/** One that was stopped is tried again after this long, since its inputs are not known. */
const RETRY_MS = 300_000;

/** A row of the list. Its summary is `null` until it has been checked. */
export interface Listed {
  name: string;
  summary: Summary | null;
}

/** The folder's descriptors. Their names come at once, and their verdicts as they are worked out. */
export class DeviceList {
  readonly #checked = new Map<string, Checked>();
  readonly #waiting = new Set<string>();
  readonly #search: Lane;
  readonly #quick: Queue;
  readonly #slow: Queue;
  #isClosed = false;

  constructor(
    readonly root: string,
    bounds: Bounds,
  ) {
    this.#search = new Lane(root, bounds, [1, 1]);
    const queue = (seconds: number): Queue => ({
      lane: new Lane(root, { ...bounds, seconds }, [0, 1]),
      last: Promise.resolve(),
    });
    [this.#quick, this.#slow] = [queue(Math.min(QUICK_SECONDS, bounds.seconds)), queue(bounds.seconds)];
  }

  async read(): Promise<Listed[]> {
    const known = new Map(this.#checked);
    const found = await this.#search.run('scan', new Map([...known].map(([name, { stamps }]) => [name, stamps])));
    for (const { name, isCurrent } of found) {
      // One that was checked during the search is newer than what the search saw.
      if (isCurrent || this.#waiting.has(name) || this.#checked.get(name) !== known.get(name)) continue;
      this.#checked.delete(name);
      this.#waiting.add(name);
      this.#check(name, this.#quick);
    }
    return found
      .filter(({ name }) => !this.#checked.get(name)?.isSupportFile)
      .map(({ name }) => ({ name, summary: this.#checked.get(name)?.summary ?? null }));
  }

  /** Checks run one after another, so that the time allowed for each is its own. */
  #check(name: string, queue: Queue): void {
    queue.last = queue.last.then(async () => {
      if (this.#isClosed) return;
      const [stamps, onRead] = stamping(this.root);
      onRead(join(this.root, name));
      try {
        this.#checked.set(name, await queue.lane.run('check', name));
      } catch (thrown) {
        if (queue === this.#quick) return this.#check(name, this.#slow);
        this.#checked.set(name, { stamps, summary: unchecked(asMpeError(thrown).message) });
        setTimeout(() => this.#checked.delete(name), RETRY_MS).unref();
      }
      this.#waiting.delete(name);
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#search, this.#quick.lane, this.#slow.lane].map((lane) => lane.close()));
  }
}

interface Queue {
  lane: Lane;
  last: Promise<void>;
}

const unchecked = (problem: string): Summary => ({
  status: 'invalid',
  ids: [],
  model: '',
  report: '',
  warnings: 0,
  problem,
  standing: { status: 'error' },
});
