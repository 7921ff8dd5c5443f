// The tree view of one kernel table. It knows nothing of the table but the nodes that the adapter sends.

import * as vscode from 'vscode';
import type { ViewNode } from '../../adapter/protocol';
import type { Run } from '../debug/run';
import { VIEW_PREFIX } from '../names';
import { Part } from '../part';
import { itemOf } from './row-item';
import { findRow, rowsOf, type Row } from './rows';

/** One stop of one run, as a view shows it. */
interface Snapshot {
  readonly run: Run;
  readonly stop: number;
  readonly rows: Row[];
  readonly details: Map<string, Promise<readonly ViewNode[]>>;
}

export class TableView extends Part implements vscode.TreeDataProvider<Row> {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChangeTreeData = this.changed.event;
  readonly tree: vscode.TreeView<Row>;
  private snapshot?: Snapshot;

  constructor(
    public table: string,
    private readonly id = VIEW_PREFIX + table,
  ) {
    super();
    this.tree = this.own(vscode.window.createTreeView(id, { treeDataProvider: this }));
  }

  /** From the next update on, shows the table that another view shows. */
  mirror({ table, tree }: TableView): void {
    this.table = table;
    this.tree.title = tree.title;
  }

  isCurrent(run: Run): boolean {
    return this.snapshot?.run === run && this.snapshot.stop === run.stops;
  }

  update(run: Run, nodes: readonly ViewNode[]): void {
    this.snapshot = { run, stop: run.stops, rows: rowsOf(nodes), details: new Map() };
    this.redraw();
  }

  /** Empties the view, unless it shows this run. */
  keepOnly(run: Run | undefined): void {
    if (this.snapshot === undefined || this.snapshot.run === run) return;
    this.snapshot = undefined;
    this.redraw();
  }

  redraw(): void {
    this.changed.fire();
  }

  async show(): Promise<void> {
    await vscode.commands.executeCommand(`${this.id}.focus`, { preserveFocus: true });
  }

  async select(rowOfTable: string): Promise<void> {
    const row = findRow(this.getRoots(), (node) => node.row === rowOfTable);
    if (row !== undefined) await this.tree.reveal(row, { select: true });
  }

  getTreeItem = itemOf;

  getParent(row: Row): Row | undefined {
    return row.parent;
  }

  async getChildren(row?: Row): Promise<Row[]> {
    if (row === undefined) return this.getRoots();
    const details = row.node.hasDetails ? await this.detailsOf(row.node.id) : [];
    return rowsOf([...(row.node.children ?? []), ...details], row);
  }

  private getRoots(): Row[] {
    return this.snapshot?.rows ?? [];
  }

  private async detailsOf(id: string): Promise<readonly ViewNode[]> {
    if (this.snapshot === undefined) return [];
    const { run, details } = this.snapshot;
    const nodes =
      details.get(id) ?? run.request('bachpoint/details', { table: this.table, id }).then((body) => body?.nodes ?? []);
    details.set(id, nodes);
    return nodes;
  }
}
