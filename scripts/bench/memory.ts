// The most memory that a run has resident, and whether that grows with its length.

import { DebugSession } from './debug-session';
import { afterCalls, SCENE } from './debugging';
import { atMost, type Figure, type Measure, outputOf, rounded, running } from './measure';

/** So much more still counts as flat: a peak depends on when V8 happens to collect. */
const FLAT = 1.2;
const CALLS = 300_000;
const PRINT_PEAK = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";

export const memory: Measure = {
  name: 'memory',
  run: async () => [
    atMost('Memory, debugging an example', await peakOf(DebugSession.launch({ program: SCENE })), 150, ' MB'),
    await growth('Memory, ten times as long a run', plainPeak),
    await growth('Memory, ten times as long, debugged', (calls) => peakOf(afterCalls(calls))),
  ],
};

async function growth(what: string, peak: (calls: number) => Promise<number> | number): Promise<Figure> {
  const [short, long] = [await peak(CALLS), await peak(10 * CALLS)];
  return atMost(what, long / short, FLAT, 'x', `${rounded(long)} MB to ${rounded(short)}`);
}

function plainPeak(calls: number): number {
  return Number(outputOf(process.execPath, ['--import', PRINT_PEAK, ...running('calls', [calls])])) / 1024;
}

async function peakOf(started: Promise<DebugSession>): Promise<number> {
  const session = await started;
  const peak = session.peakMegabytes;
  await session.end();
  return peak;
}
