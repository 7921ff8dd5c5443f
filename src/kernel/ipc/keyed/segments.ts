// A segment of shared memory. Once it is attached, processes use it with no help from the kernel at all.
import { PAGE_SIZE } from '../../../abi/address-space';
import { IPC_PRIVATE, SEGMENT_MODES } from '../../../abi/ipc';
import { alignUp } from '../../../abi/layout';
import { SharedMemory } from '../../memory/objects';
import type { Pager } from '../../memory/pager';
import { atOnce, type Steps } from '../../observe/probe';
import { IpcObject, type IpcTable } from './objects';

export class Segment extends IpcObject {
  readonly memory: SegmentMemory;
  readonly creator = this.processes.caller.pid;
  lastPid = 0;
  attachTime = 0;
  detachTime = 0;

  constructor(
    table: IpcTable<Segment>,
    key: number,
    mode: number,
    pager: Pager,
    readonly size: number,
  ) {
    super(table, key, mode);
    this.memory = new SegmentMemory(pager, this);
  }

  /** Its key is free at once, but those who have it attached keep it until the last of them detaches. */
  remove(): Steps {
    const { permission } = this;
    if (permission.mode & SEGMENT_MODES.SHM_DEST) return atOnce(undefined);
    permission.mode |= SEGMENT_MODES.SHM_DEST;
    permission.__key = IPC_PRIVATE;
    return this.memory.release();
  }
}

export class SegmentMemory extends SharedMemory {
  constructor(
    pager: Pager,
    readonly segment: Segment,
  ) {
    super(pager, alignUp(segment.size, PAGE_SIZE), segment.title);
  }

  override get pinned(): boolean {
    return (this.segment.permission.mode & SEGMENT_MODES.SHM_LOCKED) !== 0;
  }

  protected override detached(): void {
    const { segment } = this;
    segment.detachTime = segment.date;
    segment.lastPid = segment.processes.caller.pid;
  }

  protected override free(): Steps {
    this.segment.leaveTable();
    return super.free();
  }
}
