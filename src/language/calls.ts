// The call that the cursor is in, found from the tokens alone, since it is usually half typed.
import type { Position } from 'vscode-languageserver';
import { type SyscallDeclaration, SYSCALLS } from '../abi/syscalls';
import type { Entity } from '../compiler/observer';
import { headerNameOf } from '../compiler/source/uri';
import type { Analysis } from './analysis';
import { startOf } from './places';

export interface OpenCall {
  readonly callee: Entity;
  /** Counted from 0. */
  readonly argument: number;
}

export function callAt(analysis: Analysis, position: Position): OpenCall | undefined {
  const tokens = analysis.tokensBefore(position);
  let depth = 0;
  let argument = 0;
  for (let index = tokens.length - 1; index > 0; index--) {
    const { text, kind } = tokens[index];
    if (kind !== 'punctuator') continue;
    if (text === ';') return undefined;
    if (text === ',' && depth === 0) argument++;
    if (')]}'.includes(text)) depth++;
    if (!'([{'.includes(text) || depth-- > 0) continue;
    const name = tokens[index - 1];
    const callee = text === '(' && name.kind === 'name' ? analysis.mentionAt(startOf(name))?.entity : undefined;
    if (callee) return { callee, argument };
    // These brackets only group, so the call is further out.
    depth = argument = 0;
  }
  return undefined;
}

export interface Syscall {
  readonly name: string;
  readonly declaration: SyscallDeclaration;
}

/** The system call that a function of the library makes. A script's own `read` is none. */
export function syscallOf(entity: Entity): Syscall | undefined {
  if (entity.kind !== 'function' || headerNameOf(entity.location.source.uri) === undefined) return undefined;
  return syscallNamed(entity.name);
}

export function syscallNamed(cName: string): Syscall | undefined {
  const calls = Object.entries<SyscallDeclaration>(SYSCALLS);
  const found = calls.find(([name, call]) => call.header !== undefined && (call.cName ?? name) === cName);
  return found && { name: found[0], declaration: found[1] };
}
