// The names that the extension and its manifest share. Users bind keys to the commands, so they never change.

export const GUEST_LANGUAGE = 'guest';
export const LISTING_LANGUAGE = 'bachpoint-listing';
export const REPLAY_LANGUAGE = 'bachpoint-replay';
/** The editor's own language for .sh files. They can be launched, but have no lines to stop at. */
export const SHELL_LANGUAGE = 'shellscript';
/** The languages of the files that are compiled. */
export const PROGRAM_LANGUAGES: readonly string[] = [GUEST_LANGUAGE, 'c'];

export const Command = {
  debugFile: 'bachpoint.debugFile',
  runFile: 'bachpoint.runFile',
  openShell: 'bachpoint.openShell',
  openExample: 'bachpoint.openExample',
  openListing: 'bachpoint.openListing',
  addBreakpoint: 'bachpoint.addBreakpoint',
  breakOnChange: 'bachpoint.breakOnChange',
  removeBreakOnChange: 'bachpoint.removeBreakOnChange',
  togglePredictMode: 'bachpoint.togglePredictMode',
  showConsole: 'bachpoint.showConsole',
  cutPower: 'bachpoint.cutPower',
  exploreSchedules: 'bachpoint.exploreSchedules',
  exploreCrashes: 'bachpoint.exploreCrashes',
  exploreUntil: 'bachpoint.exploreUntil',
  debugFinding: 'bachpoint.debugFinding',
  saveReplay: 'bachpoint.saveReplay',
  openReplay: 'bachpoint.openReplay',
  runNext: 'bachpoint.runNext',
  showDiagrams: 'bachpoint.showDiagrams',
  useGuestHeaders: 'bachpoint.useGuestHeaders',
  getStarted: 'bachpoint.getStarted',
} as const;

export const Container = {
  sideBar: 'bachpoint',
  kernel: 'bachpoint-kernel',
  processes: 'bachpoint-processes',
  findings: 'bachpoint-findings',
} as const;

/** Every view is `bachpoint.NAME`. All but those below show the kernel's table of that name. */
export const VIEW_PREFIX = 'bachpoint.';
export const ALGORITHMS_VIEW = `${VIEW_PREFIX}algorithms`;
export const EXAMPLES_VIEW = `${VIEW_PREFIX}examples`;
/** Shows in the panel whichever table of the side bar the last breakpoint was about. Also its `when` context. */
export const SUBJECT_VIEW = `${VIEW_PREFIX}subject`;

export const FINDINGS_VIEW = `${VIEW_PREFIX}findings`;
export const GUEST_FILES_VIEW = `${VIEW_PREFIX}guestFiles`;
export const IMAGE_EDITOR = 'bachpoint.image';
export const DIAGRAMS_PANEL = 'bachpoint.diagrams';
export const WALKTHROUGH = 'firstBreakpoint';
export const Colour = {
  changed: 'bachpoint.changedForeground',
  explanation: 'bachpoint.explanationForeground',
} as const;
export const ARRANGE_PANEL_SETTING = 'bachpoint.arrangePanel';

/** For `when` clauses: `idle`, `running` or `stopped`. It is unset until the extension is in use. */
export const STATE_CONTEXT = 'bachpoint.state';

/** For `when` clauses: something has been explored in this window. */
export const EXPLORED_CONTEXT = 'bachpoint.explored';
/** The `viewItem` of a finding that has a replay. */
export const REPLAYABLE_ROW = 'replayableRow';

/** The `viewItem` of a row that a breakpoint can watch. */
export const RowContext = { unwatched: 'unwatchedRow', watched: 'watchedRow' } as const;
