// The extension's commands, and the menus that they stand in.

import { DEBUG_TYPE } from '../../src/adapter/protocol';
import {
  ALGORITHMS_VIEW,
  Command,
  GUEST_LANGUAGE,
  PROGRAM_LANGUAGES,
  REPLAY_LANGUAGE,
  REPLAYABLE_ROW,
  RowContext,
  STATE_CONTEXT,
  VIEW_PREFIX,
} from '../../src/extension/names';

const TITLES: Record<keyof typeof Command, [title: string, icon?: string]> = {
  debugFile: ['Debug in Bachpoint', 'debug-alt'],
  runFile: ['Run in Bachpoint', 'play'],
  openShell: ['Open Shell', 'terminal'],
  openExample: ['Open Example'],
  openListing: ['Open Listing'],
  addBreakpoint: ['Break on an Algorithm'],
  breakOnChange: ['Break When This Changes', 'debug-breakpoint-data-unverified'],
  removeBreakOnChange: ['Do Not Break When This Changes', 'debug-breakpoint-data'],
  togglePredictMode: ['Toggle Predict Mode', 'question'],
  showConsole: ["Show the Guest's Console", 'terminal'],
  cutPower: ['Cut the Power', 'zap'],
  exploreSchedules: ['Explore Schedules', 'git-compare'],
  exploreCrashes: ['Explore Crashes', 'zap'],
  exploreUntil: ['Explore Until a Breakpoint', 'target'],
  debugFinding: ['Debug This Finding', 'debug-alt'],
  saveReplay: ['Save as a Replay File', 'save'],
  openReplay: ['Open a Replay File'],
  runNext: ['Choose Who Runs Next', 'arrow-swap'],
  showDiagrams: ['Show Diagrams', 'type-hierarchy-sub'],
  useGuestHeaders: ["Use the Guest's Headers in clangd or cpptools"],
  getStarted: ['Get Started'],
};

export const commands = Object.entries(Command).map(([name, command]) => {
  const [title, icon] = TITLES[name as keyof typeof Command];
  return { command, category: 'Bachpoint', title, icon: icon && `$(${icon})` };
});

const ON_A_PROGRAM = [
  `resourceLangId =~ /^(${PROGRAM_LANGUAGES.join('|')})$/ && resourceScheme != bachpoint`,
  'resourceExtname == .sh',
].join(' || ');

/** A C file may be nothing to do with Bachpoint until it is being debugged. */
const BESIDE_A_GUEST = [
  `resourceLangId == ${GUEST_LANGUAGE}`,
  `resourceScheme == bachpoint`,
  `resourceLangId == c && debugType == ${DEBUG_TYPE}`,
].join(' || ');

const launchItems = (group: string): object[] =>
  [Command.debugFile, Command.runFile, Command.exploreSchedules, Command.exploreCrashes].map((command, index) => ({
    command,
    when: command === Command.debugFile ? `${ON_A_PROGRAM} || resourceLangId == ${REPLAY_LANGUAGE}` : ON_A_PROGRAM,
    group: `${group}@${index + 1}`,
  }));

const rowItems = (group: string): object[] => [
  { command: Command.breakOnChange, when: `viewItem == ${RowContext.unwatched}`, group },
  { command: Command.removeBreakOnChange, when: `viewItem == ${RowContext.watched}`, group },
];

const findingItems = [Command.debugFinding, Command.saveReplay].map((command) => ({
  command,
  when: `viewItem == ${REPLAYABLE_ROW}`,
  group: 'inline',
}));

const AT_A_STOP = `debugType == ${DEBUG_TYPE} && ${STATE_CONTEXT} == stopped`;

export const menus = {
  // Where cpptools and others keep theirs, so that a C file has one run button and not several.
  'editor/title/run': launchItems('navigation'),
  'editor/title': [{ command: Command.showDiagrams, when: BESIDE_A_GUEST, group: 'navigation' }],
  'explorer/context': launchItems('bachpoint'),
  'view/title': [
    { command: Command.togglePredictMode, when: `view == ${ALGORITHMS_VIEW}`, group: 'navigation' },
    { command: Command.togglePredictMode, when: `view == ${VIEW_PREFIX}buffers`, group: 'navigation' },
  ],
  'view/item/context': [...rowItems('inline'), ...rowItems('breakpoints'), ...findingItems],
  'debug/toolBar': [{ command: Command.runNext, when: AT_A_STOP }],
  commandPalette: [
    { command: Command.cutPower, when: `debugType == ${DEBUG_TYPE}` },
    { command: Command.runNext, when: AT_A_STOP },
    { command: Command.debugFinding, when: 'false' },
    { command: Command.saveReplay, when: 'false' },
    { command: Command.breakOnChange, when: 'false' },
    { command: Command.removeBreakOnChange, when: 'false' },
  ],
};
