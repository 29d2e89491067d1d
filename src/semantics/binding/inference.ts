import { isLambda, parametersOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { elementTypesOf } from "../imported/tuples.js";
import type { Passing } from "../symbols.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { Bounds } from "./bounds.js";
import { collectionElementsOf } from "./expression-conversions.js";
import {
  awaitedResultOf,
  inferReturnType,
  isFunction,
  returnTypeOfGroup,
  type Signature,
  signatureOf,
} from "./lambdas.js";
import type { Argument } from "./overloads.js";
import { elementTypeOf } from "./protocols.js";

/** A lambda or method group. Its return type can be inferred only once its parameter types are fixed. */
interface PendingFunction {
  readonly node: SyntaxNode;
  readonly signature: Signature;
}

/** Infers a generic method's type arguments. Undefined if the arguments give some type parameter no bound. */
export function inferTypeArguments(
  binder: Binder,
  typeParameters: readonly Type[],
  args: readonly Argument[],
  parameterTypes: readonly Type[],
): Type[] | undefined {
  const inference = new Inference(binder, typeParameters);
  for (const [index, argument] of args.entries()) inference.addArgument(argument, parameterTypes[index] ?? UNKNOWN);
  return inference.finish();
}

/** The two phases of the specification's type inference, for one call of one method. */
class Inference {
  private readonly bounds: Bounds;
  private readonly pending: PendingFunction[] = [];

  constructor(
    private readonly binder: Binder,
    typeParameters: readonly Type[],
  ) {
    this.bounds = new Bounds(typeParameters);
  }

  /** The first phase: takes bounds from an argument's type, and sets lambdas and method groups aside. */
  addArgument(argument: Argument, target: Type): void {
    // The unresolved part of a parameter's type may mention any of the type parameters.
    if (!target.isFullyKnown) this.bounds.addUnknownUpperBounds();
    if (this.bounds.unfixedIn(target).length === 0) return;

    const { type, passing } = argument;
    const node = argument.node && withoutParentheses(argument.node);
    if (node?.kind === "tuple_expression" && target.isTuple) {
      const targets = elementTypesOf(target);
      for (const [index, element] of node.children.entries()) {
        this.addElement(element, targets[index] ?? UNKNOWN, passing);
      }
    } else if (type.kind !== "none") {
      const isByReference = passing === "ref" || passing === "out";
      this.bounds.infer(type, target, isByReference ? "exact" : "lower");
    } else if (node?.kind === "collection_expression") {
      this.addCollection(node, target, passing);
    } else if (node && isFunction(this.binder, node)) {
      this.addFunction(node, target);
    }
  }

  /** The second phase: takes bounds from what lambdas and method groups return, then fixes every type parameter. */
  finish(): Type[] | undefined {
    for (let next = this.nextFunction(); next; next = this.nextFunction()) {
      this.pending.splice(this.pending.indexOf(next), 1);
      for (const input of this.inputsOf(next)) this.bounds.fix(input);
      this.inferFromOutput(next);
    }
    return this.bounds.fixAll();
  }

  private addElement(element: SyntaxNode, target: Type, passing: Passing): void {
    const node = element.field("value");
    this.addArgument({ node, type: this.binder.typeOf(node), passing }, target);
  }

  private addCollection(collection: SyntaxNode, target: Type, passing: Passing): void {
    for (const element of collectionElementsOf(collection)) {
      if (element.kind === "spread_element") {
        const spread = this.binder.typeOf(element.field("value"));
        this.bounds.infer(elementTypeOf(spread), elementTypeOf(target), "lower");
      } else {
        this.addElement(element, elementTypeOf(target), passing);
      }
    }
  }

  private addFunction(node: SyntaxNode, target: Type): void {
    const signature = signatureOf(target);
    if (!signature) {
      // A bare type parameter would be bound by the function's natural type, which is not worked out here.
      if (target.kind === "parameter") this.bounds.infer(UNKNOWN, target, "lower");
      return;
    }
    const parameters = isLambda(node) ? parametersOf(node) : [];
    if (node.kind === "lambda_expression" && parameters.length !== signature.parameters.length) return;
    for (const [index, parameter] of parameters.entries()) {
      const written = parameter.field("type");
      if (written) this.bounds.infer(this.binder.resolveType(written), signature.parameters[index] ?? UNKNOWN, "exact");
    }
    this.pending.push({ node, signature });
  }

  /** The unfixed type parameters in a function's parameter types. */
  private inputsOf({ signature }: PendingFunction): Type[] {
    return signature.parameters.flatMap((type) => this.bounds.unfixedIn(type));
  }

  /** A function whose inputs can all be fixed, by preference one whose inputs no other function still adds to. */
  private nextFunction(): PendingFunction | undefined {
    const ready = this.pending.filter((each) => this.inputsOf(each).every((input) => this.bounds.hasBound(input)));
    return ready.find((each) => !this.dependsOnAnother(each)) ?? ready[0];
  }

  private dependsOnAnother(dependent: PendingFunction): boolean {
    return this.pending.some((other) => {
      if (other === dependent) return false;
      const outputs = this.bounds.unfixedIn(other.signature.returns);
      return outputs.some((output) => this.inputsOf(dependent).includes(output));
    });
  }

  private inferFromOutput({ node, signature }: PendingFunction): void {
    if (this.bounds.unfixedIn(signature.returns).length === 0) return;
    const inputs = this.bounds.substituteFixed(signature.parameters);
    const result = isLambda(node)
      ? inferReturnType(this.binder, node, inputs)
      : returnTypeOfGroup(this.binder, node, inputs);
    if (!result || result.kind === "none" || result.is("System.Void")) return;

    // An async lambda fits any task-like return type, so only what the two tasks hold is compared.
    const returnsTask = isLambda(node) && node.has("async") && result.args.length === 1;
    const awaited = returnsTask ? awaitedResultOf(node, signature.returns) : undefined;
    if (awaited) this.bounds.infer(result.arg(0), awaited, "lower");
    else this.bounds.infer(result, signature.returns, "lower");
  }
}
