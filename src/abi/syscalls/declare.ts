// How a system call is declared. Its prototype, its libc stub, its hover and its line in a trace all come from this.
import type { ErrorName } from '../errors';
import type { Struct } from '../layout';

/** What a parameter means, beyond its C type. */
export type Meaning =
  | 'number'
  | 'address'
  /** A C string, which the kernel copies in before the call begins. */
  | 'string'
  /** The same, but NULL stands for the empty string. */
  | 'optional-string'
  /** Bytes that the call reads; the next parameter counts them. */
  | 'bytes-in'
  /** Bytes that the call fills in; the result counts them. */
  | 'bytes-out'
  | 'open-flags'
  | 'mode'
  | 'signal'
  | 'descriptor-pair'
  | 'wait-status'
  | { readonly oneOf: Readonly<Record<string, number>> }
  | { readonly anyOf: Readonly<Record<string, number>> }
  | { readonly reads: Struct }
  | { readonly fills: Struct };

export interface Parameter<M extends Meaning = Meaning> {
  readonly type: string;
  readonly meaning: M;
}

export interface SyscallDeclaration {
  /** Linux's number where Linux has the call; from 1000 up where it does not. */
  readonly number: number;
  /** The guest header that has its prototype. Without one, it is libc's own business. */
  readonly header?: string;
  /** The C function, where its name is not the call's. */
  readonly cName?: string;
  readonly returns: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** How many parameters the prototype names before `...`. */
  readonly variadicAfter?: number;
  /** After a signal handler it gives EINTR even with SA_RESTART. */
  readonly neverRestarts?: boolean;
  readonly summary: string;
  /** Every error that it can give. The tests hold the kernel to this list. */
  readonly errors: readonly ErrorName[];
}

export function parameter<const M extends Meaning>(type: string, meaning: M): Parameter<M> {
  return { type, meaning };
}

export const number = (type: string): Parameter<'number'> => parameter(type, 'number');
export const int = number('int');
export const size = number('size_t');
export const string = parameter('const char *', 'string');
export const optionalString = parameter('const char *', 'optional-string');
export const mode = parameter('mode_t', 'mode');

export const reads = (struct: Struct): Parameter<{ reads: Struct }> =>
  parameter(`const struct ${struct.tag} *`, { reads: struct });
export const fills = (struct: Struct): Parameter<{ fills: Struct }> =>
  parameter(`struct ${struct.tag} *`, { fills: struct });
