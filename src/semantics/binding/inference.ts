import { isLambda, parametersOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { hasUnknownSupertype, instancesOf } from "../inheritance.js";
import { substitute, type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { awaitedResultOf, inferReturnType, returnTypeOfGroup, type Signature, signatureOf } from "./lambdas.js";
import type { Argument } from "./overloads.js";
import { elementTypeOf } from "./protocols.js";
import { bestCommonType, isSpan } from "./type-conversions.js";

type BoundKind = "exact" | "lower" | "upper";
type Bounds = Record<BoundKind, Type[]> & { fixed?: Type };

/** A lambda or method group, whose result can be known only after its parameters. */
interface PendingFunction {
  readonly node: SyntaxNode;
  readonly signature: Signature;
}

/** Undefined where the arguments give some type parameter no bound at all. */
export function inferTypeArguments(
  binder: Binder,
  typeParameters: readonly Type[],
  args: readonly Argument[],
  parameterTypes: readonly Type[],
): Type[] | undefined {
  const inference = new Inference(binder, typeParameters);
  args.forEach((argument, index) => inference.addArgument(argument, parameterTypes[index] ?? UNKNOWN));
  return inference.finish();
}

class Inference {
  private readonly bounds: Map<Type, Bounds>;
  private readonly pending: PendingFunction[] = [];

  constructor(
    private readonly binder: Binder,
    private readonly typeParameters: readonly Type[],
  ) {
    this.bounds = new Map(typeParameters.map((parameter) => [parameter, { exact: [], lower: [], upper: [] }]));
  }

  addArgument({ node: written, type, passing }: Pick<Argument, "node" | "type" | "passing">, target: Type): void {
    // The part of a parameter's type that we cannot see may hold any of the type parameters.
    if (!target.isFullyKnown)
      for (const parameter of this.typeParameters) this.bounds.get(parameter)?.upper.push(UNKNOWN);
    if (this.openIn(target).length === 0) return;
    const node = written && withoutParentheses(written);
    const addNode = (value: SyntaxNode | undefined, to: Type): void =>
      this.addArgument({ node: value, type: this.binder.typeOf(value), passing }, to);
    if (node?.kind === "tuple_expression" && target.isTuple)
      node.children.forEach((element, index) => addNode(element.field("value"), target.arg(index)));
    else if (type.kind !== "none") this.infer(type, target, passing === "ref" || passing === "out" ? "exact" : "lower");
    else if (node?.kind === "collection_expression") {
      for (const item of node.children.flatMap((element) => element.children)) {
        if (item.kind === "spread_element")
          this.infer(elementTypeOf(this.binder.typeOf(item.field("value"))), elementTypeOf(target), "lower");
        else addNode(item.field("value"), elementTypeOf(target));
      }
    } else if (node && (isLambda(node) || this.binder.bind(node).kind === "methods")) this.addFunction(node, target);
  }

  finish(): Type[] | undefined {
    while (this.pending.length > 0) {
      const inputsOf = ({ signature }: PendingFunction): Type[] =>
        signature.parameters.flatMap((type) => this.openIn(type));
      const ready = this.pending.filter((each) => inputsOf(each).every((input) => this.isBounded(input)));
      const waitsForOther = (each: PendingFunction): boolean =>
        this.pending.some(
          (other) =>
            other !== each && this.openIn(other.signature.returns).some((output) => inputsOf(each).includes(output)),
        );
      const next = ready.find((each) => !waitsForOther(each)) ?? ready[0];
      if (!next) break;
      this.pending.splice(this.pending.indexOf(next), 1);
      for (const input of inputsOf(next)) this.fix(input);
      this.inferResult(next);
    }
    return this.typeParameters.every((parameter) => this.isBounded(parameter))
      ? this.typeParameters.map((parameter) => this.fix(parameter))
      : undefined;
  }

  private addFunction(node: SyntaxNode, target: Type): void {
    const signature = signatureOf(target);
    if (!signature) return this.infer(UNKNOWN, target.kind === "parameter" ? target : UNKNOWN, "lower");
    const parameters = isLambda(node) ? parametersOf(node) : [];
    if (node.kind === "lambda_expression" && parameters.length !== signature.parameters.length) return;
    parameters.forEach((parameter, index) => {
      if (parameter.field("type"))
        this.infer(this.binder.resolveType(parameter.field("type")), signature.parameters[index] ?? UNKNOWN, "exact");
    });
    this.pending.push({ node, signature });
  }

  private inferResult({ node, signature }: PendingFunction): void {
    if (this.openIn(signature.returns).length === 0) return;
    const fixed = this.typeParameters.map((parameter) => this.bounds.get(parameter)?.fixed ?? UNKNOWN);
    const inputs = signature.parameters.map((type) => substitute(type, this.typeParameters, fixed));
    const result = isLambda(node)
      ? inferReturnType(this.binder, node, inputs)
      : returnTypeOfGroup(this.binder, node, inputs);
    if (!result || result.kind === "none" || result.is("System.Void")) return;
    const awaited =
      isLambda(node) && node.has("async") && result.args.length === 1
        ? awaitedResultOf(node, signature.returns)
        : undefined;
    this.infer(awaited ? result.arg(0) : result, awaited ?? signature.returns, "lower");
  }

  /** The type parameters in a type that are not fixed yet. */
  private openIn(type: Type): Type[] {
    return this.typeParameters.filter(
      (parameter) => !this.bounds.get(parameter)?.fixed && type.mentions((part) => part === parameter),
    );
  }

  private isBounded(parameter: Type): boolean {
    const bounds = this.bounds.get(parameter);
    return bounds !== undefined && bounds.exact.length + bounds.lower.length + bounds.upper.length > 0;
  }

  private infer(from: Type, to: Type, kind: BoundKind): void {
    const bounds = this.bounds.get(to);
    if (bounds) return void bounds[kind].push(from);
    if (to.args.length === 0) return;
    const byReference = (arg: Type, wanted: BoundKind): BoundKind =>
      kind === "exact" || arg.isValueType ? "exact" : wanted;
    if (from.kind === "array" && (to.kind === "array" || isSpan(to)))
      return this.infer(from.arg(0), to.arg(0), byReference(from.arg(0), kind));
    if (from.kind === "pointer" || (isSpan(from) && isSpan(to))) return this.infer(from.arg(0), to.arg(0), "exact");
    const instances = instancesOf(from, to.definition);
    const [instance] = instances;
    if (!instance || instances.length > 1) {
      if (from.kind === "unknown" || from.kind === "dynamic" || hasUnknownSupertype(from))
        for (const open of this.openIn(to)) this.infer(UNKNOWN, open, "lower");
      return;
    }
    to.args.forEach((target, index) => {
      const arg = instance.arg(index);
      const variance = from.kind === "array" ? "out" : to.definition?.typeParameters[index]?.parameter?.variance;
      const opposite = kind === "lower" ? "upper" : "lower";
      this.infer(
        arg,
        target,
        to.isTuple || to.isNullable
          ? kind
          : variance === "none"
            ? "exact"
            : byReference(arg, variance === "out" ? kind : opposite),
      );
    });
  }

  private fix(parameter: Type): Type {
    const bounds = this.bounds.get(parameter);
    if (!bounds) return UNKNOWN;
    const { exact, lower, upper } = bounds;
    const fromBelow = lower.length > 1 ? bestCommonType(lower) : lower[0];
    return (bounds.fixed ??=
      exact.find(({ kind }) => kind !== "unknown") ??
      (exact.length > 0 ? UNKNOWN : (fromBelow ?? upper[0] ?? UNKNOWN)));
  }
}
