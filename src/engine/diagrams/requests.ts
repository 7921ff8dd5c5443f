// One disk's request queue, and where its head has been.
import { cylinderOf, type Direction } from '../../hardware/disk';
import type { Request } from '../../kernel/block/queue/request';
import { blocksOf, queuesOf } from '../../kernel/block/queue/table';
import type { Diagram } from './diagram';

/** Times are in microseconds. */
export interface ShownRequest {
  readonly id: number;
  readonly direction: Direction;
  readonly block: number;
  readonly blocks: number;
  readonly pid: number;
  readonly queued: number;
  readonly cylinder: number;
}

/** The head seeks from a cylinder at `started`, is on the request's by `arrived`, and ends on `endCylinder`. */
export interface Journey extends ShownRequest {
  readonly from: number;
  readonly endCylinder: number;
  readonly started: number;
  readonly arrived: number;
  readonly finished: number;
}

export interface RequestsModel {
  readonly dev: number;
  readonly choices: readonly number[];
  readonly scheduler: string;
  readonly cylinders: number;
  readonly seeks: number;
  readonly crossed: number;
  /** Oldest first. */
  readonly served: readonly Journey[];
  readonly active?: Journey;
  /** In the order of the queue. */
  readonly waiting: readonly ShownRequest[];
  /** The request that the algorithm at hand has chosen. */
  readonly current?: number;
}

export interface RequestsOptions {
  readonly dev: number;
}

export const requests: Diagram<RequestsModel, RequestsOptions> = {
  // Under noop a scheduler has nothing to show, and a step through bread should stay with the buffers.
  fits: ({ routine }) => routine.table === 'requests' && !['strategy', 'diskstart', 'noop'].includes(routine.name),

  model({ kernel, frames }, options) {
    const queues = queuesOf(kernel);
    const values = frames.find(({ routine }) => routine.table === 'requests')?.values;
    const [latest] = queues.toSorted(
      (a, b) => ((b.active ?? b.last)?.started ?? 0) - ((a.active ?? a.last)?.started ?? 0),
    );
    const queue = queues.find(({ dev }) => dev === (options.dev ?? values?.dev)) ?? latest;
    const { dev, disk, policy, statistics, active } = queue;

    const shown = (request: Request): ShownRequest => {
      const { id, direction, pid, queued, offset } = request;
      return { id, direction, pid, queued, cylinder: cylinderOf(offset), ...blocksOf(queue, request) };
    };
    const journey = (request: Request): Journey => {
      const { from, offset, end, started, finished } = request;
      const way = { from: cylinderOf(from), endCylinder: Math.min(cylinderOf(end), disk.cylinders - 1) };
      return { ...shown(request), ...way, started, arrived: started + disk.seekTime(offset, from), finished };
    };
    return {
      ...{ dev, choices: queues.map((each) => each.dev), scheduler: policy.name, cylinders: disk.cylinders },
      ...{ seeks: statistics.seeks, crossed: statistics.cylinders },
      served: queue.served.map(journey),
      active: active && journey(active),
      waiting: queue.waiting.map(shown),
      current: values?.dev === dev ? (values.request as Request | undefined)?.id : undefined,
    };
  },
};
