// The views, and where they stand.
//
// Run and Debug has no height to spare, so the kernel's tables stand side by side in the panel, under the source.
// The Algorithms view is long, and has a side bar of its own.

import { TABLES } from '../../src/engine/catalogue';
import {
  ALGORITHMS_VIEW,
  Command,
  Container,
  EXAMPLES_VIEW,
  STATE_CONTEXT,
  VIEW_PREFIX,
} from '../../src/extension/names';

const ICON = 'media/outline.svg';

/** The tables that a stop shows first, with their shares of the panel's width. The others have the second tab. */
const FIRST_TABLES: Record<string, number> = { buffers: 42, inodes: 31, mounts: 27 };
/** The second tab has room for three too, so any others start folded. */
const SECOND_TABLES = ['processes', 'files', 'counters'];

function tableView(name: string): object {
  const table = TABLES.find((each) => each.name === name);
  if (table === undefined) throw new Error(`The kernel has no table called ${name}.`);
  const placed = name in FIRST_TABLES || SECOND_TABLES.includes(name);
  return {
    id: VIEW_PREFIX + name,
    name: table.title,
    icon: ICON,
    // They stay out of the way in a window where nobody is using Bachpoint.
    when: STATE_CONTEXT,
    initialSize: FIRST_TABLES[name],
    visibility: placed ? undefined : 'collapsed',
  };
}

const names = TABLES.map(({ name }) => name);
const others = names.filter((name) => !(name in FIRST_TABLES) && !SECOND_TABLES.includes(name));

export const viewsContainers = {
  activitybar: [{ id: Container.sideBar, title: 'Bachpoint', icon: ICON }],
  panel: [
    { id: Container.kernel, title: 'Kernel', icon: ICON },
    { id: Container.processes, title: 'Processes', icon: ICON },
  ],
};

export const views = {
  [Container.sideBar]: [
    { id: ALGORITHMS_VIEW, name: 'Algorithms', icon: ICON, initialSize: 3 },
    { id: EXAMPLES_VIEW, name: 'Examples', icon: ICON, initialSize: 2 },
  ],
  [Container.kernel]: Object.keys(FIRST_TABLES).map(tableView),
  [Container.processes]: [...SECOND_TABLES.filter((name) => names.includes(name)), ...others].map(tableView),
};

const ADVICE = {
  idle: `Press F5 in a .guest or .c file, or [open an example](command:${Command.openExample}).`,
  running: `This fills when the program stops. [Pause it](command:workbench.action.debug.pause), or [break on an algorithm](command:${Command.addBreakpoint}).`,
  stopped: 'The table is empty at this stop. Step on to see it fill.',
};

export const viewsWelcome = TABLES.flatMap(({ name, summary }) =>
  Object.entries(ADVICE).map(([state, advice]) => ({
    view: VIEW_PREFIX + name,
    contents: `${summary}\n${advice}`,
    when: `${STATE_CONTEXT} == ${state}`,
  })),
);
