// The code that the linker adds to every program: its entry point, and the way back from a signal handler.
import { encode, encodeEnter, FRAME_BASE, INSTRUCTION_SIZE, Operation, SLOT_SIZE } from '../../abi/instructions';
import { SIGNAL_RETURN, SIGRETURN } from '../../abi/intrinsics';
import { NO_DEBUG } from '../debug/records';
import type { ObjectFile, ObjectSymbol, Relocation } from './object';

export const ENTRY = '_start';
/** Runs the constructors, arranges for the destructors, and calls `main`. Only a program with either has one. */
const MAIN_WRAPPER = '__main';
const FRAME_SIZE = 8 * SLOT_SIZE;

/** An instruction's first word, and its immediate: a number, or the name whose address it is. */
type Instruction = readonly [word: number, immediate?: number | string];

export interface Hooks {
  readonly constructors: readonly string[];
  /** In the order of registering, which is the reverse of running. */
  readonly destructors: readonly string[];
}

/** Its first symbol is the entry point. */
export function startupObject(hooks: Hooks): ObjectFile {
  const hasHooks = hooks.constructors.length + hooks.destructors.length > 0;
  const functions: Record<string, Instruction[]> = {
    [ENTRY]: [
      [encodeEnter([]), FRAME_SIZE],
      // Register 0 holds the stack pointer as it was, which is where argc stands.
      [encode(Operation.Load32, 2, FRAME_BASE)],
      [encode(Operation.Move32, 3)],
      [encode(Operation.Address, 4), hasHooks ? MAIN_WRAPPER : 'main'],
      [encode(Operation.Call, 2), '__libc_start'],
      [encode(Operation.Illegal)],
    ],
    [SIGNAL_RETURN]: [[encode(Operation.BareSyscall), SIGRETURN], [encode(Operation.Illegal)]],
    [MAIN_WRAPPER]: mainWrapper(hooks),
  };
  const used = Object.values(functions).flatMap((code) => code.map(([, immediate]) => immediate));
  const names = [...new Set([...Object.keys(functions), ...used.filter((name) => typeof name === 'string')])];
  const symbols = names.map((name) =>
    Object.hasOwn(functions, name) ? assemble(name, functions[name], names) : { name, binding: 'global' as const },
  );
  return { uri: '', symbols, debug: NO_DEBUG };
}

function mainWrapper({ constructors, destructors }: Hooks): Instruction[] {
  return [
    // Taken as 64 bits each, argc, argv and envp stand in registers 2 to 7 just as a call wants them.
    [encodeEnter([true, true, true]), FRAME_SIZE],
    ...destructors.flatMap((name): Instruction[] => [
      [encode(Operation.Address, 8), name],
      [encode(Operation.Call, 8), 'atexit'],
    ]),
    ...[...constructors, 'main'].map((name): Instruction => [encode(Operation.Call, 2), name]),
    [encode(Operation.Return)],
  ];
}

function assemble(name: string, code: readonly Instruction[], names: readonly string[]): ObjectSymbol {
  const words = code.flatMap(([word, immediate]) => [word, typeof immediate === 'number' ? immediate : 0]);
  const bytes = new Uint8Array(Int32Array.from(words).buffer);
  const relocations = code.flatMap(([, immediate], index): Relocation[] =>
    typeof immediate === 'string' ? [[index * INSTRUCTION_SIZE + 4, names.indexOf(immediate)]] : [],
  );
  const piece = { section: 'code' as const, size: bytes.length, alignment: INSTRUCTION_SIZE, bytes, relocations };
  return { name, binding: name === SIGNAL_RETURN ? 'global' : 'local', piece };
}

/** Gives each constructor and destructor, which may be static, an external name that the startup code can use. */
export function nameHooks(objects: readonly ObjectFile[]): { objects: ObjectFile[]; hooks: Hooks } {
  const found: ObjectSymbol[] = [];
  const renamed = objects.map((object, unit) => {
    const symbols = object.symbols.map((symbol) => {
      if (symbol.beforeMain === undefined && symbol.afterMain === undefined) return symbol;
      const isStatic = symbol.binding === 'local';
      found.push(isStatic ? { ...symbol, name: `${symbol.name}.${unit}`, binding: 'global' } : symbol);
      return found[found.length - 1];
    });
    return { ...object, symbols };
  });
  const inOrder = (key: 'beforeMain' | 'afterMain'): string[] =>
    found
      .filter((symbol) => symbol[key] !== undefined)
      .sort((one, other) => (one[key] ?? 0) - (other[key] ?? 0))
      .map(({ name }) => name);
  return { objects: renamed, hooks: { constructors: inOrder('beforeMain'), destructors: inOrder('afterMain') } };
}
