// The typed syntax tree: what the front end hands to the code generator.
export type * from './expressions';
export type * from './statements';
export type * from './symbols';
