// From where a user asks for a breakpoint to the marks, addresses or data that it stands on.
import { signalNumbered } from '../../../abi/signals';
import { SYSCALLS, type SyscallName } from '../../../abi/syscalls';
import type { DebugInfo } from '../../../compiler';
import { sizeOf } from '../../../compiler/types/types';
import { isRefusal, type Refusal } from '../../../kernel/fs/bytes';
import type { Formats } from '../../../kernel/observe/formats';
import type { Frame } from '../../../kernel/observe/probe';
import { psig } from '../../../kernel/process/psig';
import { listingUri, routineListedAt, TABLES } from '../../catalogue';
import { EVERY_FAILURE, resolveName, type KernelPlace } from '../../catalogue-names';
import type { Machine } from '../../machine';
import type { StopReason } from '../stop';
import { formatsOf } from '../values/kernel-values';
import { MAX_WATCHED_BYTES, RowWatch, VariableWatch, type Watched, type WatchedVariable } from './changes';

export type Where =
  | { readonly kind: 'line'; readonly uri: string; readonly line: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'variable'; readonly variable: WatchedVariable | undefined }
  | { readonly kind: 'failed-call' | 'fatal-signal' };

export interface GuestPlace {
  readonly debug: DebugInfo;
  readonly address: number;
}

export interface Site {
  readonly reason: StopReason;
  readonly kernel?: readonly KernelPlace[];
  readonly guest?: readonly GuestPlace[];
  readonly watched?: Watched;
  /** The kernel values that its condition may name. */
  readonly formats?: Formats;
  /** Narrows it to some of the times that its mark is reached. */
  readonly applies?: (machine: Machine, frame: Frame) => boolean;
  /** Where an editor should draw it. */
  readonly place?: { readonly uri: string; readonly line: number };
}

export interface Programs {
  /** Absent until they have been compiled. */
  readonly all?: readonly DebugInfo[];
  /** The same for every URI of one file. */
  readonly keyOf: (uri: string) => string;
}

export function findSite(where: Where, programs: Programs): Site | Refusal {
  switch (where.kind) {
    case 'line':
      return listingSite(where.uri, where.line) ?? lineSite(where.uri, where.line, programs);
    case 'name':
      return namedSite(where.name, programs.all ?? []);
    case 'variable':
      return variableSite(where.variable);
    case 'failed-call':
      return kernelSite('exception', EVERY_FAILURE);
    case 'fatal-signal': {
      const { routine } = psig;
      const marks = [...routine.marks.values()].filter(({ label }) => label === 'fatal');
      return {
        ...kernelSite(
          'exception',
          marks.map((mark) => ({ routine, mark })),
        ),
        applies: isFault,
      };
    }
  }
}

/** A signal that one process sends to end another is the program's own business. */
export function isFault({ kernel }: Machine, { pid, values }: Frame): boolean {
  const hasReason = kernel.processes.get(pid)?.signals.next()?.origin.reason !== undefined;
  return hasReason || signalNumbered(Number(values.signal))?.action === 'core';
}

function kernelSite(reason: StopReason, kernel: readonly KernelPlace[]): Site {
  const formats: Formats = Object.assign({}, ...kernel.map(formatsAt));
  const [{ routine, mark }] = kernel;
  const place = kernel.length === 1 ? { uri: listingUri(routine), line: mark.line } : undefined;
  return { reason, kernel, formats, place };
}

/** On entry, a system call has only its arguments. */
function formatsAt({ routine, mark }: KernelPlace): Formats {
  if (routine.kind !== 'syscall' || mark !== routine.entry) return routine.values;
  const names = Object.keys(SYSCALLS[routine.name as SyscallName].parameters);
  return Object.fromEntries(names.map((name) => [name, routine.values[name]]));
}

function listingSite(uri: string, line: number): Site | Refusal | undefined {
  const routine = routineListedAt(uri);
  if (!routine) return undefined;
  const mark = [...routine.marks.values()].find((each) => each.line >= line);
  if (!mark) return { refused: `${routine.name} has no line to stop at from here on` };
  return kernelSite('breakpoint', [{ routine, mark }]);
}

function lineSite(uri: string, line: number, { all, keyOf }: Programs): Site | Refusal {
  if (!all) return { refused: 'the program has not been compiled yet' };
  const key = keyOf(uri);
  const found = all.flatMap((debug) => {
    const known = debug.sources.find((source) => keyOf(source.uri) === key)?.uri ?? uri;
    return debug.sourceText(known) === undefined ? [] : [{ debug, ...debug.breakpointAt(known, line) }];
  });
  if (found.length === 0) return { refused: 'this file is not part of the program' };
  const first = Math.min(...found.map((each) => each.line ?? Infinity));
  const guest = found.flatMap(({ debug, line, addresses = [] }) =>
    line === first ? addresses.map((address) => ({ debug, address })) : [],
  );
  if (guest.length === 0) return { refused: 'the program has no code on this line or below it' };
  return { reason: 'breakpoint', guest, place: { uri, line: first } };
}

function namedSite(name: string, programs: readonly DebugInfo[]): Site | Refusal {
  const functions = programs.flatMap((debug) => debug.functions.map((symbol) => ({ debug, symbol })));
  const named = resolveName(name, [...new Set(functions.map(({ symbol }) => symbol.name))]);
  if (isRefusal(named)) return named;
  if (named.kind === 'kernel') return kernelSite('function breakpoint', named.places);
  if (named.kind === 'row') {
    const [table] = TABLES.filter((each) => each.name === named.table);
    return { reason: 'data breakpoint', watched: new RowWatch(table, named.key), formats: formatsOf(table) };
  }
  const guest = functions.flatMap(({ debug, symbol }) => {
    const address = symbol.name === named.name ? debug.bodyOf(symbol) : undefined;
    return address === undefined ? [] : [{ debug, address }];
  });
  if (guest.length === 0) return { refused: `${named.name} has no source to stop in` };
  return { reason: 'function breakpoint', guest, place: guest[0].debug.placeAt(guest[0].address) };
}

function variableSite(variable: WatchedVariable | undefined): Site | Refusal {
  if (!variable) return { refused: 'this variable belonged to an earlier run' };
  if (sizeOf(variable.object.type) > MAX_WATCHED_BYTES) {
    return { refused: `a data breakpoint watches at most ${MAX_WATCHED_BYTES} bytes; choose a member or an element` };
  }
  return { reason: 'data breakpoint', watched: new VariableWatch(variable) };
}
