// Shows why the kernel has stopped, after the line that it has stopped on.
// It is an inlay hint, because that is the one kind of added text that wraps in a narrow editor.

import * as vscode from 'vscode';
import type { Events } from '../../adapter/protocol';
import { messages } from '../messages';
import { Colour, LISTING_LANGUAGE, PROGRAM_LANGUAGES } from '../names';
import { Part } from '../part';
import type { Run } from './run';
import type { Runs } from './runs';

/** What there is to say at one stop. */
interface Note {
  readonly stop: number;
  explanation?: Events['bachpoint/explanation'];
  preface?: string;
}

/** A range takes in a hint only if it starts before it and ends after it. A situation's name is taken in too. */
function rangeAround({ position }: vscode.InlayHint, document: vscode.TextDocument): vscode.Range {
  const comment = document.lineAt(position).text.indexOf(messages.situationComment());
  const start = comment >= 0 ? comment : Math.max(position.character - 1, 0);
  return new vscode.Range(position.line, start, position.line + 1, 0);
}

export class Explanations extends Part implements vscode.InlayHintsProvider {
  private readonly notes = new WeakMap<Run, Note>();
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChangeInlayHints = this.changed.event;
  /** A hint's own grey is hard to read on the stopped line. */
  private readonly ink = this.own(
    vscode.window.createTextEditorDecorationType({
      color: new vscode.ThemeColor(Colour.explanation),
      fontStyle: 'italic',
    }),
  );

  constructor(private readonly runs: Runs) {
    super();
    this.own(vscode.languages.registerInlayHintsProvider([LISTING_LANGUAGE, ...PROGRAM_LANGUAGES], this));
    this.own(vscode.window.onDidChangeVisibleTextEditors(() => this.redraw()));
    this.own(runs.onDidChange(() => this.redraw()));
    this.own(
      runs.onDidStart((run) =>
        run.on('bachpoint/explanation', (explanation) => (this.note(run, run.stops + 1).explanation = explanation)),
      ),
    );
  }

  /** Puts a few words before the explanation of a stop, whether that has come yet or not. */
  preface(run: Run, stop: number, text: string): void {
    if (run.stops > stop) return;
    this.note(run, stop).preface = text;
    this.redraw();
  }

  provideInlayHints(document: vscode.TextDocument, range: vscode.Range): vscode.InlayHint[] {
    return this.hintsIn(document).filter(({ position }) => range.contains(position));
  }

  private redraw(): void {
    this.changed.fire();
    for (const editor of vscode.window.visibleTextEditors) {
      const ranges = this.hintsIn(editor.document).map((hint) => rangeAround(hint, editor.document));
      editor.setDecorations(this.ink, ranges);
    }
  }

  private hintsIn(document: vscode.TextDocument): vscode.InlayHint[] {
    const run = this.runs.current;
    const note = run && this.notes.get(run);
    if (run?.state !== 'stopped' || note?.stop !== run.stops || note.explanation === undefined) return [];
    // The editor has a box of its own for these, with the same words.
    if (run.stopReason === 'exception') return [];
    const { uri, line, title, text } = note.explanation;
    if (vscode.Uri.parse(uri).toString() !== document.uri.toString() || line > document.lineCount) return [];

    const stoppedLine = document.lineAt(line - 1);
    const whole = `${title}: ${text}`;
    const words = [note.preface, stoppedLine.text.includes(messages.situationComment()) ? text : whole].filter(Boolean);
    const hint = new vscode.InlayHint(stoppedLine.range.end, ` — ${words.join(' ')}`);
    hint.tooltip = whole;
    return [hint];
  }

  private note(run: Run, stop: number): Note {
    const known = this.notes.get(run);
    const note = known?.stop === stop ? known : { stop };
    this.notes.set(run, note);
    return note;
  }
}
