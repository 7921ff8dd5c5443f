// Notices busy waiting. A process spins if it comes back to a load with all its own memory as it was, and nothing has
// happened meanwhile that could change what it loads. It need not run again until something does.

export class Spins {
  private readonly spinning = new Set<number>();
  /** By pid: the digests of its memory at the loads that it has made since anything happened. */
  private readonly loads = new Map<number, Set<number>>();

  has(pid: number): boolean {
    return this.spinning.has(pid);
  }

  noteLoad(pid: number, memory: number | undefined): void {
    if (memory === undefined) return;
    const earlier = this.loads.get(pid) ?? new Set();
    if (earlier.has(memory)) this.spinning.add(pid);
    this.loads.set(pid, earlier.add(memory));
  }

  clear(): void {
    this.spinning.clear();
    this.loads.clear();
  }
}
