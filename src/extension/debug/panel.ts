// The kernel's views and the guest's console share the panel. This brings forward the one that matters now:
// the console while the guest runs and when it ends, the views when it stops.

import { commands, workspace } from 'vscode';
import { ARRANGE_PANEL_SETTING } from '../names';
import type { TableViews } from '../views/table-views';
import type { Consoles } from './consoles';
import type { Run } from './run';

/** A step is over sooner than this, so stepping leaves the panel as the user has it. */
const RUNNING_ON_MILLISECONDS = 600;

/** After its first session the editor does this for line breakpoints only, and ours are mostly on algorithms. */
function showCallStack(): void {
  if (workspace.getConfiguration('debug').get('openDebug') !== 'openOnDebugBreak') return;
  void commands.executeCommand('workbench.debug.action.focusCallStackView', { preserveFocus: true });
}

export function arrangePanel(run: Run, views: TableViews, consoles: Consoles): void {
  const arranges = workspace.getConfiguration().get(ARRANGE_PANEL_SETTING, true);
  let viewsAreDue = true;
  let consoleIsDue = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function showConsole(): void {
    viewsAreDue ||= views.areInFront;
    // With the focus, since a guest that runs on is often waiting for input.
    consoles.show(run);
  }

  // A program that did not compile never runs, and the panel is left to Problems.
  run.on('bachpoint/output', () => (consoleIsDue = run.state !== 'starting'));
  run.onDidChangeState((state) => {
    clearTimeout(timer);
    if (!arranges) {
      if (state === 'running' && run.stops === 0) consoles.show(run, { preserveFocus: true });
    } else if (state === 'running') {
      consoleIsDue ||= run.stops === 0;
      timer = setTimeout(showConsole, RUNNING_ON_MILLISECONDS);
    } else if (state === 'stopped') {
      if (run.stops === 1) showCallStack();
      if (viewsAreDue) void views.show();
      viewsAreDue = false;
    } else if (consoleIsDue) consoles.show(run, { preserveFocus: true });
  });
}
