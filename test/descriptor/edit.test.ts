import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { edited } from '../../src/descriptor/edit.js';
import { pathFrom } from '../../src/descriptor/path-from.js';
import { cellsOf, rowsOf } from '../../src/page/form/paste.js';

const TEXT = `# For the customer
Report Number: R-1 # as ordered
markets: [eu, uk]
notes: |
  Two
  lines
model:
bands:
  # The radio
  - band: 2.4 GHz # label
    Power: '20 dBm'
    chains:
      - { power: 1 mW, gain: 1 dBi }

  - {band: BLE, eirp: 1 mW}
lab:
  name: Lab
# The end
`;

test.each([
  [['report_number'], 'R: 2', 'Report Number: R-1 #', 'Report Number: "R: 2" #'],
  [['report_number'], undefined, 'Report Number: R-1 # as', '# as'],
  [['model'], 'X', 'model:', 'model: X'],
  [['notes'], 'a\nb', '|\n  Two\n  lines', '"a\\nb"'],
  [['markets', 2], 'au', 'uk]', 'uk, au]'],
  [['markets', 0], undefined, 'eu, ', ''],
  [['bands', 0, 'power'], '21 dBm', "'20 dBm'", '21 dBm'],
  [['bands', 0, 'band'], undefined, 'band: 2.4 GHz # label', '# label'],
  [['bands', 0, 'gain'], '-1 dBi', '1 dBi }\n', '1 dBi }\n    gain: -1 dBi\n'],
  [['bands', 1, 'mode'], 'a, b', '1 mW}', '1 mW, mode: "a, b"}'],
  [['bands', 2], { band: 'X', eirp: '1 W' }, '1 mW}\n', '1 mW}\n  - band: X\n    eirp: 1 W\n'],
  [['bands', 1], undefined, '  - {band: BLE, eirp: 1 mW}\n', ''],
  [['lab', 'name'], undefined, 'lab:\n  name: Lab\n', ''],
  [['signatures', 0, 'role'], 'By', 'Lab\n', 'Lab\nsignatures:\n  - role: By\n'],
])('%j set to %j changes nothing else', (path, value, before, after) => {
  expect(edited(TEXT, [[path, value]])).toBe(TEXT.replace(before, after));
});

test('a new key comes after a line that is commented out of the last one', () => {
  const text = 'columns:\n  A: band\n  # B: gain\n# The end\n';
  expect(edited(text, [[['reading'], 'r.yaml']])).toBe(text.replace('# The', 'reading: r.yaml\n# The'));
});

test.each([[['x-common', 'gain']], [['bands', 0, 'gain']], [['bands', 1, 'gain']]])(
  '%j is shared, and is not changed',
  (path) => {
    const shared = 'x-common: &c {gain: 1 dBi}\nbands:\n  - {<<: *c, band: A}\n  - *c\n';
    expect(() => edited(shared, [[path, '2 dBi']])).toThrow(/shared/);
    expect(edited(shared, [[['bands', 0, 'band'], 'B']])).toBe(shared.replace('A', 'B'));
  },
);

test('any run of edits gives the values that were set, and keeps the comments outside the rows', () => {
  const text = fc
    .oneof(fc.string({ unit: 'grapheme' }), fc.stringMatching(/^[-a1 :#,[\]{}'"&*!|>\n?%@.]{0,6}$/))
    .map((each) => each.trim());
  const key = fc.constantFrom('band', 'gain', 'eirp');
  const step = fc.tuple(fc.constantFrom('top', 'cell', 'clear', 'add', 'drop'), fc.nat(), key, text);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      let typed = TEXT;
      const model = parse(TEXT, { schema: 'failsafe' });
      for (const [kind, nth, name, value] of steps) {
        const rows = model.bands ?? [];
        const at = nth % rows.length;
        const set = (path, to) => {
          typed = edited(typed, [[path, to]]);
        };
        if (kind === 'top') set(['model'], value);
        if (kind === 'top') model.model = value;
        else if (kind === 'add' || rows.length === 0) {
          set(['bands', rows.length], {});
          model.bands = [...rows, {}];
        } else if (kind === 'drop') {
          set(['bands', at]);
          model.bands = rows.length > 1 ? rows.toSpliced(at, 1) : undefined;
        } else {
          rows[at][name] = kind === 'cell' ? value : undefined;
          set(['bands', at, name], rows[at][name]);
        }
      }
      expect(parse(typed, { schema: 'failsafe' })).toEqual(model);
      expect(typed).toMatch(/^# For the customer\nReport Number: R-1 # as ordered\n.*# The end\n$/s);
    }),
    { seed: 21, numRuns: 500 },
  );
});

const LABELS = { band: 'Band', power: 'Power', tune_up: 'Tolerance' };
const pasted = (text) => rowsOf(cellsOf(text), ['power', 'tune_up'], LABELS);

test.each([
  [
    '1 W\t1 dB\r\n2 W\t\r\n',
    [
      { power: '1 W', tune_up: '1 dB' },
      { power: '2 W', tune_up: '' },
    ],
  ],
  ['Band\t"Power\n(dBm)"\ttolerance [dB]\nBLE\t8\t±1', [{ band: 'BLE', power: '8 dBm', tune_up: '±1 dB' }]],
  ['Band\tPower (dBm)\nBLE\t8 mW', [{ band: 'BLE', power: '8 mW' }]],
  ['Band\tCable\nBLE\t8', expect.stringMatching(/"Cable"/)],
  ['Power (dBm)\tPower (mW)\n0\t1', expect.stringMatching(/twice/)],
  ['1 W\t1 dB\t3', expect.stringMatching(/more cells/)],
])('the paste %j', (text, rows) => {
  expect(pasted(text)).toEqual(rows);
});

describe('naming a file in a descriptor', () => {
  test.each([
    ['a.yaml', 'b.csv', 'b.csv'],
    ['a.yaml', 'sub/b.csv', 'sub/b.csv'],
    ['sub/a.yaml', 'sub/b.csv', 'b.csv'],
    ['sub/deep/a.yaml', 'sub/other/b.csv', '../other/b.csv'],
    ['sub/deep/a.yaml', 'lab.yaml', '../../lab.yaml'],
    ['one/same/a.yaml', 'two/same/b.csv', '../../two/same/b.csv'],
  ])('%s reaches %s by %s', (descriptor, file, path) => {
    expect(pathFrom(descriptor, file)).toBe(path);
  });

  test('keeps its comments and other lines, and refuses a key that comes from an anchor', () => {
    const around = (line) => `# top\nmodel:   A   # ours\n${line} # first\n\n# next\ndate:  2026-01-02\n`;
    const edits = [[['bands'], 'b #2.csv']];
    expect(edited(around('bands: a.csv'), edits)).toBe(around('bands: "b #2.csv"'));
    expect(() => edited('x-lab: &lab {bands: a.csv}\n<<: *lab', edits)).toThrow('so nothing was changed');
  });
});
