import { PAGE_SIZE } from '../../abi/address-space';
import { ACCESS } from '../../abi/constants';
import { E, failed } from '../../abi/errors';
import {
  IPC_LIMITS,
  SEGMENT_COMMANDS,
  SEGMENT_FLAGS,
  SEGMENT_MODES,
  SHM_INFO_STRUCT,
  SHMID_DS,
  SHMINFO,
} from '../../abi/ipc';
import { encodeStruct } from '../../abi/layout';
import { Access } from '../../hardware/page-table';
import { ipcget } from '../ipc/keyed/objects';
import { Segment, SegmentMemory } from '../ipc/keyed/segments';
import { READ_WRITE, regionOf, regionsIn } from '../memory/regions';
import { address as addressValue, integer } from '../observe/formats';
import { control, CONTROLLING, GETTING, type Controls } from './ipc-control';
import { systemCall } from './system-call';

export const shmget = systemCall('shmget', GETTING, function* (trace, { ipc: { segments }, pager }, _process, args) {
  const { key, size, flags } = args;
  if (trace?.at('get')) yield;
  return yield* ipcget(segments, key, flags, {
    make: () =>
      size === 0 || size > IPC_LIMITS.segmentSize ? E.EINVAL : new Segment(segments, key, flags, pager, size),
    suffices: (segment: Segment) => size <= segment.size,
  });
});

export const shmat = systemCall(
  'shmat',
  {
    table: 'ipc',
    values: { start: addressValue },
    listing: `
      find the segment, and check that it may be used so
      choose an address, unless the process has
      add a region there; pages come when they are touched @attach
      return the address                                   @return
    `,
  },
  function* (trace, { ipc }, { space, pid }, { id, address, flags }) {
    const mayWrite = !(flags & SEGMENT_FLAGS.SHM_RDONLY);
    const segment = ipc.segments.find(id, ACCESS.R_OK | (mayWrite ? ACCESS.W_OK : 0));
    if (failed(segment)) return segment;
    const { memory: object } = segment;
    const start = address === 0 ? space.findRoom(object.size) : address - (address % PAGE_SIZE);
    if (start === undefined) return E.ENOMEM;
    const isAligned = address % PAGE_SIZE === 0 || flags & SEGMENT_FLAGS.SHM_RND;
    if (!isAligned || !space.isFree(start, start + object.size)) return E.EINVAL;
    if (trace?.at('attach', { start })) yield;
    const access = mayWrite ? READ_WRITE : Access.Read;
    yield* space.map(
      regionOf({ kind: 'mapping', start, end: start + object.size, access, shared: true, object, mayWrite }),
    );
    segment.lastPid = pid;
    segment.attachTime = segment.date;
    if (trace?.at('return')) yield;
    return start;
  },
);

export const shmdt = systemCall(
  'shmdt',
  {
    table: 'ipc',
    values: { id: integer },
    listing: `
      find the segment that is attached at the address
      if it has been removed, and this is its last use
          take its region away, and free its pages         @last-detach
      else
          take its region away                             @detach
    `,
    situations: { 'last-detach': 'IPC_RMID only marked it, so that nobody lost memory that they were still using.' },
  },
  function* (trace, _kernel, { space }, { address }) {
    const first = space.regionAt(address);
    const memory = first?.start === address && first.offset === 0 ? first.object : undefined;
    if (!(memory instanceof SegmentMemory)) return E.EINVAL;
    const { id, permission } = memory.segment;
    const own = regionsIn(space.regions, { start: address, end: address + memory.size }).filter(
      ({ object }) => object === memory,
    );
    const isLast = permission.mode & SEGMENT_MODES.SHM_DEST && memory.attachments === own.length;
    if (trace?.at(isLast ? 'last-detach' : 'detach', { id })) yield;
    for (const { start, end } of own) yield* space.unmap(start, end);
    return 0;
  },
);

const CONTROLS: Controls<Segment> = {
  statBySlot: SEGMENT_COMMANDS.SHM_STAT,
  usageInfo: SEGMENT_COMMANDS.SHM_INFO,
  statusSize: SHMID_DS.size,
  statusOf: ({ permission, size, attachTime, detachTime, changeTime, creator, lastPid, memory }) =>
    encodeStruct(SHMID_DS, {
      ...{ shm_perm: permission, shm_segsz: size, shm_nattch: memory.attachments },
      ...{ shm_atime: attachTime, shm_dtime: detachTime, shm_ctime: changeTime, shm_cpid: creator, shm_lpid: lastPid },
    }),

  informationOf({ all }, inUse) {
    const { segmentSize: shmmax, objects } = IPC_LIMITS;
    if (!inUse)
      return encodeStruct(SHMINFO, {
        shmmax,
        shmmin: 1,
        shmmni: objects,
        shmseg: objects,
        shmall: (objects * shmmax) / PAGE_SIZE,
      });
    const pages = (count: (memory: SegmentMemory) => number): number =>
      all.reduce((sum, { memory }) => sum + count(memory), 0);
    return encodeStruct(SHM_INFO_STRUCT, {
      used_ids: all.length,
      shm_tot: pages(({ size }) => size / PAGE_SIZE),
      shm_rss: pages(({ frames }) => frames.size),
      shm_swp: pages(({ swapped }) => swapped.size),
    });
  },
};

export const shmctl = systemCall('shmctl', CONTROLLING, function* (trace, { ipc }, process, args) {
  const { SHM_LOCK, SHM_UNLOCK } = SEGMENT_COMMANDS;
  const { id, command } = args;
  if (command !== SHM_LOCK && command !== SHM_UNLOCK)
    return yield* control(trace, ipc.segments, process, args, CONTROLS);
  const segment = ipc.segments.find(id);
  if (failed(segment)) return segment;
  if (!segment.isOwnedBy(process.credentials)) return E.EPERM;
  if (trace?.at('change')) yield;
  const { permission } = segment;
  permission.mode =
    (permission.mode & ~SEGMENT_MODES.SHM_LOCKED) | (command === SHM_LOCK ? SEGMENT_MODES.SHM_LOCKED : 0);
  return 0;
});
