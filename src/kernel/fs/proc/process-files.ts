// /proc/PID: the directory of one process.
import { STACK_TOP } from '../../../abi/address-space';
import { FCNTL } from '../../../abi/constants';
import { E, type Errno } from '../../../abi/errors';
import { textOfBytes } from '../../../abi/text';
import { Access } from '../../../hardware/page-table';
import { FilePages } from '../../memory/file-pages';
import { protectionOf } from '../../memory/page-states';
import type { Region } from '../../memory/regions';
import type { Process } from '../../process/process';
import { FIRST_PROGRAM } from '../../process/process-table';
import { MAX_DESCRIPTORS } from '../files/descriptors';
import { OpenFile } from '../files/open-file';
import type { Inode } from '../inodes/inode';
import { isRoot } from '../permissions';
import { lines, type BytesNode, type DirectoryNode, type Link, type LinkNode, type PseudoNode } from '../pseudo/nodes';
import { mountLines } from './file-lists';
import { deviceOf, pathOf } from './paths';
import { commandName, statLine, statmLine, statusLines } from './process-status';
import type { System } from './system';
import { hex } from './units';

/** Where the last column of maps starts. */
const NAME_COLUMN = 73;

export function processDirectory(system: System, process: Process): DirectoryNode {
  const { credentials, space } = process;
  const guarded = <Result>(read: () => Result): Result | Errno => (mayInspect(system, process) ? read() : E.EACCES);
  const magic = (link: () => Link | Errno, permissions?: number): LinkNode => ({
    kind: 'link',
    permissions,
    read: () => guarded(() => (process.exiting ? E.ENOENT : link())),
  });
  const { args, environment } = space.strings;
  return {
    kind: 'directory',
    owner: { uid: credentials.euid, gid: credentials.egid },
    named: () => ({
      cmdline: { kind: 'text', read: () => stringsAt(process, args, environment) },
      comm: lines(() => [commandName(process)]),
      cwd: magic(() => linkTo(system, process.cwd)),
      environ: { kind: 'text', permissions: 0o400, read: () => guarded(() => stringsAt(process, environment)) },
      exe: magic(() => executableOf(system, process)),
      fd: byDescriptor(process, 0o500, (file) => magic(() => linkTo(system, file), permissionsOf(file))),
      fdinfo: byDescriptor(process, 0o500, (file, fd) => lines(() => descriptorLines(process, file, fd))),
      maps: { kind: 'text', read: () => guarded(() => [...mapLines(system, process), ''].join('\n')) },
      mem: memoryOf(system, process),
      mounts: lines(() => mountLines(system)),
      root: magic(() => linkTo(system, process.root)),
      stat: lines(() => [statLine(system, process)]),
      statm: lines(() => [statmLine(process)]),
      status: lines(() => statusLines(process)),
    }),
  };
}

/** Asked at each use, since a process may run a set-id program after its file was opened. */
function mayInspect({ processes: { caller } }: System, process: Process): boolean {
  const { uid, euid, suid, gid, egid, sgid } = process.credentials;
  const { credentials } = caller;
  const sameUser = [uid, euid, suid].every((id) => id === credentials.euid);
  const sameGroup = [gid, egid, sgid].every((id) => id === credentials.egid);
  return caller === process || isRoot(credentials) || (sameUser && sameGroup);
}

/** From its own stack, so a process that overwrites its arguments changes what ps shows. */
function stringsAt({ space }: Process, start: number, end = STACK_TOP): string {
  const bytes = space.regions.length > 0 && space.peek(start, end - start);
  return bytes ? textOfBytes(bytes) : '';
}

function linkTo(system: System, target: Inode | OpenFile): Link {
  return { text: pathOf(system, target instanceof OpenFile ? target.inode : target), target };
}

/** The launched program was loaded without its file, which is left out of the inode table until it is wanted. */
function executableOf(system: System, { executable, kernelProgram }: Process): Link | Errno {
  if (kernelProgram) return E.ENOENT;
  return executable ? linkTo(system, executable) : { text: FIRST_PROGRAM };
}

function byDescriptor(
  { descriptors }: Process,
  permissions: number,
  nodeOf: (file: OpenFile, fd: number) => PseudoNode,
): DirectoryNode {
  const at = (fd: number): PseudoNode | undefined => {
    const file = descriptors.get(fd);
    return file && nodeOf(file, fd);
  };
  const all = (): number[] => descriptors.entries().map(({ fd }) => fd);
  return { kind: 'directory', permissions, numbered: { limit: MAX_DESCRIPTORS, all, at } };
}

function permissionsOf({ readable, writable }: OpenFile): number {
  return (readable ? 0o500 : 0) | (writable ? 0o300 : 0);
}

function descriptorLines({ descriptors }: Process, { offset, flags, inode }: OpenFile, fd: number): string[] {
  const all = flags | (descriptors.closesOnExec(fd) ? FCNTL.O_CLOEXEC : 0);
  return [`pos:\t${offset}`, `flags:\t0${all.toString(8)}`, `mnt_id:\t${inode.dev}`, `ino:\t${inode.ino}`];
}

function mapLines(system: System, { space, executable }: Process): string[] {
  return space.regions.map((region) => {
    const { start, end, offset, object } = region;
    const inode = object instanceof FilePages ? object.inode : undefined;
    const file = inode ? `${deviceOf(inode)} ${inode.ino}` : '00:00 0';
    const columns = `${hex(start, 8)}-${hex(end, 8)} ${protectionOf(region)} ${hex(offset, 8)} ${file} `;
    const name = inode ? pathOf(system, inode) : namelessAs(region, executable === undefined);
    return name === '' ? columns : columns.padEnd(NAME_COLUMN) + name;
  });
}

function namelessAs({ kind, object }: Region, wasLaunched: boolean): string {
  if (kind === 'heap' || kind === 'stack') return `[${kind}]`;
  if (kind === 'mapping') return object ? `[${object.title}]` : '';
  return wasLaunched ? FIRST_PROGRAM : '';
}

/** An offset is an address. Unlike Linux's, it does not let a write through to pages that are read-only. */
function memoryOf(system: System, process: Process): BytesNode {
  const { space } = process;
  const reach = (address: number, count: number, access: Access): number =>
    process.isLiveGuest ? space.reach(address, count, access) : 0;
  return {
    kind: 'bytes',
    permissions: 0o600,
    read(address, count) {
      if (!mayInspect(system, process)) return E.EACCES;
      const length = reach(address, count, Access.Read);
      return (length > 0 && space.peek(address, length)) || E.EIO;
    },
    *write(address, bytes) {
      if (!mayInspect(system, process)) return E.EACCES;
      const length = reach(address, bytes.length, Access.Write);
      return length === 0 || (yield* space.copyOut(address, bytes.subarray(0, length))) ? E.EIO : length;
    },
  };
}
