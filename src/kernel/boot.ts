// Brings a machine up to the first instruction of its first process, with an empty buffer cache. Nobody watches it.
import { FCNTL, STAT } from '../abi/constants';
import { E, failed, type Errno } from '../abi/errors';
import { printable } from '../abi/text';
import { Context } from '../hardware/cpu';
import { Disk, type ByteRange } from '../hardware/disk';
import type { Storage } from '../hardware/storage';
import { bflush } from './block/bwrite';
import { BlockDevice } from './block/device';
import { Dispatcher } from './dispatcher';
import { isRefusal, type Refusal } from './fs/bytes';
import { isDiskless, type FileSystem } from './fs/file-system';
import type { Channel, OpenFile } from './fs/files/open-file';
import type { Inode } from './fs/inodes/inode';
import { iput, putting } from './fs/inodes/iput';
import { maknode } from './fs/names/maknode';
import { findInode, findNewPlace } from './fs/names/namei';
import type { Caller } from './fs/names/walk';
import { credentialsOf, ROOT_UID } from './fs/permissions';
import { PROC_PATH } from './fs/proc/tree';
import { SYS_PATH } from './fs/sys/tree';
import type { Kernel } from './kernel';
import { AddressSpace } from './memory/address-space';
import { CacheFrames } from './memory/cache-frames';
import { loadProgram } from './memory/load';
import { assert } from './observe/panic';
import { atOnce, type Steps } from './observe/probe';
import { Init } from './process/init';
import { Process } from './process/process';
import { FIRST_DAEMON_PID, FIRST_PID, INIT_PID } from './process/process-table';
import { Task } from './sched/task';
import { HostOutput } from './tty/streams';
import { Daemon, DAEMON_NAMES } from './writeback/daemons';

export const HOME = '/home/user';
const UMASK = 0o022;

export interface BootDisk {
  readonly unit: number;
  readonly storage: Storage;
  readonly badRanges?: readonly ByteRange[];
  /** The disk of unit 0 is mounted on "/". */
  readonly mount?: { readonly type: string; readonly path: string; readonly readOnly?: boolean };
}

/** Its strings are guest text. */
export interface FirstProcess {
  readonly name: string;
  readonly executable: Uint8Array;
  readonly args: readonly string[];
  readonly environment: readonly string[];
  readonly uid: number;
  readonly gid: number;
}

/** Sleeps on the disk before there is a root directory, and so before there can be a process. */
class Bootstrap extends Task {
  readonly signalled = false;

  heedSignals(): Steps<boolean> {
    return atOnce(false);
  }
}

export function boot(kernel: Kernel, disks: readonly BootDisk[], first: FirstProcess): Refusal | undefined {
  const { scheduler, cache, processes } = kernel;
  for (const { unit, storage, badRanges = [] } of disks) {
    const disk = new Disk(storage, scheduler.choices);
    disk.badRanges.push(...badRanges);
    cache.devices.set(unit, new BlockDevice(cache, unit, disk));
  }
  const dispatcher = new Dispatcher(kernel);
  const bootstrap = new Bootstrap(INIT_PID, 'boot');
  scheduler.makeReady(bootstrap);
  const outcome = dispatcher.perform(bootstrap, bringUp(kernel, disks, first));
  assert(outcome, 'the machine hung while it booted');
  if (isRefusal(outcome.result)) return outcome.result;

  scheduler.current = undefined;
  scheduler.makeReady(processes.init);
  dispatcher.settle();
  startDaemons(kernel, dispatcher);
  if (kernel.settings.buffers === 'auto') cache.lender = kernel.pager.lent = new CacheFrames(kernel.pager, cache);
  scheduler.makeReady(outcome.result);
  dispatcher.settle();
  for (const { disk, queue } of cache.devices.values()) {
    disk.reads = disk.writes = 0;
    queue.forgetPast();
    queue.use(kernel.settings.ioScheduler);
  }
  return undefined;
}

/** They run only as far as their first sleep. */
function startDaemons(kernel: Kernel, dispatcher: Dispatcher): void {
  const { processes, scheduler, pager, writeBack, settings } = kernel;
  for (const [index, name] of DAEMON_NAMES.entries()) {
    const image = { programId: '', space: new AddressSpace(pager), context: new Context() };
    const daemon = new Process(processes, FIRST_DAEMON_PID + index, name, image, processes.init);
    daemon.kernelProgram = new Daemon(writeBack, name);
    processes.add(daemon, undefined);
    scheduler.makeReady(daemon);
    dispatcher.settle();
  }
  if (settings.writeback !== 'off') writeBack.turnOn();
}

