// /proc/sys: the kernel's variables. Whatever can be written here takes effect at once.
import { atOnce } from '../../observe/probe';
import { FIRST_DAEMON_PID } from '../../process/process-table';
import { directory, lines, tunable, type DirectoryNode, type Entries, type TextNode } from '../pseudo/nodes';
import type { System } from './system';

const MAX_HOST_NAME = 64;
const MAX_FILES = 65_536;
const MAX_PROCESSES = 4096;

export function tunables(system: System): DirectoryNode {
  return directory(() => ({
    fs: directory(() => fileVariables(system)),
    kernel: directory(() => kernelVariables(system)),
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
  return {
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
