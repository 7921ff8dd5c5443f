// The Examples view and "Open Example". Users get copies, which they may change and which an update does not replace.

import * as vscode from 'vscode';
import { exists } from '../files';
import type { Installation } from '../installation';
import { messages } from '../messages';
import { Command, EXAMPLES_VIEW } from '../names';
import { Part } from '../part';
import { phrasebook } from '../phrasebook';
import { parseExampleIndex, type Example, type Topic } from './example-index';

const { fs } = vscode.workspace;

export class ExamplesView extends Part implements vscode.TreeDataProvider<Topic | Example> {
  constructor(private readonly installation: Installation) {
    super();
    this.own(vscode.window.registerTreeDataProvider(EXAMPLES_VIEW, this));
    this.own(vscode.commands.registerCommand(Command.openExample, (file?: string) => this.open(file)));
  }

  async getChildren(parent?: Topic | Example): Promise<(Topic | Example)[]> {
    if (parent === undefined) return this.topics();
    return 'examples' in parent ? parent.examples : [];
  }

  getTreeItem(node: Topic | Example): vscode.TreeItem {
    if ('examples' in node) return new vscode.TreeItem(node.title, vscode.TreeItemCollapsibleState.Expanded);
    return {
      label: node.file,
      description: node.watchFor,
      tooltip: node.watchFor,
      command: { command: Command.openExample, title: messages.openExample(), arguments: [node.file] },
    };
  }

  private async topics(): Promise<Topic[]> {
    const [index, words] = await Promise.all([this.installation.text('examples/README.md'), phrasebook()]);
    return parseExampleIndex(index).map(({ title, examples }) => ({
      title: words.say(title),
      examples: examples.map(({ file, watchFor }) => ({ file, watchFor: words.say(watchFor) })),
    }));
  }

  private async open(given: string | undefined): Promise<void> {
    const file = given ?? (await this.choose());
    if (file === undefined) return;
    const uri = (await inWorkspace(file)) ?? vscode.Uri.joinPath(await this.copies(), file);
    await vscode.window.showTextDocument(uri, { preview: false });
  }

  private async choose(): Promise<string | undefined> {
    const items = (await this.topics()).flatMap(({ title, examples }): vscode.QuickPickItem[] => [
      { label: title, kind: vscode.QuickPickItemKind.Separator },
      ...examples.map(({ file, watchFor }) => ({ label: file, detail: watchFor })),
    ]);
    const options = { placeHolder: messages.chooseExample(), matchOnDetail: true };
    return (await vscode.window.showQuickPick(items, options))?.label;
  }

  /** All are copied, since one example may name another file. Deleting a copy brings the original back. */
  private async copies(): Promise<vscode.Uri> {
    const { installation } = this;
    const copies = installation.storage('examples');
    const copyIfMissing = async (file: string): Promise<void> => {
      const copy = vscode.Uri.joinPath(copies, file);
      if (!(await exists(copy))) await fs.writeFile(copy, await installation.bytes(`examples/${file}`));
    };
    await fs.createDirectory(copies);
    await Promise.all((await installation.exampleFiles()).map(copyIfMissing));
    return copies;
  }
}

async function inWorkspace(file: string): Promise<vscode.Uri | undefined> {
  for (const folder of vscode.workspace.workspaceFolders ?? []) {
    const uri = vscode.Uri.joinPath(folder.uri, file);
    if (await exists(uri)) return uri;
  }
  return undefined;
}
