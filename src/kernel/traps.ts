// What the kernel does when a process stops running its own code.
import { E, failed } from '../abi/errors';
import { SIGNAL_CODES } from '../abi/process-constants';
import { SIG, type Signal } from '../abi/signals';
import { Trap, type Cpu } from '../hardware/cpu';
import type { Access } from '../hardware/page-table';
import { CALLS_BY_NUMBER } from './calls';
import type { Kernel } from './kernel';
import { explainFault } from './memory/fault';
import { vfault } from './memory/vfault';
import type { Steps } from './observe/probe';
import type { Process } from './process/process';
import { raiseFault } from './process/psignal';
import { swtch } from './sched/sleep';

/** What a system call costs in virtual time, as so many instructions. */
const CALL_COST = 200;
/** With a seed, one system call in so many ends its process's time slice. */
const PREEMPTION_OPTIONS = 3;

export type KernelTrap = Exclude<Trap, Trap.Budget | Trap.Statement | Trap.Watchpoint>;

export function handleTrap(kernel: Kernel, process: Process, trap: KernelTrap, cpu: Cpu): Steps {
  const fault = (signal: Signal, code: number, reason: string): Steps =>
    raiseFault(kernel.processes, process, signal, { code, address: process.context.pc, reason });
  switch (trap) {
    case Trap.Syscall:
      if (kernel.scheduler.givesWay('call')) {
        process.context.restartSyscall();
        return preempt(kernel, process);
      }
      kernel.scheduler.clock.countInstructions(CALL_COST);
      process.usage.system += CALL_COST;
      return systemCall(kernel, process);
    case Trap.PageFault:
      return pageFault(kernel, process, cpu.faultAddress, cpu.faultAccess, cpu.faultIsMisaligned);
    case Trap.DivideError:
      return fault(SIG.SIGFPE, SIGNAL_CODES.FPE_INTDIV, 'integer division by zero, or of the least value by -1');
    case Trap.IllegalInstruction:
      return fault(SIG.SIGILL, SIGNAL_CODES.ILL_ILLOPN, 'illegal instruction');
  }
}

/** Makes the call that the process's registers ask for. */
export function* systemCall(kernel: Kernel, process: Process): Steps {
  const { scheduler } = kernel;
  const { context } = process;
  const { syscallNumber } = context;
  const call = CALLS_BY_NUMBER.get(syscallNumber);
  if (!call) kernel.notices.hint(`call-${syscallNumber}`, `Bachpoint has no system call number ${syscallNumber}.`);
  const result = call ? yield* call.run(kernel, process) : E.ENOSYS;
  if (process.state === 'zombie') return;
  // The registers of the call: exec and sigreturn have given the process others, which must stay as they are.
  context.setResult(failed(result) ? -result.number : result);
  process.restartable = result === E.EINTR && !call?.declaration.neverRestarts;
  process.progress = 0;
  process.timer?.cancel();
  process.timer = undefined;
  if (scheduler.ready.length > 0 && scheduler.choices.choose('preempt', PREEMPTION_OPTIONS) === 1) {
    scheduler.sliceEnd = scheduler.clock.now;
  }
}

function* pageFault(
  { processes }: Kernel,
  process: Process,
  address: number,
  access: Access,
  misaligned: boolean,
): Steps {
  const { space, usage, sleeps } = process;
  usage.faults++;
  space.noteFault(address, usage.user);
  const failure = (yield* vfault(space, address, access)) ?? (misaligned ? 'misaligned' : undefined);
  if (process.sleeps > sleeps) usage.majorFaults++;
  // A process that gets no memory has been killed already.
  if (!failure || failure === 'no-memory') return;
  const { SEGV_ACCERR, SEGV_MAPERR, BUS_ADRERR } = SIGNAL_CODES;
  const isInvalid = failure === 'invalid' || failure === 'misaligned';
  const code = !isInvalid ? BUS_ADRERR : space.regionAt(address) ? SEGV_ACCERR : SEGV_MAPERR;
  const reason = explainFault(space, address, access, failure);
  yield* raiseFault(processes, process, isInvalid ? SIG.SIGSEGV : SIG.SIGBUS, { code, address, reason });
}

/** Sends the running process to the back of the run queue. */
export function preempt({ scheduler }: Kernel, process: Process): Steps {
  process.usage.preemptions++;
  scheduler.makeReady(process);
  return swtch(scheduler);
}
