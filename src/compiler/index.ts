// The C compiler: `buildProgram` does it all, and the stages are here for the library's build and for the tools.
export { type BuildOptions, buildProgram, type BuildResult } from './build-program';
export { generateObject } from './codegen';
export { compileUnit, type UnitOptions, type UnitResult } from './compile-unit';
export * from './debug';
export { type Diagnostic, hasErrors, type Note } from './diagnostics/diagnostic';
export { formatDiagnostic } from './diagnostics/format';
export { didYouMean, nearestName } from './diagnostics/suggest';
export { ExpressionParser, type ParsedExpression } from './expression';
export { indexHeaders } from './headers/index-headers';
export * from './link';
export type { Environment } from './parser/scope';
export type { Refusal } from './preprocessor/includes';
export type { Pragma } from './preprocessor/pragmas';
export { decodeSource } from './source/decode';
export type { SourceReader } from './source/gather';
export type { Location, Source } from './source/location';
export { baseNameOf, folderOf, resolveUri } from './source/uri';
export { spellType } from './types/spell';
