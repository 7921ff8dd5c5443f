// Arranges the catalogue as the Algorithms view shows it: subsystems, then algorithms, then situations.

import type { Catalogue, CatalogueEntry, CatalogueSituation } from '../../adapter/protocol';

export interface AlgorithmNode {
  readonly id: string;
  readonly label: string;
  readonly children: readonly AlgorithmNode[];
  /** Absent in a heading. */
  readonly place?: Place;
}

/** An algorithm's entry, or one of its situations. */
export interface Place {
  readonly breakpoint: string;
  readonly spellings: readonly string[];
  readonly explanation: string;
  readonly path: string;
  readonly line: number;
}

function situationNode(entry: CatalogueEntry, situation: CatalogueSituation): AlgorithmNode {
  const { name, number, breakpoint, spellings, why, line } = situation;
  return {
    id: `${entry.path}#${name}`,
    label: number === undefined ? name : `${number}: ${name}`,
    children: [],
    place: { breakpoint, spellings, explanation: why, path: entry.path, line },
  };
}

function entryNode(entry: CatalogueEntry): AlgorithmNode {
  const { name, breakpoint, spellings, summary, path } = entry;
  const situations = entry.situations.toSorted((a, b) => (a.number ?? a.line) - (b.number ?? b.line));
  return {
    id: path,
    label: name,
    children: situations.map((situation) => situationNode(entry, situation)),
    place: { breakpoint, spellings, explanation: summary, path, line: 1 },
  };
}

function bySubsystem(entries: readonly CatalogueEntry[], kind: CatalogueEntry['kind']): AlgorithmNode[] {
  const ofKind = entries.filter((entry) => entry.kind === kind);
  return [...new Set(ofKind.map(({ subsystem }) => subsystem))].map((subsystem) => ({
    id: `${kind}:${subsystem}`,
    label: subsystem,
    children: ofKind.filter((entry) => entry.subsystem === subsystem).map(entryNode),
  }));
}

/** The system calls outnumber the algorithms, so they stand under one heading at the end. */
export function algorithmTree({ entries }: Catalogue, systemCallsHeading: string): AlgorithmNode[] {
  const systemCalls = { id: 'syscall', label: systemCallsHeading, children: bySubsystem(entries, 'syscall') };
  return [...bySubsystem(entries, 'algorithm'), systemCalls];
}

export function placesIn(nodes: readonly AlgorithmNode[]): Place[] {
  return nodes.flatMap(({ place, children }) => [...(place ? [place] : []), ...placesIn(children)]);
}
