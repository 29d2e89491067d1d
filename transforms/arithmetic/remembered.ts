import { type Model, obtain, type SyntaxNode } from "../../src/authoring.js";

type Evaluator = (model: Model, node: SyntaxNode | undefined) => bigint | undefined;

/** Evaluates each node once. Variables may share their parts, or be defined in a circle, which gives undefined. */
export function remembered(evaluate: (model: Model, node: SyntaxNode) => bigint | undefined): Evaluator {
  const valuesByModel = new WeakMap<Model, Map<SyntaxNode, bigint | undefined>>();
  return (model, node) => {
    if (!node) return undefined;
    const values = obtain(valuesByModel, model, () => new Map<SyntaxNode, bigint | undefined>());
    if (!values.has(node)) {
      values.set(node, undefined);
      values.set(node, evaluate(model, node));
    }
    return values.get(node);
  };
}
