// The request behind the diagrams. Their models are the engine's plain data, and only their types are taken from it.
import type { DiagramAnswer, DiagramQuery } from '../engine/diagrams';

export type * from '../engine/diagrams';

declare module './protocol' {
  interface Requests {
    /** The model of one diagram at the present stop. */
    'bachpoint/diagram': { arguments: DiagramQuery; body: DiagramAnswer };
  }
}
