export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** One name for the files of a source, such as `N47W123.hgt +3`. */
export function groupName(paths: readonly string[]): string {
  return paths.length === 1 ? baseName(paths[0]) : `${baseName(paths[0])} +${paths.length - 1}`;
}
