// A lambda is bound once for each list of parameter types that the candidates of its call give it, and all that again
// for each binding of the lambda around it. That is exponential, so there is a budget. It counts bindings and not time,
// which keeps the output the same on every machine.
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import { reportLimit } from "../limits.js";
import type { Solution } from "../solution.js";

const MAX_BINDINGS_OF_LAMBDA = 500;
/** Each level takes some dozens of stack frames. */
const MAX_NESTED_LAMBDAS = 64;

/** Shared by a binder and all the speculative binders below it. */
export class BindingBudget {
  private readonly bindings = new Map<SyntaxNode, number>();
  /** The outermost lambdas of the nests that ran out of budget. */
  private readonly abandoned: SyntaxNode[] = [];

  constructor(private readonly solution: Solution) {}

  isAbandoned(lambda: SyntaxNode): boolean {
    return this.abandoned.some((outermost) => contains(outermost, lambda));
  }

  /** Counts one binding of a lambda, `depth` levels down in the nest of `outermost`. False if it is one too many. */
  spend(lambda: SyntaxNode, outermost: SyntaxNode, depth: number): boolean {
    const count = (this.bindings.get(lambda) ?? 0) + 1;
    this.bindings.set(lambda, count);
    if (count <= MAX_BINDINGS_OF_LAMBDA && depth <= MAX_NESTED_LAMBDAS) return true;

    const excess =
      depth > MAX_NESTED_LAMBDAS
        ? `lambdas are nested deeper than the limit of ${MAX_NESTED_LAMBDAS}`
        : `overloads and nested lambdas exceed the binding budget (a limit of ${MAX_BINDINGS_OF_LAMBDA} tries for one lambda)`;
    this.abandoned.push(outermost);
    reportLimit(this.solution, outermost, `${excess}, so some types here are unknown and their code is left alone`);
    return false;
  }
}
