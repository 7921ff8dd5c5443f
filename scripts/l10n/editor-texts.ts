// The texts that the editor shows without asking us: those of the manifest and of the walkthrough's pages.
// Each walk serves both to list the English and to translate it.

export type Translate = (english: string) => string;

/** The keys of a manifest under which the text is for people. */
const SHOWN = ['title', 'name', 'displayName', 'label', 'description', 'markdownDescription', 'contents'];
const COMMAND_TARGET = /(?<=\]\()command:[^)]*/g;

export function mapManifest<Value>(value: Value, translate: Translate, key = ''): Value {
  if (typeof value === 'string')
    return SHOWN.includes(key) && / |^[A-Z]/.test(value) ? (translate(value) as Value) : value;
  if (Array.isArray(value)) return value.map((each) => mapManifest(each, translate)) as Value;
  // A snippet's body goes into the user's file.
  if (typeof value !== 'object' || value === null || key === 'body') return value;
  const entries = Object.entries(value).map(([name, each]) => [name, mapManifest(each, translate, name)]);
  return Object.fromEntries(entries);
}

/** Line by line, and with `{0}` for the command that a link runs. */
export function mapManifestText(text: string, translate: Translate): string {
  return text.replace(/.+/g, (line) => {
    const targets: string[] = [];
    const english = line.replace(COMMAND_TARGET, (target) => `{${targets.push(target) - 1}}`);
    return targets.reduce((filled, target, index) => filled.replace(`{${index}}`, target), translate(english));
  });
}

/** Paragraph by paragraph, and a list or a table row by row. Code stays as it is. */
export function mapMarkdown(page: string, translate: Translate): string {
  const part = /^```[^]*?^```|^\|[-|]+$|^(#+ |- |\d+\. )?(\|.*|.+(?:\n(?!- |\d+\. ).+)*)/gm;
  return page.replace(part, (whole, marker: string | undefined, text: string | undefined) =>
    text === undefined ? whole : (marker ?? '') + translate(text.replace(/\s*\n\s*/g, ' ')),
  );
}
