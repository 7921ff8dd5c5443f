// Places in the user's files.

export interface Source {
  readonly uri: string;
  /** Decoded, with every line ended by "\n". */
  readonly text: string;
}

/** Lines and columns count from 1, columns in UTF-16 units. What a macro expands to stands where the macro is used. */
export interface Location {
  readonly source: Source;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

/** The place of what the compiler itself declares. */
export const BUILT_IN: Location = { source: { uri: '<built-in>', text: '' }, line: 1, column: 1, length: 0 };
