// A quota file, in Linux's first format: an array of records, indexed by id, with holes where there is no account. The
// two times in the record of id 0 are the periods of grace. Whoever opens, writes or closes one holds the mount table's lock.
import { E, failed, type Errno } from '../../../abi/errors';
import { decodeStruct, encodeStruct, struct } from '../../../abi/layout';
import { QUOTA } from '../../../abi/quota';
import { algorithm } from '../../observe/algorithm';
import { integer, words } from '../../observe/formats';
import type { Steps } from '../../observe/probe';
import type { BlockFileSystem } from '../blocks/block-file-system';
import { blocksOf } from '../blocks/inspect';
import { readUint32 } from '../bytes';
import type { FileSystem } from '../file-system';
import { inodeValue } from '../inodes/inode';
import { putting } from '../inodes/iput';
import type { Account, Ledger } from './accounts';

const RECORD = struct('v1_disk_dqblk', {
  hardBlocks: 'unsigned int',
  softBlocks: 'unsigned int',
  blocks: 'unsigned int',
  hardInodes: 'unsigned int',
  softInodes: 'unsigned int',
  inodes: 'unsigned int',
  blockTime: 'long',
  inodeTime: 'long',
});

export const MAX_LIMIT = 0xffffffff;
const UNIT = QUOTA.QIF_DQBLKSIZE;
/** What the files of Linux's later formats begin with. */
const TREE_MAGICS = [0xd9c01f11, 0xd9c01927];

/** Whether the file can be long enough for an id's record. */
export function hasRoomFor({ limits }: FileSystem, id: number): boolean {
  return id <= limits.id && (id + 1) * RECORD.size <= limits.fileSize;
}

/** Takes the file locked. Only the blocks that it has are read, so its holes cost nothing. */
export function* readLedger(fs: BlockFileSystem, ledger: Ledger): Steps<Errno | undefined> {
  const { file } = ledger;
  if (file.size % RECORD.size !== 0) return E.EINVAL;
  for (const { depth, first } of [...blocksOf(fs, file.addresses)]) {
    if (depth > 0) continue;
    const firstId = Math.floor((first * fs.blockSize) / RECORD.size);
    const endId = Math.ceil(((first + 1) * fs.blockSize) / RECORD.size);
    const bytes = yield* fs.read(file, firstId * RECORD.size, (endId - firstId) * RECORD.size);
    if (failed(bytes)) return bytes;
    if (firstId === 0 && TREE_MAGICS.includes(readUint32(bytes, 0))) return E.EINVAL;
    for (let at = 0; at + RECORD.size <= bytes.length; at += RECORD.size) {
      const record = bytes.subarray(at, at + RECORD.size);
      if (record.some((byte) => byte !== 0)) decodeRecord(ledger, firstId + at / RECORD.size, record);
    }
  }
  return undefined;
}

function decodeRecord(ledger: Ledger, id: number, bytes: Uint8Array): void {
  const { hardBlocks, softBlocks, hardInodes, softInodes, blockTime, inodeTime } = decodeStruct(RECORD, bytes);
  const { space, inodes } = ledger.account(id);
  Object.assign(space, { hard: hardBlocks * UNIT, soft: softBlocks * UNIT, deadline: id === 0 ? 0 : blockTime });
  Object.assign(inodes, { hard: hardInodes, soft: softInodes, deadline: id === 0 ? 0 : inodeTime });
  if (id === 0 && blockTime > 0) ledger.grace.space = blockTime;
  if (id === 0 && inodeTime > 0) ledger.grace.inodes = inodeTime;
}

function encodeRecord({ grace }: Ledger, { id, space, inodes }: Account): Uint8Array {
  return encodeStruct(RECORD, {
    ...{ hardBlocks: space.hard / UNIT, softBlocks: space.soft / UNIT, blocks: Math.ceil(space.used / UNIT) },
    ...{ hardInodes: inodes.hard, softInodes: inodes.soft, inodes: inodes.used },
    blockTime: id === 0 ? grace.space : space.deadline,
    inodeTime: id === 0 ? grace.inodes : inodes.deadline,
  });
}

export const dqsync = algorithm(
  {
    name: 'dqsync',
    summary: 'Writes the accounts that have changed to the quota file, like any other data.',
    table: 'quotas',
    values: { dev: integer, kind: words, id: integer, inode: inodeValue },
    listing: `
      algorithm dqsync(quota file)
          lock its inode
          for each account that has changed
              write its record at its id's place (writei)    @write
          unlock the inode                                   @unlock
    `,
  },
  function* (trace, fs: FileSystem, ledger: Ledger) {
    const { file, kind, changed } = ledger;
    if (trace?.enter({ dev: fs.dev, kind, inode: file })) yield;
    yield* file.lock.acquire();
    let error: Errno | undefined;
    for (const account of [...changed]) {
      changed.delete(account);
      if (fs.readOnly || !hasRoomFor(fs, account.id)) continue;
      if (trace?.at('write', { id: account.id })) yield;
      const written = yield* fs.write(file, account.id * RECORD.size, encodeRecord(ledger, account));
      if (written !== RECORD.size) error = failed(written) ? written : E.ENOSPC;
    }
    if (error)
      fs.inodes.notices.hint(`quota-${fs.dev}`, `A quota file on device ${fs.dev} was not written: ${error.text}.`);
    if (trace?.at('unlock')) yield;
    yield* file.lock.release();
    return error;
  },
);

/** Stops the charging, and gives back the file. */
export function* closeLedger(fs: FileSystem, ledger: Ledger): Steps<Errno | undefined> {
  fs.ledgers = fs.ledgers.filter((other) => other !== ledger);
  return yield* putting(ledger.file, yield* dqsync(fs, ledger));
}
