// The tables as trees, with what has changed since the previous stop.
import type { Kernel } from '../../kernel/kernel';
import type { Datum } from '../../kernel/observe/formats';
import type { Branch, Detail, Row, Table } from '../../kernel/observe/table';
import { describeChange, rowBreakpoint } from './breakpoints/rows';

/** The adapter's protocol says what each field means. */
export interface TreeLine {
  readonly id: string;
  readonly label: string;
  readonly verbatim?: boolean;
  readonly description?: string;
  readonly icon?: string;
  readonly row?: string;
  readonly changed?: string;
  readonly breakpoint?: string;
  readonly children?: readonly TreeLine[];
  readonly open?: boolean;
  readonly hasDetails?: boolean;
}

const DETAIL_SEPARATOR = '#';
/** More lines than these would stall an editor. `bachpoint/state` has every row. */
const MAX_LINES = 10_000;
const MAX_SIBLINGS = 5000;
const MAX_DESCRIPTION = 1000;

/** One table at one moment. */
export class TablePicture {
  readonly rows: ReadonlyMap<string, Row>;
  private readonly tree: readonly Branch[];
  /** By the id of their line. */
  private readonly branches = new Map<string, Branch>();

  constructor(
    readonly table: Table<Kernel>,
    kernel: Kernel,
  ) {
    this.rows = new Map(table.rows(kernel).map((row) => [row.id, row]));
    this.tree = this.register(table.tree?.(kernel) ?? [...this.rows.keys()].map((id) => ({ id, row: id })), '');
  }

  data(): Record<string, Datum>[] {
    const columns = Object.entries(this.table.columns);
    return [...this.rows.values()].map(({ cells }) =>
      Object.fromEntries(columns.map(([name, [format]]) => [name, format.datum(cells[name] as never)])),
    );
  }

  lines(before?: TablePicture, branches = this.tree, prefix = ''): TreeLine[] {
    return branches.map((branch) => {
      const id = prefix + branch.id;
      const row = branch.row === undefined ? undefined : this.rows.get(branch.row);
      const children = branch.children?.length ? this.lines(before, branch.children, `${id}/`) : undefined;
      return {
        id,
        label: branch.label ?? row?.label ?? branch.id,
        description: clip(branch.description ?? row?.description),
        icon: row?.icon,
        row: row?.id,
        changed: before && this.changeOf(id, branch, row, before),
        breakpoint: row && rowBreakpoint(this.table, row),
        children,
        open: branch.open,
        hasDetails: (row?.details && !children) || undefined,
      };
    });
  }

  /** The lines under one that `hasDetails`. Only for the picture of the present. */
  details(id: string): TreeLine[] {
    const [line, ...path] = id.split(DETAIL_SEPARATOR);
    let details: readonly Detail[] = this.rows.get(this.branches.get(line)?.row ?? line)?.details?.() ?? [];
    for (const index of path) details = details[Number(index)]?.children?.() ?? [];
    return details.map(({ label, verbatim, description, children }, index) => ({
      id: id + DETAIL_SEPARATOR + index,
      label,
      verbatim,
      description,
      hasDetails: children && true,
    }));
  }

  /** Gives as many of the branches as there is room for. A level is served before those below it. */
  private register(branches: readonly Branch[], prefix: string): Branch[] {
    const kept = branches.slice(0, Math.min(MAX_SIBLINGS, Math.max(0, MAX_LINES - this.branches.size)));
    if (kept.length < branches.length) kept.push({ id: 'more', label: `and ${branches.length - kept.length} more` });
    for (const branch of kept) this.branches.set(prefix + branch.id, branch);
    return kept.map((branch) =>
      branch.children ? { ...branch, children: this.register(branch.children, `${prefix}${branch.id}/`) } : branch,
    );
  }

  private changeOf(id: string, branch: Branch, row: Row | undefined, before: TablePicture): string | undefined {
    const earlierRow = row && before.rows.get(row.id);
    const inRow = row && (earlierRow ? describeChange(this.table, earlierRow, row) : 'new');
    const earlier = before.branches.get(id);
    if (inRow || !earlier) return inRow ?? (branch.label === undefined ? undefined : 'new');
    return earlier.description === branch.description ? undefined : `was: ${clip(earlier.description)}`;
  }
}

function clip(text: string | undefined): string | undefined {
  return text && text.length > MAX_DESCRIPTION ? `${text.slice(0, MAX_DESCRIPTION)}…` : text;
}

export class Views {
  private present = new Map<string, TablePicture>();
  private previous = new Map<string, TablePicture>();
  private isStopped = false;

  constructor(
    readonly tables: readonly Table<Kernel>[],
    private readonly kernel: () => Kernel,
  ) {}

  pictureOf(name: string): TablePicture | undefined {
    const table = this.tables.find((each) => each.name === name);
    const picture = this.present.get(name) ?? (table && new TablePicture(table, this.kernel()));
    if (picture && this.isStopped) this.present.set(name, picture);
    return picture;
  }

  linesOf(name: string): TreeLine[] | undefined {
    return this.pictureOf(name)?.lines(this.previous.get(name));
  }

  arrive(): void {
    this.isStopped = true;
  }

  /** Every table is kept, since a view that is hidden now may be shown at the next stop. */
  leave(): void {
    if (!this.isStopped) return;
    for (const { name } of this.tables) this.pictureOf(name);
    [this.previous, this.present, this.isStopped] = [this.present, new Map(), false];
  }
}
