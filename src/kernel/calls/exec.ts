import { PAGE_SIZE } from '../../abi/address-space';
import { ACCESS, MOUNT, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeScalar } from '../../abi/layout';
import { textOfBytes } from '../../abi/text';
import { inodeValue, type Inode } from '../fs/inodes/inode';
import { iput, putting } from '../fs/inodes/iput';
import { findInode } from '../fs/names/namei';
import { refusalOf, type Credentials } from '../fs/permissions';
import type { AddressSpace } from '../memory/address-space';
import { ARG_MAX, loadProgram } from '../memory/load';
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
          read it (readi), and unlock it                   @read
          if it begins with #!
              start again with the interpreter it names    @script
      lay the program out in new memory                    @load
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
  function* (trace, { frames, files, notices }, process, { path, argv, envp }) {
    let args = yield* copyStrings(process.space, argv);
    if (failed(args)) return args;
    const environment = yield* copyStrings(process.space, envp);
    if (failed(environment)) return environment;

    let file: ProgramFile | Errno;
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
      file = yield* readProgram(process, inode);
      if (failed(file)) return yield* putting(inode, file);
      yield* inode.lock.release();
      const interpreter = interpreterOf(file.bytes);
      if (!interpreter) break;
      yield* iput(inode.fs.inodes, inode);
      if (scripts === MAX_SCRIPTS) return E.ELOOP;
      if (trace?.at('script')) yield;
      args = [...interpreter, program, ...args.slice(1)];
      program = interpreter[0];
    }

    if (trace?.at('load')) yield;
    const image = loadProgram(frames, file.bytes, args, environment);
    if (failed(image)) return yield* putting(file.inode, image);
    if (trace?.at('replace')) yield;
    yield* process.giveUpSpace();
    const name = path.slice(path.lastIndexOf('/') + 1).slice(0, MAX_NAME);
    Object.assign(process, image, { name, command: args, hasExecuted: true });
    process.applyLimits();
    yield* process.replaceExecutable(file.inode);
    if ((file.uid ?? file.gid) !== undefined && trace?.at('set-id')) yield;
    process.credentials = credentialsAfter(process.credentials, file);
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

interface ProgramFile {
  readonly inode: Inode;
  readonly bytes: Uint8Array;
  /** The ids that its set-id bits give. */
  readonly uid?: number;
  readonly gid?: number;
}

function* readProgram({ credentials, space }: Process, inode: Inode): Steps<ProgramFile | Errno> {
  const { fs, mode, size } = inode;
  if (!inode.isRegular || refusalOf(credentials, inode, ACCESS.X_OK)) return E.EACCES;
  if (size > space.frames.memory.frames * PAGE_SIZE) return E.ENOMEM;
  const bytes = yield* fs.read(inode, 0, size, true);
  if (failed(bytes) || bytes.length < size) return failed(bytes) ? bytes : E.EIO;
  inode.markAccessed();
  if (fs.mountFlags & MOUNT.MS_NOSUID) return { inode, bytes };
  const setsGroup = mode & STAT.S_ISGID && mode & STAT.S_IXGRP;
  return { inode, bytes, uid: mode & STAT.S_ISUID ? inode.uid : undefined, gid: setsGroup ? inode.gid : undefined };
}

function credentialsAfter(before: Credentials, { uid = before.euid, gid = before.egid }: ProgramFile): Credentials {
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
