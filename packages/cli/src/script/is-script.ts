export function isScript(file: string): boolean {
  return /\.[cm]?[jt]s$/i.test(file);
}
