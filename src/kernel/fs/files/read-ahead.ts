/** A run has to be so many times as long as the window before the window doubles. */
const PROOF = 8;

/** How far the kernel reads ahead for an open file. All but `readEnd` count blocks. */
export class ReadAhead {
  advice: 'normal' | 'random' | 'sequential' = 'normal';
  /** Where the last read ended. One that starts there is taken for a sequential read. */
  readEnd = 0;
  /** With 1, breada does it all. */
  window = 1;
  /** The block at which the present run of sequential reads began. */
  runStart = 0;
  /** The block after the last that has been asked for. */
  fetchedEnd = 0;

  /** Whether the reads up to a block have earned a wider window. */
  hasProved(next: number): boolean {
    return this.advice === 'sequential' || next - this.runStart >= PROOF * this.window;
  }
}
