/** A verdict that needs attention is in capitals. */
export function verdictText(verdict: string): string {
  return verdict === 'pass' || verdict === 'exempt' ? verdict : verdict.replace('-', ' ').toUpperCase();
}
