import type { Remedy } from '../engine/assessment.js';
import { lengthText } from '../figures/words.js';
import type { GroupView } from './fields.js';

export function remediesView(remedies: Remedy[], market: string, together: boolean): GroupView['remedies'] {
  return remedies.map((remedy) => ({ market, together, kind: remedy.kind, value: textOf(remedy) }));
}

function textOf(remedy: Remedy): string {
  if (remedy.kind === 'route') return remedy.procedure ?? '';
  if (remedy.kind === 'less') return remedy.value.toFixed(2);
  return 'value' in remedy ? lengthText(remedy.value) : '';
}
