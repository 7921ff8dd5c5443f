// The kinds of damage that fsck knows, and the report that gathers them.
import { quoted } from '../../../../abi/text';

interface Kind {
  readonly dangerous: boolean;
  readonly explanation: string;
  readonly remedy: string;
}

/** What a crash may leave even when the kernel writes in a safe order. */
function harmless(explanation: string, remedy: string): Kind {
  return { dangerous: false, explanation, remedy };
}

/** What loses data, or mixes up files. A crash alone should never cause it. */
function dangerous(explanation: string, remedy: string): Kind {
  return { dangerous: true, explanation, remedy };
}

const REBUILD = 'Rebuild the record of free space from the inodes.';

const FINDING_KINDS = {
  unreadable: dangerous('Without a sound superblock nothing else on the disk can be found.', 'None is known.'),
  'bad-superblock': dangerous('Everything else on the disk is found from the superblock.', 'Write the mended one.'),
  'not-clean': harmless('Whatever was still in the buffer cache never reached the disk.', 'Mark it clean.'),
  'bad-root': dangerous(
    'Every path starts at the root directory.',
    'Make a new root; what the old one held goes to /lost+found.',
  ),
  'bad-inode': dangerous('The kernel cannot tell what its other fields mean.', 'Free the inode.'),
  'bad-inode-field': dangerous('Another system would misread the file.', 'Clear the field.'),
  'bad-resize-inode': harmless(
    'Only a tool that makes the volume larger reads it.',
    'Free it, and the blocks that it kept.',
  ),
  'bad-symlink': harmless(
    'A link is made in several writes, and its target was not among those done.',
    'Free the inode.',
  ),
  'bad-block-number': dangerous(
    "Writing there would fail, or overwrite the file system's own tables.",
    'Leave a hole in the file.',
  ),
  'duplicate-block': dangerous(
    'The block was given out again before its first owner was written, so a write to one file changes the other.',
    'Give the second claimant a copy, or a hole if there is no room.',
  ),
  'bad-attribute-block': dangerous('Removing the file would free a block that is not its own.', 'Drop the attributes.'),
  'wrong-attribute-count': harmless('The block would be freed too early, or never.', 'Store the true count.'),
  'unannounced-large-file': harmless('An older driver would see only part of its size.', 'Set the feature.'),
  'wrong-size': harmless(
    'The blocks and the size reach the disk in separate writes.',
    'Make the size cover the blocks.',
  ),
  'wrong-block-count': harmless(
    'The inode and its indirect blocks reach the disk in separate writes.',
    'Store the true count.',
  ),
  'wrong-directory-size': harmless('A directory is whole entries from start to end.', 'Write the directory again.'),
  'bad-entry': dangerous('No path can reach what the entry named.', 'Remove the entry.'),
  'entry-out-of-range': dangerous('The name leads to no file.', 'Remove the entry.'),
  'entry-to-free-inode': dangerous(
    'The next file to get that inode would appear under this name too.',
    'Remove the entry.',
  ),
  'wrong-entry-type': harmless(
    'Programs that trust readdir would take it for another kind of file.',
    "Store the inode's type.",
  ),
  'bad-dots': dangerous('Relative paths depend on "." and "..".', 'Write the two entries again.'),
  'wrong-parent': harmless(
    'Moving a directory changes its name and its ".." in separate writes.',
    'Point ".." at the parent.',
  ),
  'directory-link': harmless(
    'A directory has one parent; a second name is left by a rename cut short, or by link.',
    'Remove the extra name.',
  ),
  orphan: harmless(
    'The inode reached the disk and its name did not, or the name went first.',
    'Name it by its number in /lost+found.',
  ),
  unreferenced: harmless(
    'It was being made or removed, or was open after its last unlink.',
    'Free the inode and its blocks.',
  ),
  'link-count-high': harmless('The file would never be freed.', 'Store the true count.'),
  'link-count-low': dangerous('The file would be freed while it still has a name.', 'Store the true count.'),
  'bad-free-list': harmless('The list on the disk is stale once its link blocks have been given out.', REBUILD),
  'used-block-free': harmless('Unless fsck runs first, it would be given to a second file.', REBUILD),
  'missing-block': harmless('The space could never be used again.', REBUILD),
  'wrong-bitmap': harmless('The bitmap and the inodes reach the disk in separate writes.', REBUILD),
  'wrong-free-count': harmless('The totals are kept in memory and written only now and then.', 'Store the true count.'),
  'no-room': dangerous('The repair needs a free inode or block.', 'Remove a file, then check again.'),
} as const satisfies Record<string, Kind>;

export type FindingKind = keyof typeof FINDING_KINDS;

export interface Finding extends Kind {
  readonly kind: FindingKind;
  /** What is wrong and where, in a sentence. `explanation` says why it matters, and `remedy` what a repair does. */
  readonly text: string;
  readonly ino?: number;
  readonly repairable: boolean;
}

/** Of each kind; the rest are only counted. */
const MAX_LISTED = 100;
const MAX_NUMBERS_SHOWN = 5;

export function finding(kind: FindingKind, text: string, ino?: number): Finding {
  return { kind, text, ino, ...FINDING_KINDS[kind], repairable: kind !== 'unreadable' && kind !== 'no-room' };
}

export class Report {
  private readonly noted: { kind: FindingKind; text: string; ino?: number }[] = [];
  private readonly counts = new Map<FindingKind, number>();

  get isEmpty(): boolean {
    return this.counts.size === 0;
  }

  add(kind: FindingKind, sentence: string): void {
    if (this.admits(kind)) this.noted.push({ kind, text: sentence });
  }

  /** The inode becomes the subject of the sentence once its path is known. */
  addForInode(kind: FindingKind, ino: number, predicate: string): void {
    if (this.admits(kind)) this.noted.push({ kind, text: predicate, ino });
  }

  /** One finding for all the numbers, if there are any. */
  addForAll(kind: FindingKind, numbers: Tally, predicate: string): void {
    if (numbers.count > 0) this.add(kind, `${predicate}: ${numbers.describe()}.`);
  }

  compareCount(what: string, recorded: number, actual: number, where = 'The superblock'): void {
    if (recorded !== actual)
      this.add('wrong-free-count', `${where} counts ${recorded} ${what}, and there are ${actual}.`);
  }

  findings(pathOf: (ino: number) => string | undefined): Finding[] {
    const findings = this.noted.map(({ kind, text, ino }) => {
      if (ino === undefined) return finding(kind, text);
      const path = pathOf(ino);
      return finding(kind, `Inode ${ino}${path === undefined ? '' : ` (${quoted(path)})`} ${text}.`, ino);
    });
    for (const [kind, count] of this.counts) {
      if (count > MAX_LISTED) findings.push(finding(kind, `There are ${count - MAX_LISTED} more of the kind ${kind}.`));
    }
    return findings;
  }

  private admits(kind: FindingKind): boolean {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    return count <= MAX_LISTED;
  }
}

/** Counts blocks or inodes that share a fault, and keeps the first few. */
export class Tally {
  count = 0;
  private readonly first: number[] = [];

  constructor(private readonly noun: string) {}

  add(number: number): void {
    if (this.count++ < MAX_NUMBERS_SHOWN) this.first.push(number);
  }

  describe(): string {
    const more = this.count - this.first.length;
    return `${this.noun}${this.count > 1 ? 's' : ''} ${this.first.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
  }
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
