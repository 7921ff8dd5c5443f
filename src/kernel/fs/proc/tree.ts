// The top of /proc. A subsystem adds a file with a line here, and whatever it needs to System.
import { MAGIC } from '../../../abi/file-constants';
import { PseudoType } from '../pseudo/file-system';
import { directory, lines, link, type DirectoryNode, type Entries } from '../pseudo/nodes';
import { deviceLines, lockLines, partitionLines, typeLines } from './file-lists';
import { processDirectory } from './process-files';
import { internetLines, unixLines } from './sockets';
import * as statistics from './statistics';
import type { System } from './system';
import { sysvipc } from './sysvipc';
import { tunables } from './tunables';

export const PROC_PATH = '/proc';
/** Above every pid, the daemons' too. */
const PID_LIMIT = 32_768;

export class ProcType extends PseudoType {
  readonly names = ['proc'];
  readonly magic = MAGIC.PROC_SUPER_MAGIC;

  constructor(private readonly system: System) {
    super();
  }

  root(): DirectoryNode {
    const { system } = this;
    const all = (): number[] => system.processes.all.map(({ pid }) => pid);
    const at = (pid: number): DirectoryNode | undefined => {
      const process = system.processes.get(pid);
      return process && processDirectory(system, process);
    };
    return { kind: 'directory', named: () => filesOf(system), numbered: { limit: PID_LIMIT, all, at } };
  }
}

function filesOf(system: System): Entries {
  return {
    cpuinfo: lines(statistics.processorLines),
    devices: lines(() => deviceLines(system)),
    filesystems: lines(() => typeLines(system)),
    interrupts: lines(() => statistics.interruptLines(system)),
    loadavg: lines(() => [statistics.loadLine(system)]),
    locks: lines(() => lockLines(system)),
    meminfo: lines(() => statistics.memoryLines(system)),
    mounts: link(() => 'self/mounts'),
    net: directory(() => ({
      tcp: lines(() => internetLines(system.network, 'tcp')),
      udp: lines(() => internetLines(system.network, 'udp')),
      unix: lines(() => unixLines(system.network)),
    })),
    partitions: lines(() => partitionLines(system)),
    self: link(() => String(system.processes.caller.pid)),
    stat: lines(() => statistics.statisticLines(system)),
    swaps: lines(() => statistics.swapLines(system)),
    sys: tunables(system),
    sysvipc: sysvipc(system),
    uptime: lines(() => [statistics.uptimeLine(system)]),
    version: lines(() => [statistics.versionLine(system)]),
  };
}
