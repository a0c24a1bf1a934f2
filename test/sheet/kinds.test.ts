import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checked, confirm } from '../support/confirm.js';
import { filesIn, scratch } from '../support/files.js';

const FOLDER = 'fixtures/kinds';
const { samples } = JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8'));
const withOutcome = (...outcomes) => samples.filter(({ outcome }) => outcomes.includes(outcome));

/** A copy of a descriptor and its sheet, which `confirm` may write beside. */
function copyOf(file) {
  const own = filesIn(FOLDER).filter((name) => name.split('.')[0] === file.split('.')[0]);
  return scratch(Object.fromEntries(own.map((name) => [name, readFileSync(`${FOLDER}/${name}`)])));
}

/** What each refusal, or each warning on a pass, must speak of. */
const CAUSES = {
  'test-cable-beside-result.yaml': /Cable Loss/,
  'test-duty-cycle.yaml': /Duty Cycle.*78\.4/,
  'average-and-duty.yaml': /Duty Cycle.*25/,
  'power-at-antenna.yaml': /Cable Loss.*2 dB/,
  'test-distance-eirp.yaml': /Test Distance.*3 m/,
  'mimo-sheet-per-antenna.yaml': /802\.11n MIMO.*together/,
  'beamforming-label.yaml': /4TX.*chain/,
  'title-array-gain.yaml': /Array Gain.*3\.01/,
  'shared-label-concurrent.yaml': /WLAN.*together/,
  'sum-sheet-fails.yaml': /Fail/,
  'downlink-frequency.yaml': /downlink/,
  'mid-channel-only.yaml': /663/,
  'fs-distance.yaml': /3 m.*test range/,
  'mimo-mode.yaml': /4x4.*chain/,
  'note-tolerance.yaml': /\+2 dB/,
  'default-tuneup-own.yaml': /0\.5 dB.*2 dB/,
  'format-sign-hidden.yaml': /another number than it holds/,
  'alternate-content.yaml': /5\.0 W/,
  'body-loss.yaml': /Body Loss.*3 dB/,
  'unknown-word-in-heading.yaml': /每兆赫/,
  'title-in-words.yaml': /half of the production setting/,
  'declared-unit.yaml': /numeric.*dBi/,
  'result-as-distance.yaml': /Uncontrolled Minimum Distance/,
};

/** The engineer's answers, for the samples that ask. */
const ANSWERS = {
  'lab-lte-rb.yaml': [
    /^Leave out "Power Low/,
    /^Leave out "Power Middle/,
    /^Leave out "Power High/,
    /^Leave out "RB Size"/,
    /^Leave out "MPR/,
  ],
  'lab-mimo-total.yaml': [/their total/],
};

function expectFigures(result, { eirp = [], expect: values = [] }) {
  expect(result.status, result.messages).toBeOneOf([0, 1]);
  for (const [low, high, dbm] of eirp) {
    const within = result.bands.filter(({ frequency_mhz: [from, to] }) => from <= high && to >= low);
    const highest = 10 * Math.log10(Math.max(0, ...within.map(({ eirp_w }) => eirp_w))) + 30;
    expect(Math.abs(highest - dbm), `${highest} dBm in ${low}-${high} MHz`).toBeLessThanOrEqual(0.06);
  }
  for (const { path, value } of values) {
    const ours = path.split('.').reduce((node, key) => node[key], result);
    expect(Math.abs(ours / value - 1), path).toBeLessThan(0.002);
  }
}

const readable = withOutcome('reads', 'reads-or-asks');
const unaided = readable.filter(({ file }) => !(file in ANSWERS));

test.each(unaided)('$file is read unaided: $right', (sample) => {
  expectFigures(checked(FOLDER, sample.file), sample);
});

test.each(readable.filter(({ file }) => file in ANSWERS))('$file is read once answered: $right', (sample) => {
  const cwd = copyOf(sample.file);
  expect(confirm(cwd, [...ANSWERS[sample.file], ''], [sample.file])).toMatchObject({ status: 0 });
  const result = checked(cwd, sample.file);
  expectFigures(result, sample);
  expect(result.reading.status).toBe('confirmed');
});

// The passes of these rest on credits, which the cautious answers give up.
const CREDITED = ['lab-us-lmr.yaml', 'lab-gsm-frame.yaml'];

test.each(unaided.filter(({ file }) => !CREDITED.includes(file)))(
  '$file keeps its figures once confirmed',
  (sample) => {
    const cwd = copyOf(sample.file);
    expect(confirm(cwd, [], [sample.file, '--yes'])).toMatchObject({ status: 0 });
    const result = checked(cwd, sample.file);
    expectFigures(result, sample);
    expect(result.reading.status).toBe('confirmed');
    expect(result.diagnostics.map(({ code }) => code)).not.toContain('unconfirmed');
  },
);

test.each(CREDITED)('%s keeps its figures once its credits are confirmed', (file) => {
  const cwd = copyOf(file);
  const credits = { 'lab-us-lmr.yaml': 3, 'lab-gsm-frame.yaml': 1 }[file];
  expect(confirm(cwd, [...Array(credits).fill(/^Take it for/), ''], [file])).toMatchObject({ status: 0 });
  expectFigures(
    checked(cwd, file),
    samples.find((sample) => sample.file === file),
  );
});

test.each(withOutcome('not-pass', 'not-silent'))('$file is $outcome: $right', ({ file, outcome }) => {
  const { status, messages } = checked(FOLDER, file);
  expect(status).toBeOneOf(outcome === 'not-pass' ? [1, 2] : [0, 1, 2]);
  if (status !== 1) expect(messages).toMatch(CAUSES[file]);
});

test.each(samples.filter(({ cautious }) => cautious))('$file does not pass after confirm --yes', ({ file }) => {
  const cwd = copyOf(file);
  expect(confirm(cwd, [], [file, '--yes'])).toMatchObject({ status: 0 });
  expect(checked(cwd, file)).toMatchObject({ status: 1, verdict: 'fail', reading: { status: 'confirmed' } });
});
