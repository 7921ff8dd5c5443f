// Collects one function's instructions, with their jumps, relocations and source lines.
import { encode, INSTRUCTION_SIZE, Operation, STATEMENT_FLAG } from '../../abi/instructions';
import type { LineRow } from '../debug/records';
import type { Piece, Relocation } from '../link/object';
import type { Location } from '../source/location';
import type { SymbolTable } from './symbols';

/** A place to jump to. */
export class Target {
  instruction = -1;
}

export class Assembler {
  readonly lines: LineRow[] = [];
  /** The first instruction after the prologue. */
  body = 0;
  private readonly words: number[] = [];
  private readonly relocations: Relocation[] = [];
  private readonly jumps: [instruction: number, target: Target][] = [];
  private readonly aboveWindow: number[] = [];
  private recorded: Location | undefined;
  /** The statement that has begun and has no instruction yet. */
  private statement: Location | undefined;

  constructor(
    private readonly table: SymbolTable,
    /** What the next instructions come from. */
    public location: Location,
  ) {}

  get length(): number {
    return this.words.length / 2;
  }

  beginBody(): void {
    this.body = this.length;
  }

  beginStatement(location: Location): void {
    this.statement = this.location = location;
  }

  /** A statement that turned out to need no instruction is no place to stop. */
  endStatement(): void {
    this.statement = undefined;
  }

  emit(operation: Operation, a = 0, b = 0, c = 0, immediate = 0): void {
    this.emitWord(encode(operation, a, b, c), immediate);
  }

  emitWord(word: number, immediate: number): void {
    // A fault or a call on a later line of the statement must not be put down to its first.
    if (this.statement && this.statement.line !== this.location.line) this.append(encode(Operation.Jump), 0);
    this.append(word, immediate);
  }

  /** Adds a symbol's address to the last instruction's immediate. */
  addSymbol(symbol: number): void {
    this.relocations.push([this.length * INSTRUCTION_SIZE - 4, symbol]);
  }

  /** Adds the size of the window, which is known only at the end, to the last instruction's immediate. */
  addWindowSize(): void {
    this.aboveWindow.push(this.length - 1);
  }

  jump(target: Target, word = encode(Operation.Jump)): void {
    this.emitWord(word, 0);
    this.jumps.push([this.length - 1, target]);
  }

  bind(target: Target): void {
    // A breakpoint on the function must not be hit again by a loop at its very start.
    if (this.length === this.body) this.emit(Operation.Jump);
    target.instruction = this.length;
  }

  /** The first instruction is the `Enter`, which learns the size of its frame here. */
  finish(windowSize: number, frameSize: number): Piece {
    const words = Int32Array.from(this.words);
    words[1] = frameSize;
    for (const [instruction, target] of this.jumps) words[2 * instruction + 1] = target.instruction - instruction - 1;
    for (const instruction of this.aboveWindow) words[2 * instruction + 1] += windowSize;
    const bytes = new Uint8Array(words.buffer);
    return { section: 'code', size: bytes.length, alignment: INSTRUCTION_SIZE, bytes, relocations: this.relocations };
  }

  private append(word: number, immediate: number): void {
    const stops = this.statement !== undefined || (this.body > 0 && this.length === this.body);
    const location = this.statement ?? this.location;
    if (stops || location !== this.recorded) {
      const { source, line, column } = location;
      this.lines.push([this.length, this.table.sourceIndex(source), line, column, this.statement ? 1 : 0]);
    }
    this.recorded = location;
    this.statement = undefined;
    this.words.push(stops ? word | STATEMENT_FLAG : word, immediate);
  }
}
