import { hasUnknownSupertype, instancesOf, supertypesOf } from "../inheritance.js";
import { integerTypeOf } from "../integers.js";
import { seenThrough, type Type, UNKNOWN } from "../types.js";
import { all, Verdict, verdictOf } from "./meaning.js";

const FLOATING = ["System.Single", "System.Double", "System.Decimal"];

const isObject = (type: Type): boolean => type.is("System.Object") || type.kind === "dynamic";
const isNativeInteger = (type: Type): boolean => type.is("System.IntPtr") || type.is("System.UIntPtr");

export const isSpan = (type: Type): boolean => type.is("System.Span`1") || type.is("System.ReadOnlySpan`1");

export function isNumeric(type: Type): boolean {
  return (
    integerTypeOf(type) !== undefined || FLOATING.includes(type.definition?.fullName ?? "") || isNativeInteger(type)
  );
}

/** Whether two types are one, allowing for their unknown parts. */
export function convertByIdentity(from: Type, to: Type): number {
  if (from.kind === "unknown" || to.kind === "unknown") return Verdict.maybe;
  if (from.equals(to) || (isObject(from) && isObject(to))) return Verdict.yes;
  const hasSameShape =
    from.args.length > 0 &&
    from.kind === to.kind &&
    from.rank === to.rank &&
    from.definition?.fullName === to.definition?.fullName;
  return hasSameShape ? all(from.args, (arg, index) => convertByIdentity(arg, to.arg(index))) : Verdict.no;
}

function widensTo(from: Type, to: Type): boolean {
  const [source, target] = [integerTypeOf(from), integerTypeOf(to)];
  if (source && target) return target.keyword !== "char" && target.min <= source.min && source.max <= target.max;
  if (source && isNativeInteger(to))
    return to.is("System.IntPtr") ? source.max < 2n ** 31n : !source.isSigned && source.bits <= 32;
  if (isNativeInteger(from) && target) return target.bits === 64 && target.isSigned === from.is("System.IntPtr");
  return source || isNativeInteger(from)
    ? FLOATING.includes(to.definition?.fullName ?? "")
    : from.is("System.Single") && to.is("System.Double");
}

function convertByReference(from: Type, to: Type): number {
  return from.isValueType ? convertByIdentity(from, to) : convertReceiver(from, to);
}

function convertByVariance(from: Type, to: Type, isArray: boolean): number {
  return all(to.definition?.typeParameters ?? [], ({ parameter }, index) => {
    const [source, target] = [from.arg(index), to.arg(index)];
    if (source === target && source.kind !== "unknown") return Verdict.yes;
    const variance = isArray ? "out" : parameter?.variance;
    return variance === "out"
      ? convertByReference(source, target)
      : variance === "in"
        ? convertByReference(target, source)
        : convertByIdentity(source, target);
  });
}

/** By identity, reference or boxing: the conversions that an extension member's receiver may take. */
export function convertReceiver(from: Type, to: Type): number {
  if (from === to && from.kind !== "unknown") return Verdict.yes;
  if (isObject(to)) return verdictOf(from.kind !== "pointer" && !isSpan(from) && !from.is("System.Void"));
  if (from.kind === "unknown") return Verdict.maybe;
  // A known type can only derive from an unknown one through an unknown base.
  if (to.kind === "unknown") return hasUnknownSupertype(from) ? Verdict.maybe : Verdict.no;
  if (to.kind === "array")
    return from.kind === "array" && from.rank === to.rank ? convertByReference(from.arg(0), to.arg(0)) : Verdict.no;
  if (to.kind === "parameter") return verdictOf(supertypesOf(from).includes(to));
  if (!to.definition) return convertByIdentity(from, to);
  const source = from.isNullable && !to.isValueType ? from.withoutNull : from;
  const best = Math.max(
    Verdict.no,
    ...instancesOf(source, to.definition).map((instance) => convertByVariance(instance, to, from.kind === "array")),
  );
  return best === Verdict.no && !to.isValueType && hasUnknownSupertype(source) ? Verdict.maybe : best;
}

/** The implicit conversions that the language has by itself. */
export function convertByStandard(from: Type, to: Type): number {
  if (from.kind === "dynamic" || widensTo(from, to)) return Verdict.yes;
  if (from.kind === "pointer" && to.kind === "pointer" && to.arg(0).is("System.Void")) return Verdict.yes;
  if (to.isNullable)
    return from.isValueType || from.kind === "unknown"
      ? convertByStandard(from.withoutNull, to.withoutNull)
      : Verdict.no;
  if (from.isTuple && to.isTuple && from.args.length === to.args.length)
    return all(from.args, (arg, index) => convertType(arg, to.arg(index)));
  return convertReceiver(from, to);
}

/** The `implicit operator`s that could lead from one type to another. */
export function implicitOperators(from: Type, to: Type): { takes: Type; gives: Type }[] {
  const bases =
    from.definition?.kind === "class" && from.definition.project
      ? supertypesOf(from).filter((type) => type.definition?.kind === "class")
      : [];
  return [from.withoutNull, ...bases, to.withoutNull].flatMap((container) => {
    const kind = container.definition?.kind;
    const operators =
      (kind === "class" || kind === "struct") && !isNumeric(container)
        ? container.definition?.members("op_Implicit")
        : undefined;
    return (operators ?? []).map((member) => ({
      takes: seenThrough(container, member.parameters[0]?.type ?? UNKNOWN),
      gives: seenThrough(container, member.type),
    }));
  });
}

export function convertType(from: Type, to: Type): number {
  if (to.kind === "unknown") return Verdict.maybe;
  let best = convertByStandard(from, to);
  if (best === Verdict.yes || from.definition?.kind === "interface" || to.definition?.kind === "interface") return best;
  const source = from.isNullable && to.isNullable ? from.withoutNull : from;
  for (const { takes, gives } of implicitOperators(from, to))
    best = Math.max(best, Math.min(convertByStandard(source, takes), convertByStandard(gives, to)));
  return best;
}

/** The one of some types that all the others convert to. */
export function bestCommonType(types: readonly Type[]): Type {
  if (types.some(({ kind }) => kind === "unknown")) return UNKNOWN;
  const distinct: Type[] = [];
  for (const type of types) if (!distinct.some((other) => other === type || other.equals(type))) distinct.push(type);
  const best = distinct.filter((target) =>
    distinct.every((type) => type === target || convertType(type, target) === Verdict.yes),
  );
  return distinct.find(({ kind }) => kind === "dynamic") ?? (best.length === 1 ? best[0] : undefined) ?? UNKNOWN;
}
