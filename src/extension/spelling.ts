// Compares the names of breakpoints as the adapter does.

/** The same for two texts that differ only in case, accents, spaces, dots and hyphens. */
export function spellingKey(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\p{Mark}\s.-]/gu, '')
    .toLowerCase();
}
