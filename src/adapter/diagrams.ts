// The diagrams' models, for a client to draw.
import type { Debugger } from '../engine/debug';
import { DIAGRAM_NAMES, Diagrams } from '../engine/diagrams';
import { alternatives } from '../engine/suggest';
import { RequestFailure, type Handlers } from './handlers';

/** In characters of JSON: some 6,000 buffers. Drawing more would stall the editor. */
const MAX_MODEL_SIZE = 1_000_000;

export function diagramRequests(debug: Debugger): Handlers {
  const diagrams = new Diagrams(() => debug.machine);
  debug.observe(diagrams);
  return {
    'bachpoint/diagram': (query) => {
      if (!DIAGRAM_NAMES.includes(query.name)) {
        throw new RequestFailure(
          `there is no diagram ${JSON.stringify(query.name)}; try ${alternatives(DIAGRAM_NAMES)}`,
        );
      }
      const answer = diagrams.answer(query);
      if (JSON.stringify(answer).length <= MAX_MODEL_SIZE) return answer;
      throw new RequestFailure('there is too much to draw, but the views have the same tables');
    },
  };
}
