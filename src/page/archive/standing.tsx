import type { VNode } from 'preact';
import type { Summary } from '../../server/tasks/list.js';

type Of = Summary['standing'];

const LOOKS: Record<Of['status'], [words: string, tone: string]> = {
  'not-issued': ['Never issued', ''],
  issued: ['Stands as issued', 'good'],
  changed: ['Changed', 'warn'],
  error: ['Unknown', ''],
};

function detailOf({ revision, why, modules = [] }: Of): string {
  const causes = { inputs: 'its inputs', module: `the module ${modules.join(', ')}`, rules: 'this version’s rules' };
  if (why) return `since revision ${revision}: ${why.map((cause) => causes[cause]).join(' and ')}`;
  return revision ? `revision ${revision}` : '';
}

/** What a search finds it by, with the name that the command gives it. */
export const standingWords = (of: Of): string[] => [LOOKS[of.status][0], of.status, detailOf(of)];

/** How a report stands against its newest revision. */
export function Standing({ of }: { of: Of }): VNode {
  const [words, tone] = LOOKS[of.status];
  return (
    <>
      <span class={`tag ${tone}`}>{words}</span> <span class="quiet">{detailOf(of)}</span>
    </>
  );
}
