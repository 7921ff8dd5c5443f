// /proc/sys: the kernel's variables. Whatever can be written here takes effect at once.
import { atOnce } from '../../observe/probe';
import { FIRST_DAEMON_PID } from '../../process/process-table';
import { stateOf } from '../dentries/dentry-cache';
import { directory, lines, tunable, type DirectoryNode, type Entries, type TextNode } from '../pseudo/nodes';
import type { System } from './system';

const MAX_HOST_NAME = 64;
const MAX_FILES = 65_536;
const MAX_PROCESSES = 4096;
const MAX_INT = 2 ** 31 - 1;
/** In microseconds. */
const CENTISECOND = 10_000;
const DROP = { buffers: 1, names: 2 };

export function tunables(system: System): DirectoryNode {
  return directory(() => ({
    fs: directory(() => fileVariables(system)),
    kernel: directory(() => kernelVariables(system)),
    vm: directory(() => cacheVariables(system)),
  }));
}

function report(...values: (number | string)[]): TextNode {
  return lines(() => [values.join('\t')]);
}

function variable<Name extends string>(owner: Record<Name, number>, name: Name, least: number, most: number): TextNode {
  const set = (value: number): void => void (owner[name] = value);
  return tunable(least, most, () => owner[name], set);
}

function fileVariables({ files, inodes }: System): Entries {
  const cached = inodes.entries.filter(({ owner }) => owner);
  const states = [...inodes.dentries.entries.values()].map(stateOf);
  const negative = states.filter((state) => state === 'negative').length;
  return {
    'dentry-state': report(states.length, states.filter((state) => state !== 'in-use').length, 0, 0, negative, 0),
    'file-max': variable(files, 'size', 0, MAX_FILES),
    'file-nr': report(files.entries.length, 0, files.size),
    'inode-nr': report(cached.length, cached.filter(({ count }) => count === 0).length),
  };
}

function kernelVariables({ names, processes }: System): Entries {
  return {
    hostname: {
      ...report(names.nodename),
      write(text: string) {
        names.nodename = text.split('\n')[0].slice(0, MAX_HOST_NAME);
        return atOnce(undefined);
      },
    },
    osrelease: report(names.release),
    ostype: report(names.sysname),
    pid_max: report(FIRST_DAEMON_PID),
    'threads-max': variable(processes, 'size', 1, MAX_PROCESSES),
    version: report(names.version),
  };
}

function cacheVariables(system: System): Entries {
  const { writeBack, cache } = system;
  const period = (microseconds: number, set: (microseconds: number) => void): TextNode =>
    tunable(
      0,
      MAX_INT,
      () => microseconds / CENTISECOND,
      (value) => set(value * CENTISECOND),
    );
  return {
    dirty_background_ratio: variable(cache.dirt, 'ratio', 0, 100),
    dirty_batch: variable(writeBack, 'batch', 1, MAX_INT),
    dirty_expire_centisecs: period(writeBack.age, (age) => (writeBack.age = age)),
    dirty_writeback_centisecs: period(writeBack.interval, (interval) => writeBack.setInterval(interval)),
    drop_caches: tunable(
      1,
      DROP.buffers | DROP.names,
      () => 0,
      (which) => dropCaches(system, which),
    ),
  };
}

/** Forgets only what is clean and unused, so sync comes first if all is to go. */
function dropCaches({ cache, inodes }: System, which: number): void {
  if (which & DROP.buffers) cache.forget(({ busy, delayedWrite }) => !busy && !delayedWrite);
  if (!(which & DROP.names)) return;
  inodes.dentries.prune((dentry) => stateOf(dentry) !== 'in-use');
  for (const inode of inodes.freeList.toArray()) inodes.forget(inode);
}
