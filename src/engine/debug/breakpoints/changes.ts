// What data breakpoints watch. Each remembers what it last saw, and is asked whenever that may have changed.
import type { Frame as GuestFrame } from '../../../compiler';
import { sizeOf } from '../../../compiler/types/types';
import type { AddressRange } from '../../../hardware/cpu/watch';
import type { Kernel } from '../../../kernel/kernel';
import type { Row, Table } from '../../../kernel/observe/table';
import type { Machine } from '../../machine';
import { guestFramesAt } from '../stack';
import type { Standpoint } from '../values/expressions';
import { guestViewOf, type GuestObject } from '../values/guest-memory';
import { describeGuest } from '../values/guest-values';
import { formatsOf } from '../values/kernel-values';
import { describeChange, isSame, rowKey, rowWord } from './rows';

export interface Watched {
  readonly title: string;
  /** The guest memory in which a store must halt the CPU. */
  readonly range?: AddressRange;
  /** What has changed since it last looked, in words. */
  look(machine: Machine): string | undefined;
  /** Where its breakpoint's condition is evaluated, after a change that `pid` made. */
  standpoint(machine: Machine, pid: number): Standpoint;
}

export interface WatchedVariable {
  readonly name: string;
  readonly object: GuestObject & { readonly at: number };
  readonly pid: number;
  /** The frame from which it was named. */
  readonly frame?: GuestFrame;
}

export const MAX_WATCHED_BYTES = 64 * 1024;

export class VariableWatch implements Watched {
  readonly title: string;
  readonly range: AddressRange;
  private seen: Uint8Array | undefined;

  constructor(private readonly variable: WatchedVariable) {
    const { at, type, bitField } = variable.object;
    this.title = variable.name;
    this.range = { address: at, size: bitField?.unitSize ?? sizeOf(type) };
  }

  look(machine: Machine): string | undefined {
    const { name, object, pid } = this.variable;
    const view = guestViewOf(machine, pid);
    const [before, now] = [this.seen, view?.read(this.range.address, this.range.size)];
    this.seen = now;
    if (!view || !before || !now || now.every((byte, index) => byte === before[index])) return undefined;
    if (this.isOnStack && !this.ownerIn(machine)) return undefined;
    const [was, is] = [before, now].map((at) => describeGuest({ ...object, at }, view, name));
    if (was !== is) return `${was} → ${is}`;
    // A bit-field's neighbours share its bytes, and a long array's preview shows only its start.
    return object.bitField ? undefined : `byte ${now.findIndex((byte, index) => byte !== before[index])} of it`;
  }

  standpoint(machine: Machine): Standpoint {
    const { pid } = this.variable;
    return { kernel: machine.kernel, pid, guest: guestViewOf(machine, pid, this.ownerIn(machine)) };
  }

  /** Its place is used again once its function has returned. */
  private get isOnStack(): boolean {
    const { frame, object } = this.variable;
    return frame?.framePointer !== undefined && frame.framePointer <= object.at && object.at < frame.identity;
  }

  private ownerIn(machine: Machine): GuestFrame | undefined {
    const { frame, pid } = this.variable;
    for (const each of frame ? guestFramesAt(machine, pid) : []) {
      if (each.identity === frame?.identity && each.symbol === frame.symbol) return { ...each, pc: frame.pc };
    }
    return undefined;
  }
}

export class RowWatch implements Watched {
  readonly title: string;
  private readonly numbers: number[];
  private seen: Row | undefined;
  private sample: unknown;

  constructor(
    private readonly table: Table<Kernel>,
    private readonly key: string,
  ) {
    this.title = `${rowWord(table)} ${key}`;
    this.numbers = key.split(':').map(Number);
  }

  look({ kernel }: Machine): string | undefined {
    const { table, seen } = this;
    const sample = this.sampleOf(kernel);
    if (sample && isSame(sample, this.sample)) return undefined;
    this.sample = sample;
    const row = (this.seen = table.rows(kernel).find((each) => rowKey(table, each) === this.key));
    if (row && seen) return describeChange(table, seen, row);
    return row === seen ? undefined : `it has ${row ? 'entered' : 'left'} the table`;
  }

  standpoint({ kernel }: Machine, pid: number): Standpoint {
    return { kernel, pid, values: { formats: formatsOf(this.table), values: this.seen?.cells ?? {} } };
  }

  /** The two large tables cost too much to make at every mark, so the object behind the row is looked at first. */
  private sampleOf({ cache, inodes }: Kernel): unknown[] | undefined {
    const [dev, number] = this.numbers;
    if (this.table.name === 'buffers') {
      const buffer = cache.find(dev, number);
      return buffer ? [Object.values(buffer), buffer.released.sleepers.length, buffer.transferred.sleepers.length] : [];
    }
    if (this.table.name !== 'inodes') return undefined;
    const inode = inodes.entries.find((each) => each.ino === number && each.owner && each.dev === dev);
    if (!inode) return [];
    return [Object.values(inode), [...inode.addresses], Object.values(inode.lock), inode.lock.released.sleepers.length];
  }
}
