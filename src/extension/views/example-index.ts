// Reads the index of the examples, examples/README.md, so that the editor offers them in the same order and words.

export interface Example {
  /** Relative to the examples folder. */
  readonly file: string;
  readonly watchFor: string;
}

export interface Topic {
  readonly title: string;
  readonly examples: Example[];
}

const HEADING = /^#+ (.*)/;
/** A row of a table: a link to a program, then what to watch for. */
const ENTRY = /^\| *\[[^\]]*\]\(([^)]+)\) *\| *(.*?) *\|$/;

function plain(markdown: string): string {
  return markdown.replace(/`|\*\*/g, '');
}

export function parseExampleIndex(markdown: string): Topic[] {
  const topics: Topic[] = [];
  for (const line of markdown.split(/\r?\n/)) {
    const [heading, entry] = [HEADING.exec(line), ENTRY.exec(line)];
    if (heading) topics.push({ title: plain(heading[1]), examples: [] });
    if (entry) topics.at(-1)?.examples.push({ file: entry[1], watchFor: plain(entry[2]) });
  }
  return topics.filter(({ examples }) => examples.length > 0);
}
