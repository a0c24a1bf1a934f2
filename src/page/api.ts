import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { MpeError } from '../diagnostics/mpe-error.js';
import type { ACTIONS } from '../server/actions/index.js';
import type { Download } from '../server/tasks/section.js';

export type Name = keyof typeof ACTIONS;
export type Input<N extends Name> = Parameters<(typeof ACTIONS)[N]>[0];
export type Output<N extends Name> = Awaited<ReturnType<(typeof ACTIONS)[N]>>;

/** Why a request came to nothing. */
class Refusal extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.message);
  }
}

export function refusal(code: Diagnostic['code'], message: string, hint: string): Refusal {
  return new Refusal([{ severity: 'error', code, message, hint, file: null, line: null, column: null }]);
}

export const diagnosticsOf = (thrown: unknown): Diagnostic[] =>
  (thrown instanceof Refusal || thrown instanceof MpeError
    ? thrown
    : refusal('internal', String(thrown), 'Reload the page.')
  ).diagnostics;

// The token is kept for reloads and other tabs, and taken out of the address.
const given = new URLSearchParams(location.search).get('token');
if (given) localStorage.setItem('token', given);
history.replaceState(null, '', `/${location.hash}`);

/** Fixed for the tab, so that it never writes to the folder of a later server on the same port. */
const TOKEN = given ?? localStorage.getItem('token');

/** Tells the page whether the server answers it. */
export const connection = new EventTarget();

export async function call<N extends Name>(name: N, input: Input<N>, signal?: AbortSignal): Promise<Output<N>> {
  const headers = {
    Authorization: `Bearer ${TOKEN}`,
    'Content-Type': 'application/json',
  };
  const response = await fetch(`/api/${name}`, { method: 'POST', headers, body: JSON.stringify(input), signal }).catch(
    () => null,
  );
  const isHeard = response !== null && response.status !== 401;
  if (!signal?.aborted) connection.dispatchEvent(new Event(isHeard ? 'heard' : 'lost'));
  if (!response) throw refusal('read-failed', 'mpe-report does not answer', 'Start it again.');
  const body = await response.json();
  if (!response.ok) throw new Refusal(body.diagnostics);
  return body;
}

export function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''));
    reader.onerror = () =>
      reject(refusal('read-failed', `cannot read ${file.name}`, 'Save it to a folder, and choose it there.'));
    reader.readAsDataURL(file);
  });
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function saveAs({ fileName, base64 }: Download): void {
  const href = URL.createObjectURL(new Blob([fromBase64(base64)]));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
