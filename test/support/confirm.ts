import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { run } from './files.js';

/** The result JSON of `check`, with its exit code and the messages of its diagnostics. */
export function checked(cwd, file = 'device.yaml', ...flags) {
  const { status, stdout } = run(cwd, ['check', '--json', file, ...flags]);
  const result = JSON.parse(stdout);
  return { ...result, status, messages: result.diagnostics.map(({ message }) => message).join('\n') };
}

function typed(cwd, args, lines) {
  const input = lines.map((line) => `${line}\n`).join('');
  const command = [resolve('dist/bin.cjs'), 'confirm', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, input, encoding: 'utf8' });
  return { status, stdout, stderr, questions: stdout.match(/^Question: .*/gm) ?? [] };
}

/**
 * Runs `confirm`, and types these lines in turn. A pattern stands for the number of the answer that it matches, and an
 * empty line saves the reading.
 */
export function confirm(cwd, replies = [''], args = ['device.yaml']) {
  const lines = [];
  for (const reply of replies) {
    if (typeof reply === 'string') lines.push(reply);
    else {
      const { stdout, stderr } = typed(cwd, args, lines);
      const asked = stdout.slice(stdout.lastIndexOf('Question: '));
      const offer = [...asked.matchAll(/^ {2}(\d+)\. (.*)/gm)].find(([, , words]) => reply.test(words));
      if (!offer) throw new Error(`No answer matches ${reply}:\n${stdout}${stderr}`);
      lines.push(offer[1]);
    }
  }
  return typed(cwd, args, lines);
}
