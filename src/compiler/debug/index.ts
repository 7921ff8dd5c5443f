export type { DebugInfo, LinkedUnit, Place, ProgramSymbol, StatementPlace } from './debug-info';
export { type Frame, type MemoryReader, type ThreadState, unwind } from './unwind';
export {
  findGlobal,
  type FrameVariables,
  globalsOf,
  type GuestVariable,
  returnedValue,
  variablesOf,
} from './variables';
