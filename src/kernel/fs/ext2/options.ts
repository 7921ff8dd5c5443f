// ext2's mount options. Those that are not given come from the superblock.
import { quoted } from '../../../abi/text';
import type { Refusal } from '../bytes';
import { DEFAULT_GRPID, ON_ERROR, type Superblock } from './format';

export interface Options {
  readonly errors: keyof typeof ON_ERROR;
  /** A new file takes its directory's group, as on BSD, and not that of its maker. */
  readonly grpid: boolean;
  readonly preallocates: boolean;
  /** Who may use the reserved blocks, beside root. */
  readonly resuid: number;
  readonly resgid: number;
}

const CHOICES: ReadonlyMap<string, Partial<Options>> = new Map<string, Partial<Options>>([
  ['errors=continue', { errors: 'continue' }],
  ['errors=remount-ro', { errors: 'remount-ro' }],
  ['errors=panic', { errors: 'panic' }],
  ['grpid', { grpid: true }],
  ['bsdgroups', { grpid: true }],
  ['nogrpid', { grpid: false }],
  ['sysvgroups', { grpid: false }],
  ['reservation', { preallocates: true }],
  ['noreservation', { preallocates: false }],
]);

/** A remount keeps what it does not change of the options `before`. */
export function parseOptions(text: string, superblock: Superblock, before?: Options): Options | Refusal {
  const behaviours = Object.keys(ON_ERROR) as Options['errors'][];
  const options: Options = {
    errors: behaviours.find((name) => ON_ERROR[name] === superblock.onError) ?? 'continue',
    grpid: (superblock.defaultOptions & DEFAULT_GRPID) !== 0,
    preallocates: true,
    resuid: superblock.reservedUid,
    resgid: superblock.reservedGid,
    ...before,
  };
  for (const option of text.split(',').filter((word) => word !== '')) {
    const id = /^(res[ug]id)=(\d+)$/.exec(option);
    const choice = id ? { [id[1]]: Number(id[2]) } : CHOICES.get(option);
    if (!choice) {
      const known = [...CHOICES.keys(), 'resuid=N', 'resgid=N'].join(', ');
      return { refused: `ext2 has no option ${quoted(option)}; it has ${known}` };
    }
    Object.assign(options, choice);
  }
  return Object.freeze(options);
}
