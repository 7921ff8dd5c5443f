import { PAGE_SIZE } from '../../abi/address-space';
import { ACCESS, MOUNT, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeExecutable } from '../../abi/executable';
import { decodeScalar } from '../../abi/layout';
import { textOfBytes } from '../../abi/text';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { iput, putting } from '../fs/inodes/iput';
import { findInode } from '../fs/names/namei';
import { refusalOf, type Credentials } from '../fs/permissions';
import type { Kernel } from '../kernel';
import type { AddressSpace } from '../memory/address-space';
import { FilePages } from '../memory/file-pages';
import { ARG_MAX, initialStack, mapProgram, type Image, type InitialStack } from '../memory/load';
import { guestText, integer, listOf } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { FIRST_PROGRAM } from '../process/process-table';
import { systemCall } from './system-call';

const POINTER_SIZE = 8;
const MAX_STRING = 32 * PAGE_SIZE;
/** A script may name another script as its interpreter, so many deep. */
const MAX_SCRIPTS = 4;
const MAX_FIRST_LINE = 256;
const MAX_NAME = 15;

export const execve = systemCall(
  'execve',
  {
    table: 'processes',
    values: { program: guestText, arguments: listOf(guestText), inode: inodeValue, fd: integer },
    listing: `
      copy the arguments and the environment from the process
      repeat
          find the file, which must be executable (namei)  @find
          read its first bytes (readi)                     @read
          if it begins with #!
              start again with the interpreter it names    @script
      map the file into new memory, reading no page yet    @load
      copy the arguments and the environment to its stack
      give up the old memory: now it cannot fail           @replace
      if the file has a set-id bit
          take its owner or its group as effective id      @set-id
      for each descriptor that is marked close-on-exec
          close it                                         @close-on-exec
      forget the signal handlers, and start the program    @start
    `,
    situations: {
      script:
        'The kernel cannot run text, so it runs the program that the first line names, with the script as its argument.',
      'set-id': 'The program runs with the rights of the owner of its file, whoever started it.',
      'close-on-exec': 'Descriptors otherwise outlive exec, which is how a shell hands a program its input and output.',
    },
  },
  function* (trace, kernel, process, { path, argv, envp }) {
    const { files, notices } = kernel;
    let args = yield* copyStrings(process.space, argv);
    if (failed(args)) return args;
    const environment = yield* copyStrings(process.space, envp);
    if (failed(environment)) return environment;

    let loaded: LoadedProgram;
    for (let program = path, scripts = 0; ; scripts++) {
      if (trace?.at('find', { program, arguments: args })) yield;
      const inode = yield* findInode(process, program);
      if (inode === E.ENOENT && !process.hasExecuted && program === process.command[0]) {
        notices.hint(
          'self',
          `The launched program is not in its own directory; it can exec itself as ${FIRST_PROGRAM}.`,
        );
      }
      if (failed(inode)) return inode;
      if (trace?.at('read', { inode })) yield;
      const start = yield* readStart(kernel, process, inode);
      if (failed(start)) return yield* putting(inode, start);
      const interpreter = interpreterOf(start);
      if (!interpreter) {
        if (trace?.at('load')) yield;
        const mapped = yield* mapFile(kernel, inode, start, initialStack(args, environment));
        if (failed(mapped)) return yield* putting(inode, mapped);
        loaded = mapped;
        break;
      }
      yield* iput(inode.fs.inodes, inode);
      if (scripts === MAX_SCRIPTS) return E.ELOOP;
      if (trace?.at('script')) yield;
      args = [...interpreter, program, ...args.slice(1)];
      program = interpreter[0];
    }

    const { inode, image, stack } = loaded;
    yield* inode.lock.release();
    if (yield* image.space.copyOut(image.context.stackPointer, stack.bytes)) {
      yield* image.space.release();
      return yield* putting(inode, E.ENOMEM);
    }
    if (trace?.at('replace')) yield;
    yield* process.giveUpSpace();
    const name = path.slice(path.lastIndexOf('/') + 1).slice(0, MAX_NAME);
    Object.assign(process, image, { name, command: args, hasExecuted: true });
    process.applyLimits();
    yield* process.replaceExecutable(inode);
    if ((loaded.uid ?? loaded.gid) !== undefined && trace?.at('set-id')) yield;
    process.credentials = credentialsAfter(process.credentials, loaded);
    for (const { fd, file, closeOnExec } of process.descriptors.entries()) {
      if (!closeOnExec) continue;
      if (trace?.at('close-on-exec', { fd })) yield;
      process.descriptors.set(fd, undefined);
      yield* files.release(file);
    }
    if (trace?.at('start')) yield;
    process.signals.forgetHandlers();
    return 0;
  },
);

