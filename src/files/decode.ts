import { isAscii, isUtf8 } from 'node:buffer';
import { type Diagnostic, quote, warning } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/mpe-error.js';
import { SourceText } from '../diagnostics/source-text.js';
import type { InputFile } from './read.js';

const ENCODING_HINT = 'Save it as UTF-8, or name its encoding, such as --encoding shift_jis, gbk or windows-1251.';

/** Decodes a text file. `encoding` serves for a file that is neither marked nor valid as Unicode. */
export function decode({ path, bytes }: InputFile, encoding: string | undefined, warnings: Diagnostic[]): SourceText {
  if (['504b0304', '25504446'].includes(signatureOf(bytes))) {
    const hint = 'Give the YAML descriptor. A spreadsheet is named in it, as "bands: results.xlsx".';
    fail('encoding', 'this is a PDF or Office file, not text', hint, { file: path });
  }
  const unicode = unicodeForm(bytes);
  const chosen = unicode ?? encoding ?? 'windows-1252';
  const source = new SourceText(path, decodeAs(chosen, bytes, path).replace(/\r\n?|[\u2028\u2029]/g, '\n'));

  const control = source.text.search(/[^\P{Cc}\t\n]/u);
  if (control >= 0) fail('encoding', `this is not ${chosen} text`, ENCODING_HINT, source.placeAt(control));
  if (!unicode && !encoding) warnings.push(checkWestern(source));
  if (unicode === 'utf-8' && encoding && !/^utf-?8$/i.test(encoding) && !isAscii(bytes)) {
    const message = `read as UTF-8, which it is valid as, and not as ${encoding}`;
    warnings.push(warning('encoding', message, 'Check its non-English text in the output.', { file: path }));
  }
  return source;
}

/** A text as UTF-8, with the line endings and the mark of the file that it replaces. */
export function encodedLike(replaced: Uint8Array | undefined, text: string): Buffer {
  const old = Buffer.from(replaced ?? []);
  const mark = old.toString('utf8', 0, 3) === '\ufeff' ? '\ufeff' : '';
  return Buffer.from(mark + (old.includes('\r') ? text.replace(/\r?\n/g, '\r\n') : text));
}

/** A file's first four bytes in hex, which tell many kinds apart. */
export function signatureOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 4)).toString('hex');
}

function unicodeForm(bytes: Uint8Array): string | null {
  const [first, second, third] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  const marked = first === 0xef && second === 0xbb && third === 0xbf;
  // ISO-2022-JP is valid as UTF-8, and shows itself by its escapes.
  return marked || (isUtf8(bytes) && !bytes.includes(0x1b)) ? 'utf-8' : null;
}

function decodeAs(encoding: string, bytes: Uint8Array, file: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1 and loses its dashes and quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (thrown) {
    const message =
      thrown instanceof RangeError ? `${quote(encoding)} is not an encoding` : `this is not ${encoding} text`;
    return fail('encoding', message, ENCODING_HINT, { file });
  }
}

const LETTER = 'àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ';
const CAPITAL = LETTER.replace('ß', '').toUpperCase();
const WESTERN_RUN = new RegExp(
  `^[‘“„«\u00a0]*([${LETTER}${CAPITAL}§°±µ²×–—…€™©®·ºª]|ç[ãõàû]|Ç[ÃÕ]|[äöü]ß|ää|öö|ÄÄ|é[éâçè]|ñ[íóá]|[áéí]ñ)?[’”“»\u00a0]*$`,
);
// A capital inside a word, or a sign where a letter belongs, comes from another code page.
const FOREIGN_CONTEXT = new RegExp(`[a-z][${CAPITAL}][a-z]|[a-z][±§×©®€…²][a-z]|[‘“„][@[\\\\\\]^_\`{|}~]`);

/** Any bytes decode as Windows-1252, so the text is accepted only if each word of it looks Western. */
function checkWestern(source: SourceText): Diagnostic {
  const beyondAscii = /[^\t\n -~]+/g;
  for (const { 0: run, index } of source.text.matchAll(beyondAscii)) {
    const context = source.text.slice(Math.max(0, index - 1), index + run.length + 1);
    if (WESTERN_RUN.test(run) && !FOREIGN_CONTEXT.test(context)) continue;
    fail('encoding', 'this is neither UTF-8 nor Western Windows-1252 text', ENCODING_HINT, source.placeAt(index));
  }
  const first = source.placeAt(source.text.search(beyondAscii));
  const hint = `Check its accented letters. ${ENCODING_HINT}`;
  return warning('encoding', 'this is not UTF-8, and was read as Windows-1252', hint, first);
}
