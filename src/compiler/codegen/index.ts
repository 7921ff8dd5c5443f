// Turns a typed translation unit into an object file.
import type { VariableDebug } from '../debug/records';
import type { ObjectFile } from '../link/object';
import type { TranslationUnit } from '../tree';
import { generateFunction } from './function';
import { SymbolTable } from './symbols';

export function generateObject(unit: TranslationUnit): ObjectFile {
  const { source, typedefs, tags, enumerators } = unit;
  const table = new SymbolTable(source);
  // A header may offer any number of static inline functions.
  const wanted = unit.functions.filter(
    ({ symbol, body }) => symbol.used || symbol.linkage === 'external' || body.location.source === source,
  );
  const functions = wanted.map((definition) => generateFunction(definition, table));
  for (const variable of unit.variables) table.defineVariable(variable);
  const globals = unit.variables
    .filter(({ name, linkage }) => name !== '' && linkage !== 'none')
    .map((variable): VariableDebug => {
      const { name, type, location } = variable;
      return { name, type, line: location.line, storage: { symbol: table.indexOf(variable) } };
    });
  const debug = { sources: table.sources, functions, globals, typedefs, tags, enumerators };
  return { uri: source.uri, symbols: table.symbols, debug };
}
