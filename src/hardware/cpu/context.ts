// A thread of execution: the few registers that are not in its stack. It is plain data, so a snapshot can copy it.
import { HANDLER_ARGUMENTS, Register, SAVED_REGISTERS_OFFSET, SAVED_REGISTERS_SIZE } from '../../abi/frames';
import { INSTRUCTION_SIZE, LINK_SIZE, placeWindow, SLOT_SIZE, SYSCALL_ARGUMENTS } from '../../abi/instructions';

const WORD = 2 ** 32;

export class Context {
  readonly registers = new Int32Array(Register.Count);
  /** The halves of the number and the arguments of the last system call. */
  readonly call = new Int32Array(2 * (1 + SYSCALL_ARGUMENTS));
  /** Set once `Trap.Statement` has been given for the instruction at the pc, until that instruction has run. */
  announced = false;

  static start(entry: number, stackPointer: number): Context {
    const context = new Context();
    context.jump(entry, stackPointer);
    return context;
  }

  copy(): Context {
    const copy = new Context();
    copy.registers.set(this.registers);
    copy.call.set(this.call);
    return copy;
  }

  get pc(): number {
    return this.registers[Register.Pc] >>> 0;
  }

  /** Nothing below it is in use. */
  get stackPointer(): number {
    return this.registers[Register.StackPointer] >>> 0;
  }

  get framePointer(): number {
    return this.registers[Register.FramePointer] >>> 0;
  }

  get syscallNumber(): number {
    return this.call[0];
  }

  argumentLow(index: number): number {
    return this.call[2 * index + 2];
  }

  argumentHigh(index: number): number {
    return this.call[2 * index + 3];
  }

  setResult(value: number): void {
    this.registers[Register.ResultLow] = value;
    this.registers[Register.ResultHigh] = Math.floor(value / WORD);
  }

  /** Goes back to the system call just made, so that it is made again. */
  restartSyscall(): void {
    this.registers[Register.Pc] -= INSTRUCTION_SIZE;
  }

  /** `SAVED_REGISTERS_SIZE` bytes. */
  save(): Uint8Array {
    return new Uint8Array(this.registers.slice().buffer);
  }

  /** Any bytes are safe to load. */
  load(bytes: Uint8Array): void {
    new Uint8Array(this.registers.buffer).set(bytes.subarray(0, SAVED_REGISTERS_SIZE));
    this.announced = false;
  }

  /**
   * Calls `handler` between any two instructions, on the stack below `top`. The caller must store the bytes returned,
   * which hold the present registers, at the address returned. `returnAddress` is the program's `SIGNAL_RETURN`.
   */
  enterHandler(
    handler: number,
    values: readonly number[],
    returnAddress: number,
    top = this.stackPointer,
  ): { address: number; bytes: Uint8Array } {
    const bytes = new Uint8Array(SAVED_REGISTERS_OFFSET + SAVED_REGISTERS_SIZE);
    const address = (top - bytes.length) & -SLOT_SIZE;
    bytes.set(this.save(), SAVED_REGISTERS_OFFSET);
    this.jump(handler, address);
    const words = new Int32Array(bytes.buffer);
    words.set([this.framePointer, returnAddress]);
    values.slice(0, HANDLER_ARGUMENTS).forEach((value, index) => {
      words.set([value, Math.floor(value / WORD)], (LINK_SIZE + index * SLOT_SIZE) / 4);
    });
    this.registers[Register.ArgumentPointer] = address + LINK_SIZE;
    return { address: address >>> 0, bytes };
  }

  /** Once a handler has returned and `SIGRETURN` is called: where the registers to `load` stand. */
  get savedRegistersAddress(): number {
    return this.stackPointer - LINK_SIZE + SAVED_REGISTERS_OFFSET;
  }

  private jump(pc: number, stackPointer: number): void {
    this.registers.fill(0);
    this.registers[Register.Pc] = pc;
    this.registers[Register.StackPointer] = stackPointer;
    // The CPU needs a window at all times, though none of this one is used before the first `Enter`.
    this.registers[Register.FramePointer] = placeWindow(stackPointer);
    this.announced = false;
  }
}
