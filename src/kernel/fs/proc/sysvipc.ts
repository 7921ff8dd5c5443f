// /proc/sysvipc, with Linux's columns.
import { PAGE_SIZE } from '../../../abi/address-space';
import type { IpcObject } from '../../ipc/keyed/objects';
import { directory, lines, type DirectoryNode, type TextNode } from '../pseudo/nodes';
import type { System } from './system';

const COLUMN_WIDTH = 10;

export function sysvipc({ ipc: { queues, sets, segments } }: System): DirectoryNode {
  return directory(() => ({
    msg: listOf(
      'msqid',
      'cbytes qnum lspid lrpid',
      'stime rtime ctime',
      () => queues.all,
      (queue) => [
        [queue.bytes, queue.messages.length, queue.lastSend.pid, queue.lastReceive.pid],
        [queue.lastSend.time, queue.lastReceive.time, queue.changeTime],
      ],
    ),
    sem: listOf(
      'semid',
      'nsems',
      'otime ctime',
      () => sets.all,
      (set) => [[set.values.length], [set.operationTime, set.changeTime]],
    ),
    shm: listOf(
      'shmid',
      'size cpid lpid nattch',
      'atime dtime ctime rss swap',
      () => segments.all,
      (segment) => {
        const { size, creator, lastPid, memory, attachTime, detachTime, changeTime } = segment;
        return [
          [size, creator, lastPid, memory.attachments],
          [attachTime, detachTime, changeTime, memory.frames.size * PAGE_SIZE, memory.swapped.size * PAGE_SIZE],
        ];
      },
    ),
  }));
}

/** Each kind has columns of its own before the owners' and after them. */
function listOf<T extends IpcObject>(
  idName: string,
  namesBefore: string,
  namesAfter: string,
  objects: () => T[],
  columnsOf: (object: T) => [before: number[], after: number[]],
): TextNode {
  const heading = `key ${idName} perms ${namesBefore} uid gid cuid cgid ${namesAfter}`.split(' ');
  const rowOf = (object: T): (string | number)[] => {
    const { __key: key, mode, uid, gid, cuid, cgid } = object.permission;
    const [before, after] = columnsOf(object);
    return [key, object.id, mode.toString(8), ...before, uid, gid, cuid, cgid, ...after];
  };
  return lines(() =>
    [heading, ...objects().map(rowOf)].map((row) => row.map((cell) => String(cell).padStart(COLUMN_WIDTH)).join(' ')),
  );
}
