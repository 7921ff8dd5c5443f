// A process's whole stack: kernel algorithms, then the system call, then the guest's own frames.
import { INSTRUCTION_SIZE } from '../../abi/instructions';
import { SIGNAL_RETURN } from '../../abi/intrinsics';
import { printable } from '../../abi/text';
import type { Frame as GuestFrame, Place, ProgramSymbol } from '../../compiler';
import { address } from '../../kernel/observe/formats';
import { INTERRUPTS, type Frame } from '../../kernel/observe/probe';
import { FIRST_DAEMON_PID } from '../../kernel/process/process-table';
import { waitingFor } from '../../kernel/process/waits';
import { listingUri } from '../catalogue';
import { guestFrames, programOf } from '../guest-stack';
import type { Machine } from '../machine';
import type { Stop } from './stop';

export interface StackFrame {
  readonly pid: number;
  readonly name: string;
  readonly place?: Place;
  readonly kernel?: Frame;
  readonly guest?: GuestFrame;
  /** It is libc's, and not what the user has stopped for. */
  readonly subtle?: boolean;
}

const STUB_FOLDER = 'bachpoint:/libc/stubs/';
const STARTUP = ['_start', '__libc_start', '__main'];

/** A system call's stub and the code before `main` say nothing that the frames beside them do not. */
export function isPlumbing({ inLibrary, name, unit }: ProgramSymbol): boolean {
  return inLibrary && (unit.uri.startsWith(STUB_FOLDER) || STARTUP.includes(name));
}

/** Innermost first. */
export function kernelFrames(machine: Machine, pid: number): Frame[] {
  const frames: Frame[] = [];
  for (let frame = machine.kernel.probe.innermost(pid); frame; frame = frame.caller) frames.push(frame);
  return frames;
}

export function topOf(stop: Stop | undefined, pid: number): Stop['top'] {
  return stop?.pid === pid ? stop.top : undefined;
}

/** All of them, innermost first, with the first on the line that the stop shows. */
export function* guestFramesAt(machine: Machine, pid: number, stop?: Stop): Generator<GuestFrame> {
  const process = machine.kernel.processes.get(pid);
  let looksBack = topOf(stop, pid) === 'after';
  for (const frame of process ? guestFrames(machine, process) : []) {
    yield looksBack && frame.pc !== frame.symbol?.address ? { ...frame, pc: frame.pc - INSTRUCTION_SIZE } : frame;
    looksBack = false;
  }
}

/** Innermost first. It is unwound only as far as it is read, since a runaway recursion is very deep. */
export function* stackOf(machine: Machine, pid: number, stop?: Stop): Generator<StackFrame> {
  const top = topOf(stop, pid);
  for (const kernel of top === 'fault' ? [] : kernelFrames(machine, pid)) {
    const place = { uri: listingUri(kernel.routine), line: kernel.mark.line, column: 1 };
    yield { pid, name: kernel.routine.name, place, kernel };
  }
  const process = machine.kernel.processes.get(pid);
  const debug = process && programOf(machine, process)?.debug;
  let isWanted = top === 'line';
  for (const guest of guestFramesAt(machine, pid, stop)) {
    const { symbol, pc } = guest;
    if (isWanted || !symbol || !isPlumbing(symbol)) {
      const name = symbol?.name === SIGNAL_RETURN ? '<signal handler called>' : (symbol?.name ?? address.text(pc));
      yield { pid, name, place: debug?.placeAt(pc), guest, subtle: !isWanted && (symbol?.inLibrary ?? true) };
    }
    if (guest.damaged) yield { pid, name: '<the rest of the stack has been overwritten>', subtle: true };
    isWanted = false;
  }
}

/** The frame that an editor shows for a stop. */
export function focusOf(machine: Machine, stop: Stop): StackFrame | undefined {
  for (const frame of stackOf(machine, stop.pid, stop)) if (frame.place && !frame.subtle) return frame;
  return undefined;
}

/** Every process, with the daemons after the others, and the interrupts last. */
export function threadsOf({ kernel }: Machine): { pid: number; name: string }[] {
  const rank = ({ pid }: { pid: number }): number => Number(pid >= FIRST_DAEMON_PID);
  const processes = kernel.processes.all
    .sort((a, b) => rank(a) - rank(b))
    .map((process) => {
      const wait = waitingFor(process);
      const state = wait === null ? process.state : `waits for ${wait}`;
      return { pid: process.pid, name: `${process.pid} ${printable(process.name)} (${state})` };
    });
  return [...processes, { pid: INTERRUPTS, name: 'interrupts' }];
}
