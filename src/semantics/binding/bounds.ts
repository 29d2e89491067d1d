import { hasUnknownSupertype, instancesOf } from "../inheritance.js";
import { substitute, type Type, type TypeParameter, UNKNOWN } from "../types.js";
import { bestCommonType, isSpan } from "./type-conversions.js";

type BoundKind = "exact" | "lower" | "upper";
type ParameterBounds = Record<BoundKind, Type[]> & { fixed?: Type };

/** What type inference has learned so far about the type parameters of one method. */
export class Bounds {
  private readonly byParameter: Map<Type, ParameterBounds>;

  constructor(private readonly typeParameters: readonly Type[]) {
    this.byParameter = new Map(typeParameters.map((parameter) => [parameter, { exact: [], lower: [], upper: [] }]));
  }

  /** The type parameters in a type that are not fixed yet. */
  unfixedIn(type: Type): Type[] {
    return this.typeParameters.filter(
      (parameter) => !this.byParameter.get(parameter)?.fixed && type.mentions((part) => part === parameter),
    );
  }

  hasBound(parameter: Type): boolean {
    const bounds = this.byParameter.get(parameter);
    return bounds !== undefined && bounds.exact.length + bounds.lower.length + bounds.upper.length > 0;
  }

  /** Makes a type parameter that gets no other bound come out as unknown, rather than fail the inference. */
  addUnknownUpperBounds(): void {
    for (const bounds of this.byParameter.values()) bounds.upper.push(UNKNOWN);
  }

  /** The specification's exact, lower-bound or upper-bound inference from one type to another. */
  infer(from: Type, to: Type, kind: BoundKind): void {
    const bounds = this.byParameter.get(to);
    if (bounds) {
      bounds[kind].push(from);
      return;
    }
    if (to.args.length === 0) return;

    const element = from.arg(0);
    if (from.kind === "array" && (to.kind === "array" || isSpan(to))) {
      this.infer(element, to.arg(0), element.isValueType ? "exact" : kind);
    } else if (from.kind === "pointer" || (isSpan(from) && isSpan(to))) {
      this.infer(element, to.arg(0), "exact");
    } else {
      this.inferFromTypeArguments(from, to, kind);
    }
  }

  /** Settles a type parameter's type. Bounds that are added later do not change it. */
  fix(parameter: Type): Type {
    const bounds = this.byParameter.get(parameter);
    if (!bounds) return UNKNOWN;
    bounds.fixed ??= bestCandidate(bounds);
    return bounds.fixed;
  }

  /** The type arguments. Undefined if some type parameter has no bound. */
  fixAll(): Type[] | undefined {
    if (!this.typeParameters.every((parameter) => this.hasBound(parameter))) return undefined;
    return this.typeParameters.map((parameter) => this.fix(parameter));
  }

  /** Replaces each type parameter in some types with its fixed type, or with the unknown type if it has none yet. */
  substituteFixed(types: readonly Type[]): Type[] {
    const fixed = this.typeParameters.map((parameter) => this.byParameter.get(parameter)?.fixed ?? UNKNOWN);
    return types.map((type) => substitute(type, this.typeParameters, fixed));
  }

  private inferFromTypeArguments(from: Type, to: Type, kind: BoundKind): void {
    const instances = instancesOf(from, to.definition);
    const [instance] = instances;
    if (!instance || instances.length > 1) {
      const mayHideInstance = from.kind === "unknown" || from.kind === "dynamic" || hasUnknownSupertype(from);
      if (!mayHideInstance) return;
      for (const parameter of this.unfixedIn(to)) this.infer(UNKNOWN, parameter, "lower");
      return;
    }
    for (const [index, target] of to.args.entries()) {
      const source = instance.arg(index);
      const variance = from.kind === "array" ? "out" : to.definition?.typeParameters[index]?.parameter?.variance;
      // The `Rest` of a tuple of eight has one element, and so is not `isTuple`.
      const keepsKind = to.definition?.name === "ValueTuple" || to.isNullable;
      this.infer(source, target, keepsKind ? kind : kindUnderVariance(kind, source, variance));
    }
  }
}

/** The kind of bound that a type argument gives. Variance applies only to reference types. */
function kindUnderVariance(
  kind: BoundKind,
  typeArgument: Type,
  variance: TypeParameter["variance"] | undefined,
): BoundKind {
  if (variance === "none" || kind === "exact" || typeArgument.isValueType) return "exact";
  if (variance === "out") return kind;
  return kind === "lower" ? "upper" : "lower";
}

function bestCandidate({ exact, lower, upper }: ParameterBounds): Type {
  if (exact.length > 0) return exact.find(({ kind }) => kind !== "unknown") ?? UNKNOWN;
  if (lower.length > 1) return bestCommonType(lower);
  return lower[0] ?? upper[0] ?? UNKNOWN;
}
