// The last line that a guest has printed, fit for the status bar.

import stripAnsi from 'strip-ansi';

const KEPT_CHARACTERS = 1024;
const SHOWN_CHARACTERS = 60;

export class LastLine {
  private tail = '';

  add(output: string): void {
    this.tail = (this.tail + output).slice(-KEPT_CHARACTERS);
  }

  get text(): string {
    const lines = stripAnsi(this.tail).split(/[\r\n]/);
    const characters = [...withoutErased(lines.findLast((line) => line.trim() !== '') ?? '').trim()];
    const shown = characters.slice(0, SHOWN_CHARACTERS).join('') + (characters.length > SHOWN_CHARACTERS ? '…' : '');
    // The status bar would draw $(name) as an icon.
    return shown.replaceAll('$(', '$\u200b(');
  }
}

function withoutErased(line: string): string {
  const kept: string[] = [];
  for (const character of line) {
    if (character === '\b') kept.pop();
    else kept.push(character < ' ' ? ' ' : character);
  }
  return kept.join('');
}