function* bringUp(kernel: Kernel, disks: readonly BootDisk[], first: FirstProcess): Steps<Process | Refusal> {
  const { mounts, processes, pager, cache, inodes } = kernel;
  const [rootDisk, ...others] = disks;
  const rootFs = yield* load(kernel, rootDisk);
  if (isRefusal(rootFs)) return rootFs;
  mounts.attach(rootFs, undefined);
  assert(rootFs.root, 'the root file system has no root');
  const origin = { credentials: credentialsOf(ROOT_UID, 0), root: rootFs.root, cwd: rootFs.root, umask: UMASK };
  const init = new Process(
    processes,
    INIT_PID,
    'init',
    { programId: '', space: new AddressSpace(pager), context: new Context() },
    origin,
  );
  init.kernelProgram = new Init(processes);
  processes.add(init, undefined);

  const terminal = yield* findInode(init, '/dev/console');
  if (failed(terminal)) return { refused: `/dev/console cannot be opened: ${terminal.text}` };
  yield* terminal.lock.release();
  const unmounted = (yield* mountPseudo(kernel, 'proc', PROC_PATH)) ?? (yield* mountPseudo(kernel, 'sysfs', SYS_PATH));
  if (unmounted) return unmounted;
  for (const disk of others) {
    const refusal = disk.mount && (yield* mountAt(kernel, disk, disk.mount.path));
    if (refusal) return refusal;
  }
  const process = yield* startFirst(kernel, first, terminal);

  yield* mounts.writeChanges();
  inodes.dentries.prune(() => true);
  yield* bflush(cache);
  for (const dev of cache.devices.keys()) cache.invalidate(dev);
  for (const inode of inodes.entries) if (inode.count === 0) inodes.forget(inode);
  return process;
}

function* load({ mounts, cache }: Kernel, { unit, mount }: BootDisk): Steps<FileSystem | Refusal> {
  const type = mounts.typeNamed(mount?.type ?? '');
  const fs =
    type && !isDiskless(type) ? yield* mounts.load(type, cache.device(unit), mount?.readOnly ?? false) : E.ENODEV;
  if (!isRefusal(fs) && !failed(fs)) return fs;
  return { refused: `disk ${unit} cannot be mounted: ${failed(fs) ? fs.text : fs.refused}` };
}

function* mountAt(kernel: Kernel, disk: BootDisk, path: string): Steps<Refusal | undefined> {
  const covered = yield* directoryAt(kernel.processes.init, path);
  if (failed(covered)) return { refused: `disk ${disk.unit} cannot be mounted on ${printable(path)}: ${covered.text}` };
  const fs = yield* load(kernel, disk);
  if (isRefusal(fs)) return fs;
  kernel.mounts.attach(fs, covered);
  yield* covered.lock.release();
  return undefined;
}

function* mountPseudo({ mounts, processes }: Kernel, name: string, path: string): Steps<Refusal | undefined> {
  const covered = yield* directoryAt(processes.init, path);
  if (failed(covered)) return { refused: `${path} cannot be mounted: ${covered.text}` };
  const type = mounts.typeNamed(name);
  const fs = type && isDiskless(type) && (yield* mounts.create(type, false));
  assert(fs && !failed(fs) && !isRefusal(fs), `${path} could not be made`);
  fs.inBackground = true;
  mounts.attach(fs, covered);
  yield* covered.lock.release();
  return undefined;
}

/** Makes the directory, and those above it, where they are missing. */
function* directoryAt(caller: Caller, path: string): Steps<Inode | Errno> {
  const found = yield* findInode(caller, path);
  if (!failed(found)) return found.isDirectory ? found : yield* putting(found, E.ENOTDIR);
  if (found !== E.ENOENT) return found;
  const parent = yield* directoryAt(caller, path.replace(/[^/]+\/*$/, ''));
  if (failed(parent)) return parent;
  const place = yield* findNewPlace(yield* putting(parent, caller), path, true);
  if (failed(place)) return place;
  const { directory } = place;
  return yield* putting(directory, yield* maknode(directory.fs, caller, place, { mode: STAT.S_IFDIR | 0o777 }));
}

/** Takes over the reference to `terminal`. */
function* startFirst(kernel: Kernel, first: FirstProcess, terminal: Inode): Steps<Process | Refusal> {
  const { processes, pager, inodes, settings } = kernel;
  const home = yield* directoryAt(processes.init, HOME);
  if (failed(home)) return { refused: `${HOME} cannot be entered: ${home.text}` };
  const image = loadProgram(pager, first.executable, first.args, first.environment);
  if (image === E.ENOMEM)
    return { refused: `the program does not fit in memory=${settings.memory} and swap=${settings.swap} pages` };
  if (failed(image)) return { refused: `the program cannot be started: ${image.text}` };

  const origin = {
    credentials: credentialsOf(first.uid, first.gid),
    root: processes.init.root,
    cwd: home,
    umask: UMASK,
  };
  const process = new Process(processes, FIRST_PID, first.name, image, origin);
  process.command = first.args;
  process.session = processes.init.session;
  if (kernel.terminals.includes(true)) process.session.acquire(kernel.console, process.group);
  processes.add(process, processes.init);
  openStandardFiles(kernel, process, terminal);
  yield* iput(inodes, home);
  yield* iput(inodes, terminal);
  return process;
}

/** Those that are terminals share one open file, as they would after a login. */
function openStandardFiles(kernel: Kernel, { descriptors }: Process, terminal: Inode): void {
  const { files, inodes, line, terminals } = kernel;
  const open = (channel: Channel, flags: number): OpenFile => {
    assert(files.reserve(), 'the file table has no room for the standard descriptors');
    return Object.assign(files.add(inodes.hold(terminal), flags), { channel });
  };
  const streams = [kernel.inputStream, new HostOutput(line, 'stdout'), new HostOutput(line, 'stderr')];
  let shared: OpenFile | undefined;
  kernel.console.openFiles = Number(terminals.includes(true));
  streams.forEach((stream, fd) => {
    if (terminals[fd] && shared) shared.count++;
    else if (terminals[fd]) shared = open(kernel.console, FCNTL.O_RDWR);
    descriptors.set(fd, terminals[fd] ? shared : open(stream, fd === 0 ? FCNTL.O_RDONLY : FCNTL.O_WRONLY));
  });
}
