// Everything that the extension says to users, in one place for translators.

import { l10n } from 'vscode';

/** A notification turns `[text](target)` into a link, so a name that users chose is never left in that form. */
const inert = (text: string): string => text.replaceAll('](', ']\u200b(');

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const messages = {
  configurationName: () => l10n.t('Bachpoint: the open file'),
  noProgram: () => l10n.t('Open a .guest or .c file first, or try an example.'),
  notSaved: () => l10n.t('Save the file first, so that Bachpoint can compile it.'),
  openExample: () => l10n.t('Open Example'),
  didNotCompile: (errors: number) =>
    errors === 1
      ? l10n.t('The program did not compile: there is 1 error.')
      : l10n.t('The program did not compile: there are {0} errors.', errors),
  showProblems: () => l10n.t('Show Problems'),

  consoleName: () => l10n.t('Guest console'),
  showConsole: () => l10n.t("The guest's last line of output. Click to show its console."),

  changed: (what: string) => l10n.t('Changed since the last stop: {0}', what),
  changedBadge: () => l10n.t('Changed since the last stop'),
  watched: () => l10n.t('The debugger stops when this changes.'),

  /** How a listing names a situation, on its line. */
  situationComment: () => l10n.t('// situation'),
  machineTranslated: () => l10n.t('machine-translated'),
  systemCalls: () => l10n.t('System calls'),
  breakOn: (breakpoint: string) => l10n.t('Break on {0}', breakpoint),
  breakpointCount: (count: number) => (count === 1 ? l10n.t('1 breakpoint') : l10n.t('{0} breakpoints', count)),
  openListing: () => l10n.t('Open Listing'),
  chooseListing: () => l10n.t('Which algorithm or system call?'),
  chooseBreakpoint: () => l10n.t('Where should the kernel stop?'),
  chooseExample: () => l10n.t('The examples, in course order. Open one and press F5.'),
  readOnly: () => l10n.t('This is part of Bachpoint. You can set breakpoints in it, but not change it.'),

  diagrams: () => l10n.t('Diagrams'),
  diagramsFailed: (why: string) => l10n.t('The diagrams could not do that: {0}', inert(why)),

  workerFailed: (cause: string) => l10n.t('The debugger has failed: {0}', cause),
  imageFailed: () => l10n.t('it took too long to read, or could not be read at all'),
  blockTitle: (block: number) => l10n.t('block {0}', block),
  noSuchFile: () => l10n.t('There is no such file on the disk now.'),
  noGuest: () => l10n.t('No program is being debugged.'),
  fileFacts: (mode: string, ino: number, size: number) => l10n.t('{0}, inode {1}, size {2}', mode, ino, size),
  powerCut: (faults: number) =>
    faults === 0
      ? l10n.t('The power is cut. fsck finds no damage.')
      : l10n.t("The power is cut. Faults that fsck finds: {0}. The guest's console explains them.", faults),
  repairAndBoot: () => l10n.t('Repair and Boot'),
  bootAsItIs: () => l10n.t('Boot As It Is'),
  endRun: () => l10n.t('End'),
  cannotBoot: (why: string) => l10n.t('The machine did not boot: {0}', inert(why)),

  exploringSchedules: () => l10n.t('Exploring schedules'),
  exploringCrashes: () => l10n.t('Exploring crashes'),
  exploringProgress: (runs: number, failures: number) => l10n.t('runs: {0}, failures: {1}', runs, failures),
  askUntil: () => l10n.t('Which breakpoint should a schedule reach? It may have a condition, after "if".'),
  debugFinding: () => l10n.t('Click to start the debugger here.'),
  replayName: () => l10n.t('Bachpoint: replay'),
  replayFiles: () => l10n.t('Replay files'),
  notStopped: () => l10n.t('Stop the program first, at a breakpoint or with Pause.'),
  nobodyReady: () => l10n.t('No other process is ready to run.'),
  chooseNext: () => l10n.t('Which process should run next?'),

  predictTitle: () => l10n.t('Predict'),
  predictHint: () => l10n.t('Look at the views, then choose. Escape skips the question.'),
  predictScore: (right: number, asked: number) =>
    asked === 0 ? l10n.t('Predict') : l10n.t('Predict: {0} of {1} right', right, asked),
  predictOff: () => l10n.t('Predict mode is on. Click to turn it off.'),
  rightAnswer: () => l10n.t('✓ Right.'),
  wrongAnswer: (chosen: string) => l10n.t('✗ Not {0}.', chosen),

  languageServerName: () => l10n.t('Bachpoint Scripts'),
  chooseCTool: () => l10n.t("Which extension should see the guest's headers?"),
  needsFolder: () => l10n.t('Open a folder first: the headers are copied into it.'),
  headersInUse: (folder: string, file: string) =>
    l10n.t("The guest's headers are in {0}, and {1} points to them.", inert(folder), inert(file)),
  mergeByHand: (folder: string, file: string) =>
    l10n.t(
      "The guest's headers are in {0}. You already have a {1}, which was left as it is: add these lines to it.",
      inert(folder),
      inert(file),
    ),
};
