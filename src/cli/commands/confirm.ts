import { createInterface } from 'node:readline';
import { linesRead, nextQuestion, type Question, whatIsNew } from '../../confirm/dialogue.js';
import { readingFor, saveReading } from '../../confirm/files.js';
import type { Fix } from '../../diagnostics/diagnostic.js';
import { wordsOf } from '../../diagnostics/fixes.js';
import { fail, MpeError } from '../../diagnostics/mpe-error.js';
import type { Report } from '../../report/evaluate.js';
import { CELL_KEYS } from '../../sheet/reading.js';
import { sheetColumns } from '../sheet-columns.js';
import { print, printDiagnostics, verdictText } from '../terminal.js';

interface Flags {
  yes?: boolean;
  output?: string;
  encoding?: string;
}

const CORRECT = 'a correction such as "E: ignore", "Tune-up: power dBm" or "cell Antenna Gain: gain"';
const SAVE = `Press Enter to save this reading, or type ${CORRECT}.`;
const NOT_UNDERSTOOD = 'That was not understood.';

const listed = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];

export async function confirm(path: string, { yes, output, encoding }: Flags): Promise<number> {
  const { file, earlier } = readingFor(path, output, encoding);
  const terminal = yes ? undefined : createInterface({ input: process.stdin });
  const typed = terminal?.[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    print(prompt);
    const { value = '', done } = (await typed?.next()) ?? {};
    return done
      ? fail('usage', 'the questions were not all answered, and nothing was written', 'Answer them, or add --yes.', {
          file: path,
        })
      : value.trim();
  };
  const answers: Fix[] = [];
  /** An answer that cannot be followed is taken back, and costs none of the others. */
  const advance = (): Promise<Question | Report> =>
    nextQuestion({ path }, { encoding }, earlier, answers).catch((thrown: unknown) => {
      if (yes || !(thrown instanceof MpeError) || !answers.pop()) throw thrown;
      printDiagnostics(thrown.diagnostics);
      print('That answer has been taken back.');
      return advance();
    });
  try {
    const news = earlier ? await whatIsNew({ path }, { encoding }) : [];
    if (news.length > 0) print(...listed('New since the reading was confirmed:', news));
    for (;;) {
      const next = await advance();
      if ('fixes' in next) {
        print(
          '',
          `Question: ${next.message}`,
          ...next.fixes.map((fix, at) => `  ${at + 1}. ${capitalised(wordsOf(fix))}`),
        );
        const [, ...others] = next.fixes.flatMap((fix) => (fix.kind === 'text' && fix.rows) || []);
        if (!yes && others.length > 0) print(`To spare some bands, type such as: 1 except ${others.at(-1)}`);
        const answer = yes ? cautious(next) : answerIn(await ask(`Type a number, or ${CORRECT}.`), next.fixes);
        if (answer) answers.push(answer);
        else print(NOT_UNDERSTOOD);
        continue;
      }
      show(next);
      let reply = yes ? '' : await ask(SAVE);
      while (!/^(y|yes|n|no)?$/i.test(reply) && !answerIn(reply, [])) reply = await ask(`${NOT_UNDERSTOOD} ${SAVE}`);
      const correction = answerIn(reply, []);
      if (correction) answers.push(correction);
      if (/^n(o)?$/i.test(reply)) fail('usage', 'nothing was written', 'Run it again to go on.', { file: path });
      if (correction) continue;
      await saveReading(next, file);
      print(`Wrote ${file}, which ${path} now names as its "reading".`);
      return 0;
    }
  } finally {
    terminal?.close();
  }
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function cautious(question: Question): Fix {
  const fix = question.fixes.find((each) => each.cautious);
  if (!fix)
    throw new MpeError([
      { ...question, hint: `No answer is safe to take unseen, so run it without --yes. ${question.advice}`.trim() },
    ]);
  print(`Taken: ${fix.words}`);
  return fix;
}

/** One of some fixes by its number, or a role for a column or a key for a labelled cell. */
function answerIn(reply: string, fixes: Fix[]): Fix | undefined {
  const [, number, spared] = /^(\d+) except (.+)$/i.exec(reply) ?? [];
  const chosen = fixes[Number(number) - 1];
  if (spared && chosen?.kind === 'text') {
    const except = spared.split(';').map((label) => label.trim());
    return except.every((label) => chosen.rows?.includes(label)) ? { ...chosen, except } : undefined;
  }
  const [, isCell, name, value = ''] = /^(cell )?(.+?):? ?: ?([^:]+)$/i.exec(reply) ?? [];
  if (!name) return fixes[Number(reply) - 1];
  if (isCell)
    return CELL_KEYS.some((key) => key === value) ? { kind: 'cell', label: name, key: value, words: reply } : undefined;
  return { kind: 'column', column: name, role: value, words: reply };
}

function show(report: Report): void {
  const { sheet, ofSheet, result } = report;
  const { bands, cells } = linesRead(report);
  print(
    sheetColumns(sheet?.tables ?? []),
    ...listed('Cells that are read:', cells),
    ...listed('Bands:', bands),
    ...listed('Credits that the pass does not rest on:', ofSheet?.credits.map(({ message }) => message) ?? []),
    ...listed(
      'Not read (to apply a figure from a text, put it under "defaults" in the descriptor):',
      ofSheet?.unread.map(({ message }) => message) ?? [],
    ),
    '',
    `Verdict: ${verdictText(result.verdict)}`,
  );
  printDiagnostics(result.diagnostics);
}
