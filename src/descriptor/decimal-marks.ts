import { quote } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../files/limits.js';
import type { Remark } from '../tree/remarks.js';
import { isMapping, locate, type Mapping, type Path, type Value } from '../tree/tree.js';
import { tidy } from '../units/number.js';
import { bandSchema, measurementSchema } from './schema.js';

const SHAPE = { ...measurementSchema.shape, ...bandSchema.shape };

interface Figure {
  key: keyof typeof SHAPE;
  path: Path;
  text: string;
  numbers: string[];
}

const LABELS = ['band', 'mode', 'radio', 'note', 'source', 'position'];
const DECIMAL_COMMA = /^[\d.]*,\d+$/;
const DECIMAL_POINT = /^[\d,]*\.\d+$/;
const THOUSANDS_POINT = /^[1-9]\d{0,2}\.\d{3}$/;

/** Someone who writes 3,5 dBi may well mean 2500 mW by 2.500 mW. */
export function* pointProblems(root: Mapping): Generator<Remark> {
  // A module's figures were settled in its own descriptor.
  const isOwn = ({ path }: Figure): boolean =>
    !root.contains || locate(root, path).file === locate(root, ['report_number']).file;
  const figures = ['distance', 'measurements', 'contains', hasTypedBands(root) ? 'bands' : 'defaults']
    .flatMap((key) => figuresIn(root[key], [key]))
    .filter(isOwn);
  const comma = figures.find(({ numbers }) => numbers.some((each) => DECIMAL_COMMA.test(each)));
  const isSurePoint = (number: string): boolean => DECIMAL_POINT.test(number) && !THOUSANDS_POINT.test(number);
  if (!comma || figures.some(({ numbers }) => numbers.some(isSurePoint))) return;

  for (const { key, path, text, numbers } of figures) {
    if (!numbers.some((each) => THOUSANDS_POINT.test(each))) continue;
    const whole = text.replaceAll('.', '');
    // Nobody means 2412 GHz, or 24590 dBm.
    if ((key === 'frequency' && /g/i.test(text)) || !SHAPE[key].safeParse(whole).success) continue;
    const message = `${key}: beside the decimal comma of ${quote(comma.text)}, ${quote(text)} could mean ${whole}`;
    yield ['ambiguous', path, message, `Write ${whole}, or use decimal points throughout.`];
  }
}

/** A spreadsheet's figures are not the descriptor's: its reader settles their decimal mark. */
function hasTypedBands(root: Mapping): boolean {
  const [first] = Array.isArray(root.bands) ? root.bands : [];
  const { file } = locate(root, ['report_number']);
  return isMapping(first) && Object.keys(first).every((key) => locate(first, [key]).file === file);
}

function figuresIn(value: Value | undefined, path: Path): Figure[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => figuresIn(item, [...path, index]));
  if (isMapping(value)) return Object.entries(value).flatMap(([key, item]) => figuresIn(item, [...path, key]));
  const key = String(path.findLast((step) => typeof step === 'string'));
  if (!value || value.length > LIMITS.labelLength || !Object.hasOwn(SHAPE, key) || LABELS.includes(key)) return [];
  const text = tidy(value);
  return [{ key: key as Figure['key'], path, text, numbers: text.match(/[\d.,]*\d/g) ?? [] }];
}
