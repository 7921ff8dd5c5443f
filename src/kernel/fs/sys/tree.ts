// /sys: under /sys/block, each disk with its queue. Whatever can be written here takes effect at once.
import { E } from '../../../abi/errors';
import { MAGIC } from '../../../abi/file-constants';
import { HEADS, SECTOR_SIZE, SECTORS_PER_TRACK } from '../../../hardware/disk';
import type { BufferCache } from '../../block/cache';
import { IO_SCHEDULER_NAMES, MILLISECOND } from '../../block/queue/io-scheduler';
import type { RequestQueue } from '../../block/queue/request-queue';
import { queuesOf } from '../../block/queue/table';
import { atOnce } from '../../observe/probe';
import { PIPE_DEVICE } from '../files/devices';
import { PseudoType } from '../pseudo/file-system';
import { directory, lines, MAX_NAMES, tunable, type DirectoryNode, type Entries, type TextNode } from '../pseudo/nodes';

export const SYS_PATH = '/sys';
const MOST_KIBIBYTES = 4096;
const MOST_OF_A_TUNABLE = 1_000_000;

export class SysType extends PseudoType {
  readonly names = ['sysfs'];
  readonly magic = MAGIC.SYSFS_MAGIC;

  constructor(readonly cache: BufferCache) {
    super();
  }

  root(): DirectoryNode {
    const queues = queuesOf(this).filter(({ dev }) => dev !== PIPE_DEVICE);
    const disks = queues.slice(0, MAX_NAMES - 1).map((queue) => [`dsk${queue.dev}`, diskDirectory(queue)] as const);
    return directory(() => ({ block: directory(() => Object.fromEntries(disks)) }));
  }
}

function report(...values: number[]): TextNode {
  return lines(() => [values.map(Math.floor).join(' ')]);
}

function variable<Name extends string>(owner: Record<Name, number>, name: Name, least: number, most: number): TextNode {
  const set = (value: number): void => void (owner[name] = value);
  return tunable(least, most, () => owner[name], set);
}

function diskDirectory(queue: RequestQueue): DirectoryNode {
  const { disk, statistics } = queue;
  return directory(() => ({
    geometry: report(disk.cylinders, HEADS, SECTORS_PER_TRACK),
    queue: directory(() => queueFiles(queue)),
    seeks: report(statistics.seeks, statistics.cylinders),
    size: report(disk.storage.size / SECTOR_SIZE),
    stat: report(...statOf(queue)),
  }));
}

/** Linux's first eleven fields. */
function statOf({ statistics: { reading, writing, busyTime }, all }: RequestQueue): number[] {
  return [
    ...[reading, writing].flatMap((way) => [way.requests, way.merges, way.bytes / SECTOR_SIZE, way.time / MILLISECOND]),
    ...[all.length, busyTime / MILLISECOND, (reading.time + writing.time) / MILLISECOND],
  ];
}

function queueFiles(queue: RequestQueue): Entries {
  const { policy, tunables } = queue;
  const names = Object.keys(policy.tunables);
  return {
    hw_sector_size: report(SECTOR_SIZE),
    iosched: directory(() =>
      Object.fromEntries(names.map((name) => [name, variable(policy.tunables, name, 0, MOST_OF_A_TUNABLE)])),
    ),
    max_sectors_kb: variable(tunables, 'max_sectors_kb', 1, MOST_KIBIBYTES),
    nomerges: variable(tunables, 'nomerges', 0, 2),
    read_ahead_kb: variable(tunables, 'read_ahead_kb', 0, MOST_KIBIBYTES),
    rotational: report(1),
    scheduler: {
      ...lines(() => [IO_SCHEDULER_NAMES.map((name) => (name === policy.name ? `[${name}]` : name)).join(' ')]),
      write(text: string) {
        const name = IO_SCHEDULER_NAMES.find((each) => each === text);
        if (name) queue.use(name);
        return atOnce(name ? undefined : E.EINVAL);
      },
    },
  };
}
