// The diagrams' models, for a client to draw.
import type { Debugger } from '../engine/debug';
import { DIAGRAM_NAMES, Diagrams } from '../engine/diagrams';
import { alternatives } from '../engine/suggest';
import { RequestFailure, type Handlers } from './handlers';

export function diagramRequests(debug: Debugger): Handlers {
  const diagrams = new Diagrams(() => debug.machine);
  debug.observe(diagrams);
  return {
    'bachpoint/diagram': (query) => {
      if (DIAGRAM_NAMES.includes(query.name)) return diagrams.answer(query);
      throw new RequestFailure(`there is no diagram ${JSON.stringify(query.name)}; try ${alternatives(DIAGRAM_NAMES)}`);
    },
  };
}
