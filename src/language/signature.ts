// Signature help, for functions, function pointers and macros.
import type { Position, SignatureHelp } from 'vscode-languageserver';
import type { Entity } from '../compiler/observer';
import { spellParameters, spellType } from '../compiler/types/spell';
import type { Analysis } from './analysis';
import { callAt, syscallOf } from './calls';

interface Signature {
  /** All that comes before the "(". */
  readonly head: string;
  readonly parameters: readonly string[];
  readonly variadic: boolean;
}

export function signatureAt(analysis: Analysis, position: Position): SignatureHelp | undefined {
  const call = callAt(analysis, position);
  const signature = call && signatureOf(call.callee);
  if (!signature) return undefined;
  const { head, parameters, variadic } = signature;
  let end = head.length + '('.length - ', '.length;
  const spans = parameters.map((parameter) => {
    const start = end + ', '.length;
    end = start + parameter.length;
    return { label: [start, end] as [number, number] };
  });
  const summary = syscallOf(call.callee)?.declaration.summary;
  const documentation = summary && analysis.names.words.say(summary);
  return {
    signatures: [{ label: `${head}(${parameters.join(', ')})`, parameters: spans, documentation }],
    activeSignature: 0,
    activeParameter: variadic ? Math.min(call.argument, parameters.length - 1) : call.argument,
  };
}

function signatureOf(entity: Entity): Signature | undefined {
  if (entity.kind === 'macro') {
    const parameters = entity.parameters?.map((name) => (name === '__VA_ARGS__' ? '...' : name));
    return parameters && { head: entity.name, parameters, variadic: entity.variadic };
  }
  if (entity.kind === 'typedef') return undefined;
  const declared = entity.kind === 'member' ? entity.member.type : entity.type;
  const type = declared.kind === 'pointer' ? declared.target : declared;
  if (type.kind !== 'function') return undefined;
  const head = spellType(type.returns, entity.name);
  // The prototype of `open` ends in "...", but the system call knows that what follows is a mode.
  const known = type.variadic ? syscallOf(entity)?.declaration.parameters : undefined;
  const optional = Object.entries(known ?? {}).slice(type.parameters.length);
  const parameters = spellParameters({ ...type, prototyped: type.prototyped || type.parameters.length > 0 });
  if (optional.length > 0) parameters.splice(-1, 1, ...optional.map(([name, { type }]) => `[${type} ${name}]`));
  return { head, parameters, variadic: type.variadic };
}
