import { MICROSECONDS } from '../../hardware/clock';

const SAMPLE_PERIOD = 5 * MICROSECONDS;
/** How much of the averages over 1, 5 and 15 minutes is left after a sample. */
const DECAYS = [1884 / 2048, 2014 / 2048, 2037 / 2048];

/** The load averages. No timer samples them: they catch up whenever the number of runnable processes is to change. */
export class Load {
  averages = DECAYS.map(() => 0);
  private samples = 0;

  catchUp(now: number, runnable: number): void {
    const missed = Math.floor(now / SAMPLE_PERIOD) - this.samples;
    if (missed === 0) return;
    this.samples += missed;
    this.averages = this.averages.map((average, at) => runnable + (average - runnable) * DECAYS[at] ** missed);
  }
}
