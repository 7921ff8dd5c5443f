// Translates a listing line by line, so that every line keeps its number and its depth.

const HEADING = /^(algorithm|system call) (\w+)\((.*)\)$/;

/** In a heading, a parameter of one word is the name of a value, and stays. */
export function mapListing(lines: readonly string[], translate: (english: string) => string): string[] {
  return lines.map((line) => {
    const [, kind, name, parameters] = HEADING.exec(line) ?? [];
    if (kind === undefined) return line.replace(/\S.*/, (english) => translate(english));
    const translated = parameters.split(', ').map((each) => (each.includes(' ') ? translate(each) : each));
    return `${translate(kind)} ${name}(${translated.join(', ')})`;
  });
}
