// Predict mode: asks which situation comes next, lets the kernel answer, and keeps the score.

import * as vscode from 'vscode';
import type { Events } from '../../adapter/protocol';
import { messages } from '../messages';
import { Command } from '../names';
import { Part } from '../part';
import type { Explanations } from './explanations';
import type { Run } from './run';
import type { Runs } from './runs';

type Question = Events['bachpoint/question'];
type Choice = Question['choices'][number];

const STORAGE_KEY = 'predict';

/** Gives undefined if the user skips the question, or goes on without answering it. */
async function ask(run: Run, { text, choices }: Question): Promise<Choice | undefined> {
  const overtaken = new vscode.CancellationTokenSource();
  const watching = run.onDidChangeState((state) => {
    if (state !== 'stopped') overtaken.cancel();
  });
  // It stays open while the user looks through the views for the answer.
  const options = { title: text, placeHolder: messages.predictHint(), ignoreFocusOut: true };
  try {
    return await vscode.window.showQuickPick(choices, options, overtaken.token);
  } finally {
    watching.dispose();
    overtaken.dispose();
  }
}

export class PredictMode extends Part {
  private score = { right: 0, asked: 0 };
  private readonly status = this.own(
    vscode.window.createStatusBarItem('bachpoint.predict', vscode.StatusBarAlignment.Left),
  );

  constructor(
    private readonly storage: vscode.Memento,
    private readonly runs: Runs,
    private readonly explanations: Explanations,
  ) {
    super();
    this.status.name = messages.predictTitle();
    this.status.tooltip = messages.predictOff();
    this.status.command = Command.togglePredictMode;
    this.own(vscode.commands.registerCommand(Command.togglePredictMode, () => this.toggle()));
    this.own(runs.onDidStart((run) => run.on('bachpoint/question', (question) => void this.examine(run, question))));
    this.showScore();
  }

  get enabled(): boolean {
    return this.storage.get(STORAGE_KEY, false);
  }

  private async toggle(): Promise<void> {
    await this.storage.update(STORAGE_KEY, !this.enabled);
    this.score = { right: 0, asked: 0 };
    this.showScore();
    await this.runs.current?.request('bachpoint/predict', { enabled: this.enabled });
  }

  private async examine(run: Run, question: Question): Promise<void> {
    const choice = await ask(run, question);
    if (choice === undefined) return;
    const nextStop = run.stops + 1;
    const answer = await run.request('bachpoint/answer', { situation: choice.situation });
    if (answer === undefined) return;
    this.score.asked++;
    if (answer.correct) this.score.right++;
    this.showScore();
    const verdict = answer.correct ? messages.rightAnswer() : messages.wrongAnswer(choice.situation);
    this.explanations.preface(run, nextStop, verdict);
  }

  private showScore(): void {
    this.status.text = `$(question) ${messages.predictScore(this.score.right, this.score.asked)}`;
    if (this.enabled) this.status.show();
    else this.status.hide();
  }
}
