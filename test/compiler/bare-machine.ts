// Compiles and runs programs with no kernel and hardly a library, to try the code generator and the linker alone.
import { decodeExecutable } from '../../src/abi/executable';
import { compileUnit } from '../../src/compiler';
import { generateObject } from '../../src/compiler/codegen';
import { type Library, link, makeLibrary, type Program } from '../../src/compiler/link';
import { Trap } from '../../src/hardware/cpu';
import { Access } from '../../src/hardware/page-table';
import { Board } from '../hardware/cpu/board';

const NO_HEADERS = { headers: new Map<string, string>(), headerIndex: '' };

export function objectOf(text: string, uri = 'file:///main.c') {
  const { unit, diagnostics } = compileUnit({ source: { uri, text }, library: NO_HEADERS });
  if (!unit) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return generateObject(unit);
}

const STARTER = `void __libc_start(long *stack, int (*main)()) {
  __builtin_syscall(60, main());
}`;

export function libraryOf(...texts: string[]): Library {
  const objects = [STARTER, ...texts].map((text, index) => objectOf(text, `bachpoint:/libc/${index}.c`));
  return makeLibrary({ ...NO_HEADERS, objects });
}

export function linkTexts(texts: string[], library = libraryOf()) {
  return link(
    texts.map((text, index) => objectOf(text, `file:///${index}.c`)),
    library,
  );
}

export function programOf(text: string, library = libraryOf()): Program {
  const { program, errors } = link([objectOf(text)], library);
  if (!program) throw new Error(errors.map(({ kind, name }) => `${kind} ${name}`).join('\n'));
  return program;
}

export function load({ executable }: Program): Board {
  const { entry, segments } = decodeExecutable(executable)!;
  const board = new Board(entry);
  for (const { address, size, fileOffset, fileSize, ...rights } of segments) {
    const access = Access.Read | (rights.writable ? Access.Write : 0) | (rights.executable ? Access.Execute : 0);
    board.regions.push({ address, size, access });
    board.write(address, executable.subarray(fileOffset, fileOffset + fileSize));
  }
  return board;
}

/** What `main` returns. */
export function statusOf(program: Program): number {
  const board = load(program);
  const trap = board.run(10_000_000);
  if (trap !== Trap.Syscall)
    throw new Error(`trap ${trap} at ${JSON.stringify(program.debug.placeAt(board.context.pc))}`);
  return board.context.argumentLow(0);
}
