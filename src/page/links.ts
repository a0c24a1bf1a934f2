/** The address of each view. */
export const LINKS = {
  devices: '#/',
  device: (name: string): string => `#/device/${encodeURIComponent(name)}`,
  new: '#/new',
  lab: '#/lab',
  archive: '#/archive',
  revisions: (id: string): string => `#/archive/${encodeURIComponent(id)}`,
};

export function parseLink(hash: string): { view: string; subject: string } {
  const [, view = '', subject = ''] = hash.split('/');
  try {
    return { view, subject: decodeURIComponent(subject) };
  } catch {
    return { view, subject };
  }
}
