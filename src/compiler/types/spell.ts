// Types as C writes them, for messages, hovers and the debugger.
import { CONST, type FunctionType, type Type, VOLATILE } from './types';

/** A declaration of `name`, or the type's own name if there is none: `char *argv[]`, `int (*)(void)`. */
export function spellType(type: Type, name = ''): string {
  const qualifiers = (type.qualifiers & CONST ? 'const ' : '') + (type.qualifiers & VOLATILE ? 'volatile ' : '');
  if (type.alias === undefined) {
    if (type.kind === 'array')
      return spellType(type.element, `${name}[${type.length ?? (type.sizeVariable ? '*' : '')}]`);
    if (type.kind === 'function') return spellType(type.returns, `${name}(${spellParameters(type).join(', ')})`);
    if (type.kind === 'pointer') {
      const { target } = type;
      const inner = `*${qualifiers}${name}`.trimEnd();
      const bindsTighter = target.alias === undefined && (target.kind === 'array' || target.kind === 'function');
      return spellType(target, bindsTighter ? `(${inner})` : inner);
    }
  }
  return `${qualifiers}${type.alias ?? baseName(type)}${name === '' || name.startsWith('[') ? '' : ' '}${name}`;
}

export function spellParameters({ parameters, variadic, prototyped }: FunctionType): string[] {
  if (!prototyped) return [];
  const spelt = parameters.map(({ type, name }) => spellType(type, name));
  if (variadic) spelt.push('...');
  return spelt.length > 0 ? spelt : ['void'];
}

/** In quotes, for a message, with what a typedef name stands for. */
export function quoteType(type: Type): string {
  const written = spellType(type);
  const meant = type.alias === undefined ? written : spellType({ ...type, alias: undefined });
  return meant === written || meant.includes('<anonymous>') ? `'${written}'` : `'${written}' {aka '${meant}'}`;
}

function baseName(type: Type): string {
  if (type.kind === 'record') return `${type.record.keyword} ${type.record.tag ?? '<anonymous>'}`;
  if (type.kind === 'integer' && type.enumeration) return `enum ${type.enumeration.tag ?? '<anonymous>'}`;
  if (type.kind === 'integer' || type.kind === 'float') return type.name;
  return type.kind === 'void' ? 'void' : '<unknown>';
}
