// The kernel's tables, as data and as trees.
import type { Debugger, TablePicture } from '../engine/debug';
import { alternatives } from '../engine/suggest';
import { RequestFailure, type Handlers } from './handlers';

export function viewRequests({ views }: Debugger): Handlers {
  function pictureOf(table: string): TablePicture {
    const picture = views.pictureOf(table);
    if (picture) return picture;
    const known = alternatives(views.tables.map(({ name }) => name));
    throw new RequestFailure(`there is no table ${JSON.stringify(table)}; try ${known}`);
  }

  return {
    'bachpoint/state': ({ table }) => ({ rows: pictureOf(table).data() }),
    'bachpoint/details': ({ table, id }) => ({ nodes: pictureOf(table).details(id) }),
    'bachpoint/views': ({ tables }) => ({
      views: Object.fromEntries(
        tables.flatMap((table) => {
          const lines = views.linesOf(table);
          return lines ? [[table, lines]] : [];
        }),
      ),
    }),
  };
}
