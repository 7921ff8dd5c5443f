// Words the linker's errors.
import { HeaderIndex } from '../headers/header-index';
import type { Library, LinkError } from '../link';
import { type Diagnostic, type Note, plainLocation } from './diagnostic';
import { didYouMean } from './suggest';

const ABSENT_FAMILIES: readonly (readonly [RegExp, string])[] = [
  [/^(pthread|thrd|mtx|cnd|omp)_/, 'threads are not supported; use fork'],
  [/^(getch|getche|clrscr|kbhit|gotoxy|Sleep|\w+_s)$/, 'it belongs to Windows, and the guest is a UNIX'],
];

export function describeLinkError(error: LinkError, library: Library): Diagnostic {
  const [message, ...notes] = explain(error, library);
  return { severity: 'error', message, location: error.location && plainLocation(error.location), notes };
}

function explain(error: LinkError, library: Library): [message: string, ...notes: Note[]] {
  const { name } = error;
  if (error.kind === 'too-large') return [`the program does not fit in memory; the largest thing in it is '${name}'`];
  if (error.kind === 'duplicate') {
    const location = error.previous && plainLocation(error.previous);
    return [`multiple definition of '${name}'`, { message: 'first defined here', location }];
  }
  const message = `undefined reference to '${name}'`;
  if (name === 'main')
    return [message, { message: 'a C program starts at main; only a .guest script does without one' }];
  const index = new HeaderIndex(library);
  if (index.macro(name))
    return [message, { message: `'${name}' is a macro, and needs '#include <${index.headerOf(name)}>'` }];
  const reason = ABSENT_FAMILIES.find(([pattern]) => pattern.test(name))?.[1];
  if (reason) return [message, { message: `Bachpoint's C library has no '${name}': ${reason}` }];
  const suggestion = didYouMean(name, library.exports.keys());
  return [message + suggestion, { message: `neither the program's files nor Bachpoint's C library define '${name}'` }];
}
