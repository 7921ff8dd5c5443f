// A CPU with memory and no kernel. Pages in its regions are mapped when they are first touched.
import { PAGE_SHIFT, PAGE_SIZE, STACK_LIMIT, STACK_TOP } from '../../../src/abi/address-space';
import { Context, Cpu, Trap } from '../../../src/hardware/cpu';
import { PhysicalMemory } from '../../../src/hardware/memory';
import { Access, PageTable } from '../../../src/hardware/page-table';

export const READ_WRITE = Access.Read | Access.Write;

export class Board {
  readonly memory = new PhysicalMemory(1 << 16);
  readonly pageTable = new PageTable();
  readonly cpu = new Cpu(this.memory);
  readonly regions = [{ address: STACK_TOP - STACK_LIMIT, size: STACK_LIMIT, access: READ_WRITE }];
  readonly frames = new Map<number, number>();
  readonly context: Context;
  executed = 0;

  constructor(entry: number, stackPointer = STACK_TOP - 64) {
    this.context = Context.start(entry, stackPointer);
  }

  /** Goes on past the page faults that a kernel would mend. */
  run(budget = Infinity): Trap {
    const end = this.executed + budget;
    for (;;) {
      const trap = this.cpu.run(this.context, this.pageTable, end - this.executed);
      this.executed += this.cpu.executed;
      const { faultAddress, faultAccess } = this.cpu;
      const access = trap === Trap.PageFault ? (this.regionAt(faultAddress)?.access ?? 0) : 0;
      if (!(access & faultAccess) || this.pageTable.entries.has(faultAddress >> PAGE_SHIFT)) return trap;
      this.pageTable.map(faultAddress >> PAGE_SHIFT, this.frameOf(faultAddress), access);
    }
  }

  /** As a page stealer would. The contents stay. */
  unmapAll() {
    for (const page of [...this.pageTable.entries.keys()]) this.pageTable.unmap(page);
  }

  read = (address: number, length: number) => {
    if (!this.regionAt(address) || !this.regionAt(address + length - 1)) return undefined;
    return Uint8Array.from({ length }, (_, index) => {
      const frame = this.frameOf(address + index);
      return this.memory.bytes[frame * PAGE_SIZE + ((address + index) % PAGE_SIZE)];
    });
  };

  write(address: number, bytes: Uint8Array) {
    bytes.forEach((byte, index) => {
      const frame = this.frameOf(address + index);
      this.memory.writable(frame)[frame * PAGE_SIZE + ((address + index) % PAGE_SIZE)] = byte;
    });
  }

  private regionAt(address: number) {
    return this.regions.find((region) => address >= region.address && address < region.address + region.size);
  }

  /** Only even frames are used, so that a test can see any write that strays from its page. */
  private frameOf(address: number) {
    const page = address >> PAGE_SHIFT;
    if (!this.frames.has(page)) this.memory.writable(2 * this.frames.set(page, 2 * this.frames.size).size);
    return this.frames.get(page)!;
  }
}
