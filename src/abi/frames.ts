// A thread's registers as they are saved, and the frame in which they wait while a signal handler runs.
import { LINK_SIZE, SLOT_SIZE } from './instructions';

/** Each is one 32-bit word. */
export const enum Register {
  Pc,
  StackPointer,
  FramePointer,
  ArgumentPointer,
  ResultLow,
  ResultHigh,
  /** How many bytes an unfinished intrinsic has dealt with. */
  Progress,
  /** Even, so that saved registers keep the stack aligned. */
  Count = 8,
}

export const SAVED_REGISTERS_SIZE = Register.Count * 4;
export const HANDLER_ARGUMENTS = 3;
/** A handler's frame holds a link, the handler's arguments, and from this offset the interrupted registers. */
export const SAVED_REGISTERS_OFFSET = LINK_SIZE + HANDLER_ARGUMENTS * SLOT_SIZE;
