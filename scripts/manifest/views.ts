// The views, and where they stand.
//
// Run and Debug has no height to spare, so the main tables stand side by side in the panel, three to a tab.
// A view that is folded there loses its title, so the other tables stand folded in our side bar, during a run.

import { TABLES as KERNEL_TABLES } from '../../src/engine/catalogue';
import {
  ALGORITHMS_VIEW,
  Command,
  Container,
  EXAMPLES_VIEW,
  EXPLORED_CONTEXT,
  FINDINGS_VIEW,
  GUEST_FILES_VIEW,
  STATE_CONTEXT,
  SUBJECT_VIEW,
  VIEW_PREFIX,
} from '../../src/extension/names';

const ICON = 'media/outline.svg';

/** The debugger keeps this one, not the kernel. */
const COUNTERS = {
  name: 'counters',
  title: 'Counters',
  summary: "The cache's hit rate, the disks' transfers, and how often each situation has arisen.",
};
const TABLES = [...KERNEL_TABLES, COUNTERS];

/** The tables of each tab, with their shares of its width. */
const KERNEL_TAB = { buffers: 42, inodes: 31, mounts: 27 };
const PROCESSES_TAB = { processes: 34, files: 39, counters: 27 };

function tableView(name: string, placing: object): object {
  const table = TABLES.find((each) => each.name === name);
  if (table === undefined) throw new Error(`The kernel has no table called ${name}.`);
  return { id: VIEW_PREFIX + name, name: table.title, icon: ICON, ...placing };
}

/** A tab stays out of the way in a window where nobody is using Bachpoint. */
function tab(shares: Record<string, number>): object[] {
  return Object.entries(shares).map(([name, initialSize]) => tableView(name, { when: STATE_CONTEXT, initialSize }));
}

const otherTables = TABLES.filter(({ name }) => !(name in KERNEL_TAB || name in PROCESSES_TAB)).map(({ name }) =>
  tableView(name, { when: `${STATE_CONTEXT} =~ /running|stopped/`, visibility: 'collapsed' }),
);

/** It takes the name of the table that it shows. */
const subject = {
  id: SUBJECT_VIEW,
  name: 'Kernel',
  icon: ICON,
  when: `${SUBJECT_VIEW} && ${STATE_CONTEXT} =~ /running|stopped/`,
  initialSize: 70,
};

export const viewsContainers = {
  activitybar: [{ id: Container.sideBar, title: 'Bachpoint', icon: ICON }],
  panel: [
    { id: Container.kernel, title: 'Kernel', icon: ICON },
    { id: Container.processes, title: 'Processes', icon: ICON },
    { id: Container.findings, title: 'Findings', icon: ICON },
  ],
};

export const views = {
  [Container.sideBar]: [
    { id: ALGORITHMS_VIEW, name: 'Algorithms', icon: ICON, initialSize: 3 },
    { id: EXAMPLES_VIEW, name: 'Examples', icon: ICON, initialSize: 2 },
    ...otherTables,
  ],
  explorer: [
    { id: GUEST_FILES_VIEW, name: "Guest's Files", icon: ICON, when: `${STATE_CONTEXT} =~ /running|stopped/` },
  ],
  [Container.kernel]: [subject, ...tab(KERNEL_TAB)],
  [Container.processes]: tab(PROCESSES_TAB),
  [Container.findings]: [{ id: FINDINGS_VIEW, name: 'Findings', icon: ICON, when: EXPLORED_CONTEXT }],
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