interface LoadedProgram {
  readonly inode: Inode;
  readonly image: Image;
  readonly stack: InitialStack;
  /** The ids that its set-id bits give. */
  readonly uid?: number;
  readonly gid?: number;
}

/** Enough for a header or a #! line. */
function* readStart({ files }: Kernel, { credentials }: Process, inode: Inode): Steps<Uint8Array | Errno> {
  if (!inode.isRegular || refusalOf(credentials, inode, ACCESS.X_OK)) return E.EACCES;
  const isWritten = inode.pages?.mayBeWritten || files.entries.some((file) => file.inode === inode && file.writable);
  if (isWritten) return E.ETXTBSY;
  inode.markAccessed();
  return yield* inode.fs.read(inode, 0, MAX_FIRST_LINE);
}

/** From here on nobody can open the file for writing. */
function* mapFile(
  { pager }: Kernel,
  inode: Inode,
  header: Uint8Array,
  stack: InitialStack,
): Steps<LoadedProgram | Errno> {
  const { fs, mode, size, uid, gid } = inode;
  const executable = decodeExecutable(header, size);
  if (executable && stack.bytes.length > ARG_MAX) return E.E2BIG;
  const pages = executable && FilePages.of(pager, inode);
  if (!executable || !pages) return E.ENOEXEC;
  const image = mapProgram(pager, executable, stack, pages);
  yield* pages.release();
  if (fs.mountFlags & MOUNT.MS_NOSUID) return { inode, image, stack };
  const setsGroup = mode & STAT.S_ISGID && mode & STAT.S_IXGRP;
  return { inode, image, stack, uid: mode & STAT.S_ISUID ? uid : undefined, gid: setsGroup ? gid : undefined };
}

function credentialsAfter(before: Credentials, { uid = before.euid, gid = before.egid }: LoadedProgram): Credentials {
  return Object.freeze({ ...before, euid: uid, egid: gid, suid: uid, sgid: gid });
}

/** The path after #!, and all the rest of the line as one argument. */
function interpreterOf(bytes: Uint8Array): string[] | undefined {
  const start = textOfBytes(bytes, 0, Math.min(bytes.length, MAX_FIRST_LINE));
  const [, path, argument] = /^#![ \t]*([^ \t\n\0]+)[ \t]*([^\n\0]*?)[ \t]*(?:[\n\0]|$)/.exec(start) ?? [];
  return path ? [path, ...(argument ? [argument] : [])] : undefined;
}

/** An array that ends in a null pointer. No array at all counts as an empty one. */
function* copyStrings(space: AddressSpace, array: number): Steps<string[] | Errno> {
  const strings: string[] = [];
  for (let size = 0; array !== 0;) {
    const pointer = yield* space.copyIn(array + strings.length * POINTER_SIZE, POINTER_SIZE);
    if (failed(pointer)) return pointer;
    const address = decodeScalar('void *', pointer);
    if (address === 0) break;
    const text = yield* space.copyString(address, MAX_STRING);
    if (failed(text)) return text === E.ENAMETOOLONG ? E.E2BIG : text;
    size += text.length + 1 + POINTER_SIZE;
    if (size > ARG_MAX) return E.E2BIG;
    strings.push(text);
  }
  return strings;
}
