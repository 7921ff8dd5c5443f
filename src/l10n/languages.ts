// The languages beside English.

export const LANGUAGES = ['es'] as const;

export type Language = (typeof LANGUAGES)[number];

/** For a locale such as `es`, `es-MX` or `es_ES.UTF-8`; undefined where English is the best that we have. */
export function languageOf(locale: unknown): Language | undefined {
  const [name] = String(locale).toLowerCase().split(/[-_.]/);
  return LANGUAGES.find((language) => language === name);
}
