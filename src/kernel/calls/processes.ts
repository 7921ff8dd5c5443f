// The birth and the end of a process.
import { E, failed, type Errno } from '../../abi/errors';
import { LINK_SIZE } from '../../abi/instructions';
import { decodeScalar } from '../../abi/layout';
import { MACHINE_LIMITS } from '../../abi/limits';
import { RESOURCES } from '../../abi/process-constants';
import { isRoot } from '../fs/permissions';
import type { AddressSpace } from '../memory/address-space';
import { integer } from '../observe/formats';
import { Process } from '../process/process';
import type { ProcessTable } from '../process/process-table';
import { exited } from '../process/status';
import { terminate } from '../process/terminate';
import { sleep } from '../sched/sleep';
import { systemCall } from './system-call';

export const fork = systemCall(
  'fork',
  {
    table: 'processes',
    values: { child: integer },
    listing: `
      take a process table entry and a new pid
      share the memory with the child, copy-on-write       @copy
      count it on the current and root directories
      copy the descriptors; count it on each open file
      copy the handlers and the mask, but no pending signal
      make fork return 0 in it; put it on the run queue    @ready
      return its pid                                       @return
    `,
  },
  function* (trace, { processes, scheduler, pager, notices }, parent) {
    if (pager.inherited >= MACHINE_LIMITS.pageTableEntries) return notices.refuse('pageTableEntries', E.ENOMEM);
    const pid = pidForChild(processes, parent);
    if (failed(pid)) return pid;
    if (trace?.at('copy', { child: pid })) yield;
    const child = makeChild(processes, parent, pid, parent.space.fork());
    if (trace?.at('ready')) yield;
    scheduler.makeReady(child);
    if (trace?.at('return')) yield;
    return pid;
  },
);

export const vfork = systemCall(
  'vfork',
  {
    table: 'processes',
    values: { child: integer },
    listing: `
      make a child as fork does, but lend it the memory    @lend
      sleep until it has exec'd or ended                   @wait
      return its pid                                       @return
    `,
  },
  function* (trace, { processes, scheduler }, parent) {
    const { space, context } = parent;
    const pid = pidForChild(processes, parent);
    if (failed(pid)) return pid;
    // The child returns from libc's vfork first, and its next call overwrites the frame that the parent returns through.
    const link = space.peek(context.framePointer, 4);
    const frame =
      link &&
      space.peek(context.stackPointer, Math.max(0, decodeScalar('int', link) + LINK_SIZE - context.stackPointer));
    if (trace?.at('lend', { child: pid })) yield;
    const child = makeChild(processes, parent, pid, space);
    child.borrowsSpace = true;
    scheduler.makeReady(child);
    if (trace?.at('wait')) yield;
    while (child.borrowsSpace) yield* sleep(scheduler, child.spaceReturned);
    if (frame) yield* space.copyOut(context.stackPointer, frame);
    if (trace?.at('return')) yield;
    return pid;
  },
);

function pidForChild(processes: ProcessTable, { credentials, limits }: Process): number | Errno {
  const limit = isRoot(credentials) ? Infinity : limits.soft(RESOURCES.RLIMIT_NPROC);
  const overLimit =
    limit < Infinity && processes.all.filter((other) => other.credentials.uid === credentials.uid).length >= limit;
  return processes.full || overLimit ? E.EAGAIN : processes.nextPid();
}

function makeChild(processes: ProcessTable, parent: Process, pid: number, space: AddressSpace): Process {
  const { name, programId, context, descriptors, group, session, limits, nice, command } = parent;
  const child = new Process(processes, pid, name, { programId, space, context: context.copy() }, parent);
  Object.assign(child, { descriptors: descriptors.share(), group, session, limits, nice, command });
  child.executable = parent.executable && processes.inodes.hold(parent.executable);
  child.signals.inherit(parent.signals);
  child.context.setResult(0);
  processes.add(child, parent);
  return child;
}

export const spawn = systemCall(
  'spawn',
  {
    table: 'processes',
    listing: `
      make a child (fork)                                  @fork
      give it the name of its block                        @name
    `,
  },
  function* (trace, kernel, process, { name }) {
    if (trace?.at('fork')) yield;
    const pid = yield* fork.run(kernel, process, {});
    const child = failed(pid) ? undefined : kernel.processes.get(pid);
    if (child && trace?.at('name')) yield;
    if (child) child.name = name;
    return pid;
  },
);

export const exit = systemCall(
  'exit',
  {
    table: 'processes',
    listing: `
      end the process, keeping its status (terminate)      @end
    `,
  },
  function* (trace, { processes }, process, { status }) {
    if (trace?.at('end')) yield;
    yield* terminate(processes, process, exited(status));
  },
);
