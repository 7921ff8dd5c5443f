// launch.json: its JSON schema, for the manifest, and the reading of it, for the adapter.
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import { parseSettings, SETTINGS } from '../settings';
import { EXPLORE_FIELDS } from './exploring';
import { jsonSchemaOf, splitPairs } from './fields';
import { chain } from './pragmas';
import {
  DISK_FIELDS,
  parseDisk,
  parseFileRequest,
  parseSave,
  type FileRequest,
  type SaveRequest,
  type Setup,
} from './setup';

/** Paths are the host's, as the user wrote them. */
/** As the program to launch, this means the guest's own shell and no file of the host's. */
export const SHELL = '/bin/sh';

export interface LaunchOptions {
  /** The first is the program's main file, a shell script, or `SHELL`. */
  readonly files: readonly string[];
  /** The file is a shell script, even if its name does not end in .sh. */
  readonly isScript?: boolean;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** `NAME` or `NAME=VALUE`. */
  readonly defines: readonly string[];
  readonly includeFolders: readonly string[];
  readonly setup: Setup;
  readonly save: readonly SaveRequest[];
}

const texts = (description: string): object => ({ type: 'array', items: { type: 'string' }, description });

export const LAUNCH_PROPERTIES = {
  program: {
    type: 'string',
    description: 'The .guest script, .c file or .sh script to run, /bin/sh for a shell, or a .replay file.',
    default: '${file}',
  },
  sources: texts('More .c files to link with the program.'),
  args: texts("The program's arguments."),
  env: { type: 'object', additionalProperties: { type: 'string' }, description: "Added to the guest's environment." },
  stdin: {
    type: 'string',
    description: 'The standard input, in place of the terminal: the path of a file, or else the text itself.',
  },
  stopOnEntry: { type: 'boolean', description: 'Stop before the first statement.', default: false },
  replay: {
    type: 'string',
    description: 'A file from `bachpoint explore --out`. The run follows it, and stops at its failure.',
  },
  explore: {
    ...jsonSchemaOf(EXPLORE_FIELDS),
    description: 'Search the schedules or the crashes, in place of running.',
  },
  defines: texts('Macros to define, each NAME or NAME=VALUE.'),
  includeFolders: texts('Folders to search for #include files.'),
  machine: { ...jsonSchemaOf(SETTINGS), description: 'Settings of the machine. They override #pragma machine.' },
  disks: {
    type: 'array',
    items: jsonSchemaOf(DISK_FIELDS, ['unit']),
    description: 'Disks to attach: new ones, or images.',
  },
  copy: texts('Host files and folders to copy in, each PATH or PATH=GUESTPATH.'),
  programs: texts('Other programs to compile and install, each PATH or PATH=GUESTPATH.'),
  save: {
    type: ['object', 'array'],
    additionalProperties: { type: 'string' },
    items: { type: 'string' },
    description: 'Disks to write to the host when the run ends, as {"1": "out.img"} or ["1=out.img"].',
  },
};

/** Reads all but `stdin`, `stopOnEntry`, `replay` and `explore`, which are the adapter's own. */
export function readLaunchOptions(json: Readonly<Record<string, unknown>>): LaunchOptions | Refusal {
  const refusals: Refusal[] = [];
  function read<Value>(key: string, parse: (given: unknown) => Value | Refusal): Value | undefined {
    const value = json[key] === undefined || json[key] === null ? undefined : parse(json[key]);
    if (!isRefusal(value)) return value;
    refusals.push({ refused: `"${key}" in the launch configuration: ${value.refused}` });
    return undefined;
  }
  const readList = <Value>(key: string, parse: (given: unknown) => Value | Refusal): Value[] =>
    read(key, (given) => listOf(given, parse)) ?? [];
  const fileRequest = (given: unknown): FileRequest | Refusal => chain(textOf(given), parseFileRequest);

  const options: LaunchOptions = {
    files: [...readList('program', textOf), ...readList('sources', textOf)],
    args: readList('args', textOf),
    env: read('env', environmentOf) ?? {},
    defines: readList('defines', textOf),
    includeFolders: readList('includeFolders', textOf),
    setup: {
      machine: read('machine', (given) => chain(pairsOf(given), parseSettings)),
      disks: readList('disks', (given) => chain(pairsOf(given), parseDisk)),
      copy: readList('copy', fileRequest),
      programs: readList('programs', fileRequest),
    },
    save: read('save', savesOf) ?? [],
  };
  if (options.files.length === 0) refusals.push({ refused: 'the launch configuration names no "program" to run' });
  return refusals.at(0) ?? options;
}

/** One item may stand without its brackets. */
function listOf<Value>(given: unknown, parse: (item: unknown) => Value | Refusal): Value[] | Refusal {
  const values = [given].flat().map(parse);
  return values.find(isRefusal) ?? (values as Value[]);
}

function textOf(given: unknown): string | Refusal {
  if (typeof given === 'string' || typeof given === 'number') return String(given);
  return { refused: `expected text, not ${JSON.stringify(given)}` };
}

/** An object, or the text that the flag of the same meaning takes. */
function pairsOf(given: unknown): (readonly [string, unknown])[] | Refusal {
  if (typeof given === 'string') return splitPairs(given, 'flag');
  const isObject = typeof given === 'object' && given !== null && !Array.isArray(given);
  return isObject ? Object.entries(given) : { refused: `expected an object, not ${JSON.stringify(given)}` };
}

function environmentOf(given: unknown): Record<string, string> | Refusal {
  return chain(pairsOf(given), (pairs) =>
    chain(
      listOf(
        pairs.map(([, value]) => value),
        textOf,
      ),
      (values) => Object.fromEntries(pairs.map(([name], index) => [name, values[index]])),
    ),
  );
}

function savesOf(given: unknown): SaveRequest[] | Refusal {
  const items =
    Array.isArray(given) || typeof given !== 'object'
      ? given
      : Object.entries(given ?? {}).map((pair) => pair.join('='));
  return listOf(items, (item) => chain(textOf(item), parseSave));
}
