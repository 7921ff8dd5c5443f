// Warns of a local scalar that is read although nothing ever gives it a value, as in `int sum; sum += n;`.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { Location } from '../source/location';
import type { Block, Variable } from '../tree';
import { childrenOf, type TreeNode } from '../tree/children';
import { isScalar } from '../types/types';

export function checkUnset(diagnostics: Diagnostics, body: Block): void {
  const reads = new Reads();
  reads.visit(body);
  for (const [{ name, location }, first] of reads.unset) {
    if (first)
      diagnostics.warning(first, `'${name}' is used uninitialized`, {
        message: `'${name}' was declared here`,
        location,
      });
  }
}

class Reads {
  /** The variables that have had no value so far, each with its first read. */
  readonly unset = new Map<Variable, Location | undefined>();

  visit(node: TreeNode | undefined): void {
    if (!node) return;
    if (node.kind === 'variable') return this.read(node.variable, node.location);
    if (node.kind === 'assign' && node.target.kind === 'variable') return this.assign(node.target.variable, node.value);
    if (node.kind === 'convert' && node.type.kind === 'void' && node.operand.kind === 'variable') return;
    if (node.kind === 'declare' && !node.initialiser && isScalar(node.variable.type) && !node.variable.addressTaken) {
      this.unset.set(node.variable, undefined);
    }
    for (const child of childrenOf(node)) this.visit(child);
  }

  private read(variable: Variable, location: Location): void {
    if (this.unset.has(variable)) this.unset.set(variable, this.unset.get(variable) ?? location);
  }

  /** `sum = sum + n` gives it no value that it did not have. */
  private assign(variable: Variable, value: TreeNode): void {
    this.visit(value);
    if (this.unset.has(variable) && !computesFrom(value, variable)) this.unset.delete(variable);
  }
}

function computesFrom(value: TreeNode, variable: Variable): boolean {
  if (value.kind === 'convert') return computesFrom(value.operand, variable);
  if (value.kind === 'binary') return computesFrom(value.left, variable) || computesFrom(value.right, variable);
  return value.kind === 'variable' && value.variable === variable;
}
