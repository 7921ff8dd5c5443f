// The guest's files as a tree, at the present stop.

import * as vscode from 'vscode';
import type { ListedFile } from '../../adapter/protocol-disks';
import type { Runs } from '../debug/runs';
import { messages } from '../messages';
import { GUEST_FILES_VIEW } from '../names';
import { Part } from '../part';
import { guestFileUri } from './documents';

type Node = ListedFile & { readonly path: string };

/** By the first letter of the mode. */
const ICONS: Readonly<Record<string, string>> = {
  d: 'folder',
  l: 'file-symlink-file',
  p: 'arrow-both',
  c: 'terminal',
  b: 'database',
};

export class GuestFiles extends Part implements vscode.TreeDataProvider<Node> {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChangeTreeData = this.changed.event;

  constructor(private readonly runs: Runs) {
    super();
    this.own(vscode.window.createTreeView(GUEST_FILES_VIEW, { treeDataProvider: this }));
    this.own(runs.onDidChange((run) => run?.state !== 'running' && this.changed.fire()));
  }

  async getChildren(parent?: Node): Promise<Node[]> {
    const [run, folder] = [this.runs.current, parent?.path ?? ''];
    const contents = run?.stops ? await run.request('bachpoint/file', { path: folder }) : undefined;
    // A damaged directory may hold a name twice.
    const entries = new Map(contents?.entries?.map((entry) => [entry.name, entry]));
    return [...entries.values()].map((entry) => ({ ...entry, path: `${folder}/${entry.name}` }));
  }

  getTreeItem({ path, label, mode, ino, size }: Node): vscode.TreeItem {
    const { Collapsed, None } = vscode.TreeItemCollapsibleState;
    const open = { command: 'vscode.open', title: label, arguments: [guestFileUri(path)] };
    return {
      id: path,
      label,
      description: messages.fileFacts(mode, ino, size),
      iconPath: new vscode.ThemeIcon(ICONS[mode[0]] ?? 'file'),
      collapsibleState: mode[0] === 'd' ? Collapsed : None,
      command: '-l'.includes(mode[0]) ? open : undefined,
    };
  }
}
