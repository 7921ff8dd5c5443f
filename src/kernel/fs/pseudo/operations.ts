// What a pseudo file system does in place of reading and writing blocks.
import { E, failed } from '../../../abi/errors';
import { bytesOfText, textOfBytes } from '../../../abi/text';
import { algorithm } from '../../observe/algorithm';
import { guestText, integer } from '../../observe/formats';
import { inodeValue, type Inode } from '../inodes/inode';
import type { PseudoFileSystem } from './file-system';
import { childNamed } from './places';

export const lookup = algorithm(
  {
    name: 'proc_lookup',
    summary: "Finds a name in a directory of /proc, by asking the kernel's own tables. No block is read.",
    table: 'processes',
    values: { name: guestText, ino: integer, directory: inodeValue },
    listing: `
      algorithm proc_lookup(directory, name)
          ask the kernel's tables for the name
          if they do not have it, or no longer the directory
              fail with ENOENT                               @absent
          return an inode number that spells the way to it   @found
    `,
    situations: {
      found: 'The entry exists only because the process, the descriptor or the variable does, at this moment.',
      absent: 'Nothing can be made here, so a missing name is an error even to a call that would create it.',
    },
  },
  function* (trace, fs: PseudoFileSystem, directory: Inode, name: string) {
    if (trace?.enter({ name, directory })) yield;
    const here = fs.locate(directory.ino);
    const found = here && (name === '..' ? (here.parent ?? here) : childNamed(here, name));
    if (!found) {
      if (trace?.at('absent')) yield;
      return E.ENOENT;
    }
    if (trace?.at('found', { ino: found.ino })) yield;
    fs.refresh(found);
    return { ino: found.ino, offset: 0 };
  },
);

const values = { offset: integer, count: integer, text: guestText, inode: inodeValue };

export const read = algorithm(
  {
    name: 'proc_read',
    summary: 'Reads a file of /proc, whose contents are made up on the spot.',
    table: 'readings',
    values,
    listing: `
      algorithm proc_read(inode, offset, count)
          if its process has ended
              fail with ESRCH                                @gone
          if it stands for a process's memory
              return the bytes at that address               @memory
          if this is the start of the file, or the first read
              write the kernel's state out as text           @generate
          else
              take the text that this process began to read  @continue
          return the part of it at the offset
    `,
    situations: {
      gone: 'An open file keeps the inode, but not the process that it tells of.',
      generate: 'The file has no blocks and a size of 0: its text does not exist until somebody asks.',
      continue: 'The text is kept between reads, so that a reader never gets halves of two different moments.',
    },
  },
  function* (trace, fs: PseudoFileSystem, inode: Inode, offset: number, count: number) {
    if (trace?.enter({ offset, count, inode })) yield;
    const node = fs.locate(inode.ino)?.node;
    if (!node) {
      if (trace?.at('gone')) yield;
      return E.ESRCH;
    }
    if (node.kind === 'bytes') {
      if (trace?.at('memory')) yield;
      return node.read(offset, count);
    }
    if (node.kind !== 'text') return E.EISDIR;
    const readings = fs.readingsOf(inode);
    const { pid } = fs.inodes.scheduler.caller;
    const kept = offset === 0 ? undefined : readings.get(pid);
    if (trace?.at(kept === undefined ? 'generate' : 'continue')) yield;
    const text = kept ?? node.read();
    if (failed(text)) return text;
    readings.set(pid, text);
    return bytesOfText(text.slice(offset, offset + count));
  },
);

export const write = algorithm(
  {
    name: 'proc_write',
    summary: 'Writes a file of /proc, which changes the kernel itself.',
    values,
    listing: `
      algorithm proc_write(inode, offset, bytes)
          if it stands for a process's memory
              store the bytes at that address                @memory
          else if it stands for a variable
              check the text, and set the variable           @set
          else
              fail with EIO                                  @refused
    `,
    situations: {
      set: 'The value takes effect at once, and lasts until the machine stops: nothing is stored on a disk.',
      refused: 'Root may open any file for writing, but this one is only a report.',
    },
  },
  function* (trace, fs: PseudoFileSystem, inode: Inode, offset: number, bytes: Uint8Array) {
    if (trace?.enter({ offset, count: bytes.length, inode })) yield;
    const node = fs.locate(inode.ino)?.node;
    if (node?.kind === 'bytes') {
      if (trace?.at('memory')) yield;
      return yield* node.write(offset, bytes);
    }
    if (node?.kind === 'text' && node.write) {
      const text = textOfBytes(bytes).split('\0')[0].trim();
      if (trace?.at('set', { text })) yield;
      // The newline after a value may come in a write of its own.
      return (offset > 0 && text === '' ? undefined : yield* node.write(text)) ?? bytes.length;
    }
    if (trace?.at('refused')) yield;
    return node ? E.EIO : E.ESRCH;
  },
);
