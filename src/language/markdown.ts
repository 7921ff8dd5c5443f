// Markdown for hovers. They are trusted to run commands, so a user's text must never become a link.

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>#|~&]/g, '\\$&');
}

/** The fence is longer than any that the code holds. */
export function codeBlock(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}c\n${code}\n${fence}`;
}

export function commandLink(label: string, command: string, argument: string, title: string): string {
  const query = encodeURIComponent(JSON.stringify([argument]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `[${escapeMarkdown(label)}](command:${command}?${query} ${JSON.stringify(title)})`;
}

export function paragraphs(...texts: readonly (string | false | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n');
}
