// One function: its frame, its prologue, its body, and its debug record.
import { encodeEnter, FRAME_BASE, MAX_COPIED_ARGUMENTS, Operation, SLOT_SIZE } from '../../abi/instructions';
import type { FunctionDebug, VariableDebug } from '../debug/records';
import type { FunctionDefinition, Variable } from '../tree';
import { isVariableLength, LONG, sizeOf, type Type } from '../types/types';
import { Builder } from './builder';
import { fitsSlot } from './calls';
import { store, writeBlock } from './memory';
import { access, homePlace, inMemory, pointedAt, variablePlace } from './places';
import { isWide } from './scalars';
import { generateBlock, generateReturn } from './statements';
import type { SymbolTable } from './symbols';

/** A parameter that `Enter` does not put in its place: its slot, and the register that it was copied to, if any. */
interface Latecomer {
  readonly parameter: Variable;
  readonly slot: number;
  readonly register?: number;
}

export function generateFunction(definition: FunctionDefinition, table: SymbolTable): FunctionDebug {
  const { symbol, body } = definition;
  const builder = new Builder(definition, table);
  const { code, frame } = builder;
  generatePrologue(builder);
  code.beginBody();
  generateBlock(builder, body, () => generateReturn(builder, { location: body.end }));
  return describe(builder, table.defineFunction(symbol, code.finish(frame.windowSize, frame.size)));
}

function generatePrologue(builder: Builder): void {
  const { code, frame, definition } = builder;
  const { shape, latecomers } = placeParameters(builder);
  const readsSlots = definition.symbol.type.variadic || latecomers.some(({ register }) => register === undefined);
  const hasArrays = definition.locals.some(({ type }) => isVariableLength(type));
  if (readsSlots) builder.argumentPointer = frame.takeRegister(true);
  if (hasArrays) builder.stackFloor = frame.takeRegister(true);
  const placed = [...latecomers.map(({ parameter }) => parameter), ...definition.locals];
  for (const variable of placed) frame.place(variable);
  frame.beginTemporaries();

  code.emitWord(encodeEnter(shape), 0);
  if (readsSlots) code.emit(Operation.Arguments, builder.argumentPointer);
  if (hasArrays) access(builder, Operation.Address, builder.stackFloor, pointedAt(FRAME_BASE));
  for (const variable of placed) if (frame.homeOf(variable).indirect) preparePointer(builder, variable);
  for (const latecomer of latecomers) fetchParameter(builder, latecomer);
}

function placeParameters(builder: Builder): { shape: boolean[]; latecomers: Latecomer[] } {
  const { frame, definition } = builder;
  const shape: boolean[] = [];
  const latecomers: Latecomer[] = [];
  if (definition.symbol.type.returns.kind === 'record') {
    builder.resultPointer = frame.takeRegister(true);
    shape.push(true);
  }
  const firstSlot = shape.length;
  definition.parameters.forEach((parameter, index) => {
    const slot = firstSlot + index;
    if (slot >= MAX_COPIED_ARGUMENTS) return void latecomers.push({ parameter, slot });
    shape.push(isWide(parameter.type));
    const register = frame.takeRegister(shape[slot]);
    if (fitsSlot(parameter.type)) frame.placeInRegister(parameter, register);
    else latecomers.push({ parameter, slot, register });
  });
  return { shape, latecomers };
}

/** An array of variable length has no place yet. A variable that wants more than a frame's alignment gets it here. */
function preparePointer(builder: Builder, variable: Variable): void {
  const { frame } = builder;
  const { type, alignment } = variable;
  const pointer = frame.temporary();
  if (isVariableLength(type)) {
    builder.code.emit(Operation.Move64, pointer);
  } else {
    access(builder, Operation.Address, pointer, inMemory(frame.takeMemory(sizeOf(type) + alignment) + alignment - 1));
    builder.computeWith(Operation.And32, pointer, pointer, -alignment);
  }
  store(builder, homePlace(frame.homeOf(variable), true), LONG, pointer);
  frame.top = frame.firstTemporary;
}

function fetchParameter(builder: Builder, { parameter, slot, register }: Latecomer): void {
  const { frame } = builder;
  let source = pointedAt(builder.argumentPointer, slot * SLOT_SIZE);
  if (!fitsSlot(parameter.type))
    source = pointedAt(register ?? access(builder, Operation.Load64, frame.temporary(), source));
  writeBlock(builder, variablePlace(builder, parameter), source, sizeOf(parameter.type));
  frame.top = frame.firstTemporary;
}

function describe({ code, frame, table, scopes, definition }: Builder, symbol: number): FunctionDebug {
  const describeAll = (variables: readonly Variable[]): VariableDebug[] =>
    variables
      .filter(({ name }) => name !== '')
      .map((variable) => ({
        name: variable.name,
        type: variable.type,
        line: variable.location.line,
        storage: variable.storage === 'static' ? { symbol: table.indexOf(variable) } : frame.storageOf(variable),
      }));
  const { parameters, locals } = definition;
  const sizeVariables = new Set([...parameters, ...locals].flatMap(({ type }) => sizeVariablesOf(type)));
  return {
    symbol,
    type: definition.symbol.type,
    body: code.body,
    lines: code.lines,
    parameters: describeAll(parameters),
    scopes: scopes.map(({ start, end, variables }) => ({ start, end, variables: describeAll(variables) })),
    sizes: locals.filter((local) => sizeVariables.has(local)).map((local) => [local, frame.storageOf(local)]),
  };
}

function sizeVariablesOf(type: Type): Variable[] {
  if (type.kind === 'pointer') return sizeVariablesOf(type.target);
  return isVariableLength(type) ? [type.sizeVariable, ...sizeVariablesOf(type.element)] : [];
}
