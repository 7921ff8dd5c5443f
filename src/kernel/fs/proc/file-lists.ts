// mounts, filesystems, devices, partitions and locks.
import { DISK_MAJOR } from '../../devices/disk';
import type { SwitchEntry } from '../../devices/switch';
import { BlockFileSystem } from '../blocks/block-file-system';
import { isDiskless } from '../file-system';
import { conflict, type FileLock } from '../locks/lock-table';
import { mountFlagNames } from '../mounts/flags';
import { deviceOf, escaped, pathOf } from './paths';
import type { System } from './system';
import { KIBIBYTE, padded } from './units';

export function mountLines(system: System): string[] {
  return system.mounts.mounted.flatMap((fs) => {
    const source = fs instanceof BlockFileSystem ? `/dev/dsk${fs.dev}` : fs.type;
    const options = [fs.readOnly ? 'ro' : 'rw', ...mountFlagNames(fs)].join(',');
    return fs.root ? `${source} ${escaped(pathOf(system, fs.root))} ${fs.type} ${options} 0 0` : [];
  });
}

export function typeLines({ mounts }: System): string[] {
  return mounts.types.map((type) => `${isDiskless(type) ? 'nodev' : ''}\t${type.names[0]}`);
}

export function deviceLines({ devices }: System): string[] {
  const linesOf = (drivers: ReadonlyMap<number, SwitchEntry>): string[] =>
    [...drivers].sort(([a], [b]) => a - b).map(([major, { name }]) => `${padded(major, 3)} ${name}`);
  return ['Character devices:', ...linesOf(devices.character), '', 'Block devices:', ...linesOf(devices.block)];
}

export function partitionLines({ cache, devices }: System): string[] {
  const disks = [...cache.devices.keys()].sort((a, b) => a - b).flatMap((dev) => devices.disks.unit(dev) ?? []);
  return [
    'major minor  #blocks  name',
    '',
    ...disks.map(({ dev, disk }) => {
      const blocks = Math.floor(disk.storage.size / KIBIBYTE);
      return `${padded(DISK_MAJOR, 4)} ${padded(dev, 7)} ${padded(blocks, 10)} dsk${dev}`;
    }),
  ];
}

/** A request that waits stands under the first lock that is in its way. */
export function lockLines(system: System): string[] {
  const { held, waits } = system.locks;
  const waiting = [...waits.values()].map(({ wanted }) => wanted);
  return held.flatMap((lock, index) => [
    `${index + 1}: ${describeLock(system, lock)}`,
    ...waiting
      .filter((wanted) => held.find((each) => conflict(each, wanted)) === lock)
      .map((wanted) => `${index + 1}: -> ${describeLock(system, wanted)}`),
  ]);
}

function describeLock({ locks, processes }: System, { inode, family, owner, type, start, end }: FileLock): string {
  const kind = family === 'flock' ? 'FLOCK' : typeof owner === 'number' ? 'POSIX' : 'OFDLCK';
  const force = family === 'fcntl' && locks.areMandatory(inode) ? 'MANDATORY' : 'ADVISORY ';
  const sharer = processes.all.find(({ descriptors }) => descriptors.entries().some(({ file }) => file === owner));
  const pid = typeof owner === 'number' ? owner : ((family === 'flock' ? sharer?.pid : undefined) ?? -1);
  const extent = `${start} ${end === Infinity ? 'EOF' : end - 1}`;
  return `${kind.padEnd(6)} ${force} ${type.toUpperCase()} ${pid} ${deviceOf(inode)}:${inode.ino} ${extent}`;
}
