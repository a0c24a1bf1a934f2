import type { Row } from '../device/device.js';
import type { Evaluation, Finding, MeasuredFinding, Remedy } from '../engine/assessment.js';
import { grouped } from '../figures/words.js';
import type { ClassView } from './fields.js';
import { remediesView } from './remedies.js';
import { printedFindings, type Setting } from './setting.js';

interface Case {
  row: Row;
  reason: string;
  remedies: Remedy[];
}

/** Templates from 0.2 word `open` for these reasons, and would take any other for "portable". */
const FIRST_REASONS = ['portable', 'outside-table', 'table-not-carried'];

/** Why a band needs evaluation. Where its average decides, that is its peak. */
const causeOf = ({ reason }: Finding): string => reason ?? 'peak';

const isOpen = ({ verdict }: Finding | MeasuredFinding): boolean => verdict === 'evaluation-required';

/** The rows that need evaluation. Those that the same words serve for have their names together. */
export function openViews(evaluation: Evaluation, setting: Setting): Pick<ClassView, 'open' | 'also_open'> {
  const market = evaluation.market.id;
  const cases: Case[] = [
    ...printedFindings(evaluation, setting)
      .filter(isOpen)
      .map((each) => ({ row: each.emission.band, reason: causeOf(each), remedies: each.remedies })),
    ...evaluation.measured
      .filter(isOpen)
      .map((each) => ({ row: each.measurement, reason: each.reason ?? '', remedies: [] })),
  ];
  const views = grouped(cases, ({ row, reason, remedies }) => [reason, row.placement === 'implant', remedies]).map(
    (alike) => ({
      market,
      reason: alike[0].reason,
      implant: alike[0].row.placement === 'implant',
      names: alike.map(({ row }) => row.name).join('; '),
      remedies: remediesView(alike[0].remedies, market, false),
    }),
  );
  return {
    open: views.filter(({ reason }) => FIRST_REASONS.includes(reason)),
    also_open: views.filter(({ reason }) => !FIRST_REASONS.includes(reason)),
  };
}
