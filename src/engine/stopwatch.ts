// A budget of instructions says little of how long kernel code will take: one call may copy megabytes. So a front end
// that has to stay responsive lends its clock, which decides only where a run is cut into slices.

const SLICE_MILLISECONDS = 15;
/** While the kernel is quick, the clock is read only once in so many askings. */
const LONGEST_STRIDE = 16;
const QUICK_MILLISECONDS = 0.5;

/** Gives a function that says whether the slice which starts now has had its time. */
export function startStopwatch(now: () => number): () => boolean {
  let last = now();
  const end = last + SLICE_MILLISECONDS;
  let stride = 1;
  let left = 1;
  return () => {
    if (--left > 0) return false;
    const time = now();
    left = stride = time - last < QUICK_MILLISECONDS ? Math.min(stride + 1, LONGEST_STRIDE) : 1;
    last = time;
    return time >= end;
  };
}
