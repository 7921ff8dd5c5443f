// The Algorithms view. A check box is a function breakpoint, and a click opens the listing.

import * as vscode from 'vscode';
import { languageOf } from '../../l10n/languages';
import { addBreakpoint, breaksOn, removeBreakpoint } from '../breakpoints';
import type { Installation } from '../installation';
import { messages } from '../messages';
import { ALGORITHMS_VIEW, Command } from '../names';
import { Part } from '../part';
import { spellingKey } from '../spelling';
import { algorithmTree, placesIn, type AlgorithmNode } from './algorithm-tree';

const { Checked, Unchecked } = vscode.TreeItemCheckboxState;
const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export class AlgorithmsView extends Part implements vscode.TreeDataProvider<AlgorithmNode> {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChangeTreeData = this.changed.event;
  private roots?: AlgorithmNode[];

  constructor(private readonly installation: Installation) {
    super();
    // Left to the editor, ticking getblk would tick its five situations too.
    const options = { treeDataProvider: this, manageCheckboxStateManually: true, showCollapseAll: true };
    const tree = this.own(vscode.window.createTreeView(ALGORITHMS_VIEW, options));
    if (languageOf(vscode.env.language)) tree.description = messages.machineTranslated();
    this.own(tree.onDidChangeCheckboxState(({ items }) => items.forEach(([node, state]) => tick(node, state))));
    this.own(vscode.debug.onDidChangeBreakpoints(() => this.changed.fire()));
    this.own(vscode.commands.registerCommand(Command.addBreakpoint, (text?: string) => this.addBreakpoint(text)));
  }

  async getChildren(node?: AlgorithmNode): Promise<AlgorithmNode[]> {
    this.roots ??= algorithmTree(await this.installation.catalogue(), messages.systemCalls());
    return [...(node?.children ?? this.roots)];
  }

  getTreeItem(node: AlgorithmNode): vscode.TreeItem {
    const { place, children } = node;
    const item = new vscode.TreeItem(
      node.label,
      children.length === 0 ? None : node === this.roots?.[0] ? Expanded : Collapsed,
    );
    const tickedBeneath = placesIn(children).filter(breaksOn).length;
    item.id = node.id;
    item.description = tickedBeneath > 0 ? `● ${messages.breakpointCount(tickedBeneath)}` : place?.explanation;
    if (place === undefined) return item;
    item.tooltip = place.explanation;
    item.checkboxState = { state: breaksOn(place) ? Checked : Unchecked, tooltip: messages.breakOn(place.breakpoint) };
    item.command = { command: Command.openListing, title: messages.openListing(), arguments: [place.path, place.line] };
    return item;
  }

  private async addBreakpoint(text: string | undefined): Promise<void> {
    const places = placesIn(await this.getChildren());
    if (text !== undefined) {
      const key = spellingKey(text);
      const known = places.find(({ spellings }) => spellings.some((spelling) => spellingKey(spelling) === key));
      return addBreakpoint({ breakpoint: text, spellings: known?.spellings });
    }
    const items = places.map((place) => ({ label: place.breakpoint, description: place.explanation, place }));
    const options = { placeHolder: messages.chooseBreakpoint(), matchOnDescription: true };
    const chosen = await vscode.window.showQuickPick(items, options);
    if (chosen !== undefined) addBreakpoint(chosen.place);
  }
}

function tick({ place }: AlgorithmNode, state: vscode.TreeItemCheckboxState): void {
  if (place === undefined) return;
  if (state === Checked) addBreakpoint(place);
  else removeBreakpoint(place);
}
