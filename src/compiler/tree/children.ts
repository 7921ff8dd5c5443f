// What lies directly inside a node, in the order of the source.
import type { Expression, Initialiser } from './expressions';
import type { Statement } from './statements';

export type TreeNode = Expression | Statement;

/** A part that the node lacks, such as an `else`, is undefined. */
export function childrenOf(node: TreeNode): readonly (TreeNode | undefined)[] {
  switch (node.kind) {
    case 'dereference':
      return [node.pointer];
    case 'member':
      return [node.record];
    case 'address':
    case 'convert':
    case 'unary':
      return [node.operand];
    case 'binary':
    case 'compare':
    case 'logical':
    case 'comma':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'assign':
      return [node.target, node.value];
    case 'update':
      return [node.target, node.operand];
    case 'call':
      return [node.callee, ...node.arguments];
    case 'builtin':
      return node.arguments;
    case 'statements':
      return [node.block, node.result];
    case 'compound-literal':
    case 'declare':
      return valuesOf(node.initialiser);
    case 'block':
      return node.body;
    case 'expression':
      return [node.expression];
    case 'loop':
      return [node.condition, node.step, node.body];
    case 'switch':
      return [node.value, node.body];
    case 'return':
      return [node.value];
    default:
      return [];
  }
}

function valuesOf(initialiser?: Initialiser): Expression[] {
  return initialiser?.stores.map(({ value }) => value) ?? [];
}
