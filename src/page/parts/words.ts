export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Messages start in lower case, for the terminal. One that starts with a name, such as a file's, is left as it is. */
export const sentence = (text: string): string => text.replace(/^[a-z](?=[a-z]*,? )/, (first) => first.toUpperCase());

export const localTime = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A key or a role in words. Its letters stay, so that it is recognised in the descriptor. */
export const spaced = (key: string): string => key.replaceAll('_', ' ');
