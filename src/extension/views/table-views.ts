// Keeps the views of the kernel's tables at the present stop, with one request for all that are visible.

import * as vscode from 'vscode';
import { addBreakpoint, removeBreakpoint } from '../breakpoints';
import type { Run } from '../debug/run';
import type { Runs } from '../debug/runs';
import { ALGORITHMS_VIEW, Command, Container, EXAMPLES_VIEW, SUBJECT_VIEW, VIEW_PREFIX } from '../names';
import { Part } from '../part';
import { registerChangedBadge } from './row-item';
import type { Row } from './rows';
import { TableView } from './table-view';

/** Views that are shown together report it one by one, within this time. */
const SETTLING_MILLISECONDS = 10;

/** The manifest is generated from the kernel's tables, so a new table needs no code here. */
function tablesIn(containers: string[], extension: vscode.Extension<unknown>): string[] {
  const views: Record<string, { id: string }[]> = extension.packageJSON.contributes.views;
  return containers
    .flatMap((container) => views[container])
    .filter(({ id }) => ![ALGORITHMS_VIEW, EXAMPLES_VIEW, SUBJECT_VIEW].includes(id))
    .map(({ id }) => id.slice(VIEW_PREFIX.length));
}

const isVisible = ({ tree }: TableView): boolean => tree.visible;

export class TableViews extends Part {
  private readonly views: TableView[];
  private readonly inPanel: TableView[];
  private readonly inSideBar: TableView[];
  private readonly subject: TableView;
  private lastSeen: TableView;
  private settling?: ReturnType<typeof setTimeout>;

  constructor(
    extension: vscode.Extension<unknown>,
    private readonly runs: Runs,
  ) {
    super();
    const viewsIn = (...containers: string[]): TableView[] =>
      tablesIn(containers, extension).map((table) => this.own(new TableView(table)));
    this.inPanel = viewsIn(Container.kernel, Container.processes);
    this.inSideBar = viewsIn(Container.sideBar);
    this.subject = this.own(new TableView(this.inSideBar[0].table, SUBJECT_VIEW));
    this.views = [...this.inPanel, ...this.inSideBar, this.subject];
    this.lastSeen = this.views[0];
    for (const view of this.views) this.own(view.tree.onDidChangeVisibility(() => this.noteVisibility()));
    this.own(runs.onDidChange(() => void this.refresh()));
    this.own(runs.onDidStart((run) => this.followSubject(run)));
    this.own(registerChangedBadge());
    this.own(vscode.debug.onDidChangeBreakpoints(() => this.views.forEach((view) => view.redraw())));
    this.registerRowCommand(Command.breakOnChange, addBreakpoint);
    this.registerRowCommand(Command.removeBreakOnChange, removeBreakpoint);
  }

  get areInFront(): boolean {
    return this.inPanel.some(isVisible);
  }

  /** Brings back the panel's tab that was seen last, unless one is in front. The focus stays where it is. */
  show(): Promise<void> {
    return (this.inPanel.find(isVisible) ?? this.lastSeen).show();
  }

  /** Shows a table's view, and selects the line whose `ViewNode.row` this is. */
  async reveal(table: string, row: string): Promise<void> {
    const view = this.views.find((each) => each.table === table);
    if (view === undefined) return;
    await view.show();
    await this.refresh([view]);
    await view.select(row);
  }

  /** The side bar is taken by the call stack just when one of its tables is wanted, so the panel borrows that one. */
  private followSubject(run: Run): void {
    void vscode.commands.executeCommand('setContext', SUBJECT_VIEW, false);
    run.on('bachpoint/subject', ({ table }) => {
      const view = this.inSideBar.find((each) => each.table === table);
      if (view === undefined) return;
      this.subject.mirror(view);
      void vscode.commands.executeCommand('setContext', SUBJECT_VIEW, true);
    });
  }

  private noteVisibility(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.lastSeen = this.inPanel.find(isVisible) ?? this.lastSeen;
      void this.refresh();
    }, SETTLING_MILLISECONDS);
  }

  /** While the guest runs, the views keep its last stop, so that a step does not make them flicker. */
  private async refresh(wanted = this.views.filter(isVisible)): Promise<void> {
    const run = this.runs.current;
    for (const view of this.views) view.keepOnly(run);
    if (run?.state !== 'stopped') return;
    const stale = wanted.filter((view) => !view.isCurrent(run));
    if (stale.length === 0) return;

    const stop = run.stops;
    const answer = await run.request('bachpoint/views', { tables: stale.map(({ table }) => table) });
    if (answer === undefined || run !== this.runs.current || run.stops !== stop) return;
    for (const view of stale) if (!view.isCurrent(run)) view.update(run, answer.views[view.table] ?? []);
  }

  private registerRowCommand(command: string, act: typeof addBreakpoint): void {
    this.own(
      vscode.commands.registerCommand(command, ({ node: { breakpoint } }: Row) => {
        if (breakpoint !== undefined) act({ breakpoint });
      }),
    );
  }
}
