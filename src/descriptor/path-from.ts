/** The path by which a descriptor names another file. Both are given from one folder, with `/` between their parts. */
export function pathFrom(descriptor: string, file: string): string {
  const [folders, parts] = [descriptor.split('/').slice(0, -1), file.split('/')];
  while (parts.length > 1 && folders[0] === parts[0]) {
    folders.shift();
    parts.shift();
  }
  return '../'.repeat(folders.length) + parts.join('/');
}
