// `--break` and `--stats`.
import { isRefusal, type Library, type Machine, type MachinePlan, type Refusal, type Snapshot } from '../engine';
import { Breakpoints, counterTable, describeTree, requestByName, TablePicture, type Tally } from '../engine/debug';

export function placeBreakpoints(texts: readonly string[], plan: MachinePlan, library: Library): Breakpoints | Refusal {
  const breakpoints = new Breakpoints(library);
  breakpoints.load(plan);
  const placed = breakpoints.set(
    'flags',
    texts.map((text) => requestByName(text)),
  );
  const refusals = placed.flatMap(({ site }, index) =>
    isRefusal(site) ? { refused: `--break ${JSON.stringify(texts[index])}: ${site.refused}` } : [],
  );
  return refusals.at(0) ?? breakpoints;
}

export function describeCounters(tally: Tally, booted: Snapshot, { kernel }: Machine): string {
  const picture = new TablePicture(
    counterTable(() => tally, booted.kernel),
    kernel,
  );
  return describeTree(picture.lines()).join('\n');
}
