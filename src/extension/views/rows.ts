// The lines of a table's view, each with its place in the tree.

import type { ViewNode } from '../../adapter/protocol';

export interface Row {
  /** The same from stop to stop, so that the editor keeps what is unfolded and selected. */
  readonly id: string;
  readonly node: ViewNode;
  readonly parent?: Row;
}

export function rowsOf(nodes: readonly ViewNode[], parent?: Row): Row[] {
  return nodes.map((node) => ({ id: `${parent?.id ?? ''}/${node.id}`, node, parent }));
}

/** The first row, reading down the unfolded tree, whose node is wanted. */
export function findRow(rows: readonly Row[], isWanted: (node: ViewNode) => boolean): Row | undefined {
  for (const row of rows) {
    const found = isWanted(row.node) ? row : findRow(rowsOf(row.node.children ?? [], row), isWanted);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** What has changed in a node and beneath it, in words, so that folding a line hides no change. */
export function changesIn({ changed, children = [] }: ViewNode): string[] {
  const beneath = children.flatMap((child) =>
    child.changed ? [`${child.label}: ${child.changed}`] : changesIn(child),
  );
  return changed ? [changed, ...beneath] : beneath;
}

/** The same in brief: its own change, or else the names of the lines beneath it that have changed. */
export function briefChange({ changed, children = [] }: ViewNode): string {
  return changed ?? children.flatMap((child) => (briefChange(child) ? child.label : [])).join(', ');
}
