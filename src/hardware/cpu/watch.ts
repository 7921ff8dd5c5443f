// What a debugger asks the CPU to stop for. Watching changes neither what a program does nor its instruction count.

export interface AddressRange {
  readonly address: number;
  readonly size: number;
}

/** The CPU keeps what it derives from a watch, so replace one rather than change it. */
export interface Watch {
  /** Stops before every statement, or before those that begin at these addresses. */
  readonly statements?: 'all' | ReadonlySet<number>;
  /** The addresses need not begin statements: a step out stops at a return address. It costs more speed. */
  readonly anyInstruction?: boolean;
  /** Stops after a store into any of these. */
  readonly ranges?: readonly AddressRange[];
}

export function overlapping(ranges: readonly AddressRange[], address: number, size: number): AddressRange | undefined {
  return ranges.find((range) => address < range.address + range.size && range.address < address + size);
}

const FILTER_SIZE = 4096;

const slotOf = (address: number): number => (address >> 3) & (FILTER_SIZE - 1);

/** A set of statements that is quick to say no, since it is asked at every statement. */
export class StatementSet {
  private readonly filter = new Uint8Array(FILTER_SIZE);

  constructor(readonly statements: NonNullable<Watch['statements']>) {
    if (statements === 'all') this.filter.fill(1);
    else for (const address of statements) this.filter[slotOf(address)] = 1;
  }

  has(address: number): boolean {
    return this.filter[slotOf(address)] === 1 && (this.statements === 'all' || this.statements.has(address));
  }
}
