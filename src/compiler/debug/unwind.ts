// Walks a guest's stack, from any instruction. It trusts nothing that it reads there.
import { Register, SAVED_REGISTERS_OFFSET, SAVED_REGISTERS_SIZE } from '../../abi/frames';
import { INSTRUCTION_SIZE, LINK_SIZE } from '../../abi/instructions';
import { SIGNAL_RETURN } from '../../abi/intrinsics';
import { ENTRY } from '../link/startup';
import type { DebugInfo, ProgramSymbol } from './debug-info';

/** Reads a guest's memory without disturbing it. Undefined if any of the bytes is not there. */
export type MemoryReader = (address: number, length: number) => Uint8Array | undefined;

/** A CPU's `Context` is one. */
export interface ThreadState {
  readonly registers: Int32Array;
}

export interface Frame {
  /** The instruction to look up: the next to run, or in a caller, the call. */
  readonly pc: number;
  /** Absent where the pc is in no function. */
  readonly symbol?: ProgramSymbol;
  /** Absent until the function has made its frame. */
  readonly framePointer?: number;
  /** The address of its link. It is the same for as long as the call lasts, and lower in deeper calls. */
  readonly identity: number;
  /** What would lead to its caller has been overwritten, so this frame is the last. */
  readonly damaged: boolean;
}

/** Signal frames may lie on another stack, so only a count can keep forged ones from going round for ever. */
const MAX_SIGNAL_FRAMES = 1024;

function readWords(read: MemoryReader, address: number, length: number): Int32Array | undefined {
  const bytes = address < 0 ? undefined : read(address, length);
  return bytes && new Int32Array(Uint8Array.from(bytes).buffer);
}

/** The innermost frame first. The frame of a function named `SIGNAL_RETURN` marks where a handler interrupted. */
export function* unwind(debug: DebugInfo, thread: ThreadState, read: MemoryReader): Generator<Frame> {
  let registers: Int32Array | undefined = thread.registers;
  for (let count = 0; registers && count < MAX_SIGNAL_FRAMES; count++) {
    const signalFrame: Frame | undefined = yield* unwindToSignal(debug, registers, read);
    if (!signalFrame) return;
    yield signalFrame;
    registers = readWords(read, signalFrame.identity - LINK_SIZE + SAVED_REGISTERS_OFFSET, SAVED_REGISTERS_SIZE);
  }
}

function* unwindToSignal(
  debug: DebugInfo,
  registers: Int32Array,
  read: MemoryReader,
): Generator<Frame, Frame | undefined> {
  let pc = registers[Register.Pc];
  let symbol = debug.functionAt(pc);
  let framePointer = symbol && pc !== symbol.address ? registers[Register.FramePointer] : undefined;
  let stackPointer = registers[Register.StackPointer];
  while (symbol?.name !== SIGNAL_RETURN) {
    const identity = framePointer === undefined ? stackPointer : (readWords(read, framePointer, 4)?.[0] ?? 0);
    const link = identity >= stackPointer ? readWords(read, identity, LINK_SIZE) : undefined;
    const caller = link && debug.functionAt(link[1]);
    const isFirst = symbol?.name === ENTRY && symbol.inLibrary;
    const isSound = link && caller && (link[0] > identity || caller.name === SIGNAL_RETURN);
    yield { pc: pc >>> 0, symbol, framePointer, identity, damaged: !isFirst && !isSound };
    if (isFirst || !isSound) return undefined;
    symbol = caller;
    framePointer = link[0];
    pc = caller.name === SIGNAL_RETURN ? link[1] : link[1] - INSTRUCTION_SIZE;
    stackPointer = identity + LINK_SIZE;
  }
  return { pc, symbol, identity: stackPointer, damaged: false };
}
