// Draws one line of a table's view. A change shows in words, in a badge and in colour, never in colour alone.

import * as vscode from 'vscode';
import { breaksOn } from '../breakpoints';
import { messages } from '../messages';
import { Colour, RowContext } from '../names';
import { briefChange, changesIn, type Row } from './rows';

/** Only a resource can have a badge, so every changed line stands for this one. */
const CHANGED = vscode.Uri.from({ scheme: 'bachpoint-row', path: '/changed' });
const MAX_CHANGES_TOLD = 8;

export function registerChangedBadge(): vscode.Disposable {
  const decoration = new vscode.FileDecoration('●', messages.changedBadge(), new vscode.ThemeColor(Colour.changed));
  return vscode.window.registerFileDecorationProvider({
    provideFileDecoration: ({ scheme }) => (scheme === CHANGED.scheme ? decoration : undefined),
  });
}

function foldingOf({ node }: Row): vscode.TreeItemCollapsibleState {
  if (!node.children?.length && !node.hasDetails) return vscode.TreeItemCollapsibleState.None;
  return node.open ? vscode.TreeItemCollapsibleState.Expanded : vscode.TreeItemCollapsibleState.Collapsed;
}

function iconOf({ node, parent }: Row, changed: boolean, watched: boolean): vscode.ThemeIcon | undefined {
  if (watched)
    return new vscode.ThemeIcon('debug-breakpoint-data', new vscode.ThemeColor('debugIcon.breakpointForeground'));
  // A resource with no icon would be given a file's. A heading always has one, so that it does not shift when it changes.
  const icon = node.icon ?? (changed || parent === undefined ? 'list-flat' : undefined);
  if (icon === undefined) return undefined;
  return new vscode.ThemeIcon(icon, changed ? new vscode.ThemeColor(Colour.changed) : undefined);
}

export function itemOf(row: Row): vscode.TreeItem {
  const { label, description, tooltip, breakpoint } = row.node;
  const changes = changesIn(row.node).slice(0, MAX_CHANGES_TOLD).join('; ');
  const watched = breakpoint !== undefined && breaksOn({ breakpoint });
  const notes = [changes && messages.changed(changes), watched && messages.watched()];

  const item = new vscode.TreeItem(label, foldingOf(row));
  item.id = row.id;
  item.description = [description, briefChange(row.node)].filter(Boolean).join('  ← ');
  item.tooltip = [tooltip ?? [label, description].join(' '), ...notes].filter(Boolean).join('\n');
  item.accessibilityInformation = { label: [label, description, ...notes].filter(Boolean).join(', ') };
  item.iconPath = iconOf(row, changes !== '', watched);
  if (changes) item.resourceUri = CHANGED;
  if (breakpoint !== undefined) item.contextValue = watched ? RowContext.watched : RowContext.unwatched;
  return item;
}
