// Why the CPU stopped.

export const enum Trap {
  /** Nothing happened but that the instructions were used up. Within the CPU it means "go on". */
  Budget,
  /** The pc is past the instruction. */
  Syscall,
  /** The pc is at the instruction, which has had no effect and can be run again. */
  PageFault,
  /** The pc is at the instruction. */
  DivideError,
  /** The pc is at the instruction. */
  IllegalInstruction,
  /** The instruction at the pc begins a watched statement. The next run goes past it. */
  Statement,
  /** The last instruction stored into a watched range. */
  Watchpoint,
}
