import type { Described } from '../descriptor/read.js';
import { unplacedRadiosOf } from '../descriptor/transmitters.js';
import { type Diagnostic, error, type Fix, warning } from '../diagnostics/diagnostic.js';
import { offerFixes } from '../diagnostics/fixes.js';
import { isError } from '../diagnostics/mpe-error.js';
import { assess } from '../engine/assess.js';
import type { Assessment } from '../engine/assessment.js';
import type { Loaded } from '../sheet/load.js';
import { locate } from '../tree/tree.js';
import { arithmeticOf, worstBand } from './arithmetic.js';
import { checkSheetResults } from './sheet-results.js';
import { applied, onBands, weighDoubts } from './weigh.js';

/** With this much in hand and no credits, a pass does not depend on how well the sheet was guessed. */
const SAFE_MARGIN = '6 dB';
const MOST_NAMED = 40;

export interface SheetFindings {
  /** Errors, and warnings of figures that disagree. While a reading is being confirmed, its questions are the errors. */
  found: Diagnostic[];
  /** What is not read, and what is taken on trust, where no pass is known to depend on it. */
  unread: Diagnostic[];
  credits: Diagnostic[];
  /** The one warning of a guessed reading, and whether the pass is near enough to the limit for `strict` to raise it. */
  unconfirmed?: { diagnostic: Diagnostic; isClose: boolean };
}

/** Tries each of a spreadsheet's doubts and credits, and checks its own results. */
export function weighSheet(sheet: Loaded, described: Described, assessment: Assessment): SheetFindings {
  const { status } = sheet;
  const offer = (diagnostic: Diagnostic, fixes: Fix[]): Diagnostic =>
    offerFixes(diagnostic, fixes, described.tree, status === 'confirmed');
  // The bands of modules follow the spreadsheet's own, and its doubts are not about them.
  const all = sheet.doubts.map((doubt) =>
    onBands(doubt, (index) => (index < sheet.origins.length ? index : undefined)),
  );
  const [doubts, credits] = [all.filter(({ isCredit }) => !isCredit), all.filter(({ isCredit }) => isCredit)];
  const weighed = weighDoubts(doubts, assessment).flatMap((diagnostic, at): Diagnostic[] => {
    const leaveOpen = status === 'confirming' && doubts[at]?.leaveOpen;
    if (!diagnostic || !leaveOpen || isError(diagnostic)) return diagnostic ? [diagnostic] : [];
    return [
      {
        ...diagnostic,
        severity: 'error',
        fixes: [leaveOpen, ...(diagnostic.fixes ?? []).map((fix) => ({ ...fix, cautious: false }))],
      },
    ];
  });
  const rows = rowsCredit(sheet, described, assessment, offer);
  const asked =
    status === 'guessed' || status === 'plain'
      ? []
      : [...weighDoubts(credits, assessment).flatMap((each) => each ?? []), ...rows].filter(isError);
  const findings = {
    found: [...weighed.filter(isError), ...asked, ...checkSheetResults(sheet.results, assessment, offer)],
    unread: weighed.filter((each) => !isError(each)),
    credits: [...credits.map(({ diagnostic }) => diagnostic), ...rows],
  };
  if (status === 'plain')
    findings.found.push(...findings.unread, ...rows.map((each): Diagnostic => ({ ...each, severity: 'warning' })));
  if (status !== 'guessed') return findings;

  const bands = credits.reduce((all, { trials }) => applied(all, trials), assessment.device.bands);
  const harder = {
    bands: applied(bands, [{ key: 'extra', valueFor: () => SAFE_MARGIN }]),
    unplacedRadios: unplacedRadiosOf(assessment.device, sheet, 'band'),
  };
  const isClose = assessment.verdict === 'pass' && assess({ ...assessment.device, ...harder }).verdict !== 'pass';
  return { ...findings, unconfirmed: { diagnostic: unconfirmed(findings, described, assessment), isClose } };
}

/** Where a pass rests on rows at different frequencies, with one label or with none, never transmitting together. */
function rowsCredit(
  sheet: Loaded,
  { tree }: Described,
  assessment: Assessment,
  offer: (diagnostic: Diagnostic, fixes: Fix[]) => Diagnostic,
): Diagnostic[] {
  const { device } = assessment;
  // In a plain sheet, as in a descriptor, to give rows one label is to say so.
  const isSaid = sheet.status === 'plain' && !sheet.origins.some(({ isChannel }) => isChannel);
  if (isSaid || sheet.together !== undefined) return [];
  const unplacedRadios = unplacedRadiosOf(device, sheet, 'frequency');
  if (unplacedRadios.length === device.unplacedRadios.length || assessment.verdict !== 'pass') return [];
  if (assess({ ...device, unplacedRadios }).verdict === 'pass') return [];
  const names = device.unplacedRadios.filter(
    ({ bands }) => !unplacedRadios.some((each) => each.bands[0] === bands[0] && each.bands.length === bands.length),
  );
  const message = `the rows of ${names.map(({ name }) => `"${name}"`).join(', ')} are taken for one radio's, which never transmit together; together they would not pass`;
  const fixes: Fix[] = [
    { kind: 'rows', together: false, words: 'say that they never do', lowers: true },
    { kind: 'rows', together: true, words: 'say that they can', cautious: true },
  ];
  return [
    offer(
      error(
        'simultaneous-not-evaluated',
        message,
        'A Radio column says which rows are one radio.',
        locate(tree, ['bands']),
      ),
      fixes,
    ),
  ];
}

function unconfirmed({ unread, credits }: SheetFindings, described: Described, assessment: Assessment): Diagnostic {
  const listed = (title: string, all: Diagnostic[]): string[] => {
    const more = all.length > MOST_NAMED ? [`and ${all.length - MOST_NAMED} more`] : [];
    return all.length > 0
      ? [
          `${title}:`,
          ...[...all.slice(0, MOST_NAMED).map(({ message }) => message), ...more].map((line) => `  - ${line}`),
        ]
      : [];
  };
  const worst = worstBand(assessment);
  const lines = [
    'how the spreadsheet is read has been guessed, and not confirmed',
    ...(worst ? [`Worst row: ${arithmeticOf(worst, described)}`] : []),
    ...listed('Credits taken', credits),
    ...listed('Not read, or in doubt', unread),
  ];
  const hint = `Run: mpe-report confirm ${JSON.stringify(described.source.file.replaceAll('\\', '/'))}`;
  return warning('unconfirmed', lines.join('\n'), hint, locate(described.tree, ['bands']));
}
