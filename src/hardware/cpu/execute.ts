// The instructions that the main loop leaves: those that move the stack, trap, or miss the TLB.
import { Register } from '../../abi/frames';
import { fieldA, fieldB, fieldC, Operation, operationOf, shapeOf, WINDOW_SIZE } from '../../abi/instructions';
import { accessMemory } from './access';
import { allocate, call, callIndirect, enter, leave } from './calls';
import type { Core } from './core';
import { runIntrinsic } from './intrinsics';
import { unsigned64 } from './mmu';
import { Trap } from './trap';

export function execute(core: Core, word: number, immediate: number): Trap {
  const { registers, window } = core;
  const { words } = core.mmu;
  const operation = operationOf(word);
  const a = fieldA(word);
  switch (operation) {
    case Operation.Call:
      return call(core, immediate, 4 * a);
    case Operation.Enter:
      return enter(core, immediate, shapeOf(word));
    case Operation.Return:
      return leave(core, a);
    case Operation.CallIndirect:
      return callIndirect(core, fieldB(word), immediate);
    case Operation.Intrinsic:
      return runIntrinsic(core, immediate, a);
    case Operation.Syscall:
      return passSyscall(core, a, immediate);
    case Operation.BareSyscall:
      core.context.call.fill(0)[0] = immediate;
      return Trap.Syscall;
    case Operation.Arguments:
    case Operation.GetStack:
      words[window + a] =
        registers[operation === Operation.GetStack ? Register.StackPointer : Register.ArgumentPointer];
      words[window + a + 1] = 0;
      return Trap.Budget;
    case Operation.SetStack:
      registers[Register.StackPointer] = words[window + a];
      return Trap.Budget;
    case Operation.Allocate:
      return allocate(core, a, unsigned64(words[window + fieldC(word)], words[window + fieldC(word) + 1]));
    default:
      if (operation < Operation.Address || operation >= Operation.Jump) return Trap.IllegalInstruction;
      // The main loop gives up on arithmetic only when it cannot divide.
      return operation <= Operation.LoadSigned16 ? accessMemory(core, word, immediate) : Trap.DivideError;
  }
}

function passSyscall({ context, mmu, window }: Core, first: number, slots: number): Trap {
  const { call } = context;
  const count = 2 * slots;
  if (count <= 0 || count > call.length || 4 * (first + count) > WINDOW_SIZE) return Trap.IllegalInstruction;
  for (let index = 0; index < call.length; index++) call[index] = index < count ? mmu.words[window + first + index] : 0;
  return Trap.Syscall;
}
