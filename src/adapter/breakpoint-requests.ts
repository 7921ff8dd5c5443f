// The requests that set breakpoints of each kind.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { isRefusal } from '../engine';
import { requestByName, type Breakpoint, type BreakpointRequest, type Breakpoints } from '../engine/debug';
import type { FinalStop, WatchedVariable } from '../engine/debug';
import type { Client } from './client';
import type { Handlers, Send } from './handlers';
import type { Inspection } from './inspection';

export const EXCEPTION_FILTERS: Dap.ExceptionBreakpointsFilter[] = [
  {
    filter: 'failed-call',
    label: 'Failed system call',
    description: 'Any system call that is about to return an error.',
    supportsCondition: true,
    conditionDescription: 'errno == ENOENT',
  },
  { filter: 'fatal-signal', label: 'Fatal signal', description: 'A fault that ends a process.', default: true },
  { filter: 'deadlock', label: 'Deadlock', description: 'Every process sleeps for good.', default: true },
  { filter: 'panic', label: 'Kernel panic', description: 'The kernel has found a fault of its own.', default: true },
  { filter: 'end', label: 'End of the run', description: 'Stops when all is over, so that you can go back.' },
];

const FINAL_STOPS: readonly FinalStop[] = ['deadlock', 'panic', 'end'];
const VARIABLE_ID = 'variable ';

type Extras = Pick<Dap.SourceBreakpoint, 'condition' | 'hitCondition' | 'logMessage'>;

export class BreakpointRequests {
  /** The same set for the whole session. */
  readonly finalStops = new Set<FinalStop>();
  /** What the client has last been told of each of its breakpoints, by group. */
  private readonly told = new Map<string, Map<Breakpoint, string>>();
  /** By `dataId`. They last for one run. */
  private readonly variables = new Map<string, WatchedVariable>();
  private lastVariable = 0;

  constructor(
    private readonly breakpoints: Breakpoints,
    private readonly client: Client,
    private readonly inspection: Inspection,
    private readonly send: Send,
  ) {
    this.setFilters(EXCEPTION_FILTERS.flatMap((each) => (each.default ? { filterId: each.filter } : [])));
  }

  readonly handlers: Handlers = {
    setBreakpoints: ({ source, breakpoints, lines = [] }) => {
      const uri = this.client.uriOf(source) ?? '';
      const asked: Dap.SourceBreakpoint[] = breakpoints ?? lines.map((line) => ({ line }));
      return this.set(
        `lines of ${this.breakpoints.keyOf(uri)}`,
        asked.map((each) => ({
          where: { kind: 'line', uri, line: this.client.ownLine(each.line) },
          ...extrasOf(each),
        })),
      );
    },
    setFunctionBreakpoints: ({ breakpoints }) =>
      this.set(
        'functions',
        breakpoints.map((each) => requestByName(each.name, extrasOf(each))),
      ),
    setExceptionBreakpoints: ({ filters, filterOptions = [] }) => ({
      breakpoints: this.setFilters([...filters.map((filterId) => ({ filterId })), ...filterOptions]),
    }),
    dataBreakpointInfo: ({ name, variablesReference, frameId }) => {
      const watch = this.inspection.find(name, variablesReference, frameId)?.watch;
      if (!watch) return { dataId: null, description: 'Only a variable, or a row of a table, can be watched.' };
      if (typeof watch === 'string')
        return { dataId: watch, description: watch, accessTypes: ['write'], canPersist: true };
      const dataId = VARIABLE_ID + ++this.lastVariable;
      this.variables.set(dataId, watch);
      return { dataId, description: `${watch.name} in process ${watch.pid}`, accessTypes: ['write'] };
    },
    setDataBreakpoints: ({ breakpoints }) =>
      this.set(
        'data',
        breakpoints.map((each) =>
          each.dataId.startsWith(VARIABLE_ID)
            ? { where: { kind: 'variable', variable: this.variables.get(each.dataId) }, ...extrasOf(each) }
            : requestByName(each.dataId, extrasOf(each)),
        ),
      ),
  };

  /** Tells the client of those that a new program has verified, moved or refused. */
  reportChanges(): void {
    for (const group of this.told.values()) {
      for (const [each, before] of group) {
        const breakpoint = this.describe(each);
        group.set(each, JSON.stringify(breakpoint));
        if (group.get(each) !== before) this.send('breakpoint', { reason: 'changed', breakpoint });
      }
    }
  }

  private set(group: string, requests: readonly BreakpointRequest[]): { breakpoints: Dap.Breakpoint[] } {
    const placed = this.breakpoints.set(group, requests);
    const breakpoints = placed.map((each) => this.describe(each));
    this.told.set(group, new Map(placed.map((each, index) => [each, JSON.stringify(breakpoints[index])])));
    return { breakpoints };
  }

  private setFilters(filters: readonly Dap.ExceptionFilterOptions[]): Dap.Breakpoint[] {
    const requests = new Map<Dap.ExceptionFilterOptions, BreakpointRequest>();
    for (const filter of filters) {
      const kind = filter.filterId;
      if (kind === 'failed-call' || kind === 'fatal-signal')
        requests.set(filter, { where: { kind }, ...extrasOf(filter) });
    }
    const placed = this.breakpoints.set('faults', [...requests.values()]).map((each) => this.describe(each));
    this.finalStops.clear();
    return filters.map((filter) => {
      const final = FINAL_STOPS.find((each) => each === filter.filterId);
      if (final) this.finalStops.add(final);
      const other = final
        ? { verified: true }
        : { verified: false, message: `there is no filter "${filter.filterId}"` };
      return placed[[...requests.keys()].indexOf(filter)] ?? other;
    });
  }

  private describe({ id, site, request }: Breakpoint): Dap.Breakpoint {
    if (isRefusal(site))
      return { id, verified: false, message: site.refused, reason: this.breakpoints.isLoaded ? 'failed' : 'pending' };
    const place = site.place && this.client.place({ uri: site.place.uri, line: site.place.line });
    return { id, verified: true, line: place?.line, source: request.where.kind === 'line' ? undefined : place?.source };
  }
}

/** Clients send an empty text for a field that the user has cleared. */
function extrasOf({ condition, hitCondition, logMessage }: Extras): Extras {
  return {
    condition: condition?.trim() || undefined,
    hitCondition: hitCondition?.trim() || undefined,
    logMessage: logMessage || undefined,
  };
}
