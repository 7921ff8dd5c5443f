// The pragmas by which a source file sets up its own machine.
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import { parseSettings, SETTINGS } from '../settings';
import { splitPairs, unquote, type Fields } from './fields';
import { DISK_FIELDS, parseDisk, parseFileRequest, type FileRequest, type Setup } from './setup';

export interface PragmaKind {
  readonly example: string;
  readonly meaning: string;
  /** Its keys, if it takes key=value pairs. */
  readonly fields?: Fields;
  interpret(text: string): Setup | Refusal;
}

export const PRAGMAS: Readonly<Record<string, PragmaKind>> = {
  machine: {
    example: 'buffers=12 hashQueues=4',
    meaning: 'Settings of the machine.',
    fields: SETTINGS,
    interpret: (text) => chain(chain(splitPairs(text, 'pragma'), parseSettings), (machine) => ({ machine })),
  },
  disk: {
    example: 'unit=1 fs=s5 blocks=2048 mount=/mnt',
    meaning: 'Attaches a new disk, or an image.',
    fields: DISK_FIELDS,
    interpret: (text) => chain(chain(splitPairs(text, 'pragma'), parseDisk), (disk) => ({ disks: [disk] })),
  },
  copy: {
    example: '"data.txt"',
    meaning: 'Copies a host file or folder into the guest.',
    interpret: (text) => chain(fileRequest('copy', text), (request) => ({ copy: [request] })),
  },
  program: {
    example: '"child.c"',
    meaning: 'Compiles another program, and installs it in the guest.',
    interpret: (text) => chain(fileRequest('program', text), (request) => ({ programs: [request] })),
  },
  break: {
    example: '"getblk situation 3"',
    meaning: 'Sets an algorithm breakpoint whenever this file is debugged.',
    interpret: (text) => chain(quotedTexts('break', text), (breakpoints) => ({ breakpoints })),
  },
};

export function interpretPragma({ name, text }: { name: string; text: string }): Setup | Refusal {
  return PRAGMAS[name].interpret(text.trim());
}

/** Goes on with a value, or passes a refusal along. */
export function chain<Value, Result>(value: Value | Refusal, next: (value: Value) => Result): Result | Refusal {
  return isRefusal(value) ? value : next(value);
}

/** `"PATH"`, `"PATH=GUESTPATH"` or `"PATH" "GUESTPATH"`. */
function fileRequest(name: string, text: string): FileRequest | Refusal {
  return chain(quotedTexts(name, text), ([from, to, ...more]) => {
    if (more.length > 0) return { refused: `#pragma ${name} takes a host path, and at most a guest path after it` };
    return to === undefined ? parseFileRequest(from) : { from, to };
  });
}

const QUOTED = /"((?:[^"\\]|\\.)+)"/g;

function quotedTexts(name: string, text: string): string[] | Refusal {
  const texts = [...text.matchAll(QUOTED)].map(([, inside]) => unquote(inside));
  const sound = texts.length > 0 && /^[\s=]*$/.test(text.replace(QUOTED, ''));
  return sound
    ? texts
    : { refused: `#pragma ${name} takes text in double quotes, as in #pragma ${name} ${PRAGMAS[name].example}` };
}
