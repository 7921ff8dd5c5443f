// The invariants that span subsystems: every count equals the references that it counts.
import { pipesOf } from './ipc';
import type { Kernel } from './kernel';
import { FilePages } from './memory/file-pages';
import type { Invariant } from './observe/subsystem';
import type { Process } from './process/process';

function tally<T>(references: Iterable<T>): (thing: T) => number {
  const counts = new Map<T, number>();
  for (const thing of references) counts.set(thing, (counts.get(thing) ?? 0) + 1);
  return (thing) => counts.get(thing) ?? 0;
}

function living({ processes }: Kernel): Process[] {
  return processes.all.filter((process) => process.state !== 'zombie');
}

export const INODE_COUNTS: Invariant<Kernel> = {
  rule: "An inode's count is the number of open files, processes, mounts, pipes and sockets that refer to it, and one if it is mapped.",
  atRest: true,
  *violations(kernel) {
    const references = tally([
      ...kernel.files.entries.map((file) => file.inode),
      ...living(kernel).flatMap((process) => [process.cwd, process.root, process.executable, ...process.heldInodes]),
      ...pipesOf(kernel).flatMap((pipe) => pipe.borrowedInode ?? []),
      ...kernel.network.boundInodes,
      ...[...kernel.pager.objects].flatMap((object) => (object instanceof FilePages ? object.inode : [])),
      ...kernel.mounts.mounted.flatMap((fs) => [fs.root, fs.covered, ...fs.ledgers.map(({ file }) => file)]),
    ]);
    for (const inode of kernel.inodes.entries) {
      if (inode.count !== references(inode)) yield `${inode.title} has count ${inode.count}, not ${references(inode)}`;
    }
  },
};

export const FILE_COUNTS: Invariant<Kernel> = {
  rule: "An open file's count is the number of descriptors, asynchronous requests and messages that point at it.",
  atRest: true,
  *violations(kernel) {
    const references = tally([
      ...living(kernel).flatMap(({ descriptors }) => descriptors.entries().map(({ file }) => file)),
      ...kernel.aio.requests.map(({ file }) => file),
      ...kernel.network.filesInFlight,
    ]);
    for (const file of kernel.files.entries) if (file.count !== references(file)) yield `open file ${file.slot}`;
  },
};

export const HELD_BUFFERS: Invariant<Kernel> = {
  rule: 'Between system calls, a process holds only the buffers that it took through <sys/lab.h>.',
  atRest: true,
  *violations({ cache, processes }) {
    for (const buffer of cache.buffers) {
      if (buffer.holder !== undefined && !processes.get(buffer.holder)?.heldBuffers.includes(buffer))
        yield buffer.title;
    }
  },
};

export const RUN_QUEUE: Invariant<Kernel> = {
  rule: 'A process is on the run queue exactly when it is ready, and among the sleepers of an event only while asleep.',
  atRest: true,
  *violations({ processes, scheduler }) {
    const queued = tally(scheduler.ready);
    for (const process of processes.all) {
      const asleep = process.state === 'sleeping';
      const listed = process.events.every((event) => asleep && event.sleepers.includes(process));
      if (queued(process) !== Number(process.state === 'ready') || !listed) yield process.title;
    }
  },
};
