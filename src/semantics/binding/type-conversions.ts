import { elementTypesOf } from "../imported/tuples.js";
import { hasUnknownSupertype, instancesOf, supertypesOf } from "../inheritance.js";
import { integerTypeOf } from "../integers.js";
import { seenThrough, type Type, UNKNOWN } from "../types.js";
import { all, both, either, Verdict, verdictOf } from "./verdict.js";

const REAL_TYPES = new Set(["System.Single", "System.Double", "System.Decimal"]);

const isReal = (type: Type): boolean => REAL_TYPES.has(type.definition?.fullName ?? "");
const isObject = (type: Type): boolean => type.is("System.Object") || type.kind === "dynamic";
const isNativeInteger = (type: Type): boolean => type.is("System.IntPtr") || type.is("System.UIntPtr");

export function isSpan(type: Type): boolean {
  return type.is("System.Span`1") || type.is("System.ReadOnlySpan`1");
}

export function isNumeric(type: Type): boolean {
  return integerTypeOf(type) !== undefined || isReal(type) || isNativeInteger(type);
}

/** Whether there is an identity conversion: the types are the same, but for `object` against `dynamic`. */
export function convertByIdentity(from: Type, to: Type): Verdict {
  if (from.kind === "unknown" || to.kind === "unknown") return Verdict.maybe;
  if (from.equals(to) || (isObject(from) && isObject(to))) return Verdict.yes;
  const hasSameShape =
    from.args.length > 0 &&
    from.kind === to.kind &&
    from.rank === to.rank &&
    from.definition?.fullName === to.definition?.fullName;
  return hasSameShape ? all(from.args, (arg, index) => convertByIdentity(arg, to.arg(index))) : Verdict.no;
}

/** Whether there is an implicit numeric conversion. */
function widensTo(from: Type, to: Type): boolean {
  const source = integerTypeOf(from);
  const target = integerTypeOf(to);
  if (source) {
    if (target) return target.keyword !== "char" && target.min <= source.min && source.max <= target.max;
    // A native integer may be as narrow as 32 bits.
    if (to.is("System.IntPtr")) return source.max < 2n ** 31n;
    if (to.is("System.UIntPtr")) return !source.isSigned && source.bits <= 32;
    return isReal(to);
  }
  if (isNativeInteger(from)) {
    return target ? target.bits === 64 && target.isSigned === from.is("System.IntPtr") : isReal(to);
  }
  return from.is("System.Single") && to.is("System.Double");
}

/** By identity or by an implicit reference conversion, but not by boxing. */
function convertByReference(from: Type, to: Type): Verdict {
  return from.isValueType ? convertByIdentity(from, to) : convertReceiver(from, to);
}

/** Compares two instances of one generic type. The interfaces of an array are covariant, whatever they declare. */
function convertByVariance(from: Type, to: Type, isArray: boolean): Verdict {
  return all(to.definition?.typeParameters ?? [], ({ parameter }, index) => {
    const [source, target] = [from.arg(index), to.arg(index)];
    if (source === target && source.kind !== "unknown") return Verdict.yes;
    const variance = isArray ? "out" : parameter?.variance;
    if (variance === "out") return convertByReference(source, target);
    if (variance === "in") return convertByReference(target, source);
    return convertByIdentity(source, target);
  });
}

/** By identity, reference or boxing: the conversions that an extension member's receiver may take. */
export function convertReceiver(from: Type, to: Type): Verdict {
  if (from === to && from.kind !== "unknown") return Verdict.yes;
  if (isObject(to)) return verdictOf(from.kind !== "pointer" && !isSpan(from) && !from.is("System.Void"));
  if (from.kind === "unknown") return Verdict.maybe;
  // A known type can only derive from an unknown one through an unknown base.
  if (to.kind === "unknown") return hasUnknownSupertype(from) ? Verdict.maybe : Verdict.no;
  if (to.kind === "array") {
    if (from.kind !== "array" || from.rank !== to.rank) return Verdict.no;
    return convertByReference(from.arg(0), to.arg(0));
  }
  if (to.kind === "parameter") return verdictOf(supertypesOf(from).includes(to));
  if (!to.definition) return convertByIdentity(from, to);
  return convertToSupertype(from, to);
}

function convertToSupertype(from: Type, to: Type): Verdict {
  // Boxing a `T?` boxes the `T`.
  const source = from.isNullable && !to.isValueType ? from.withoutNull : from;
  let verdict: Verdict = Verdict.no;
  for (const instance of instancesOf(source, to.definition)) {
    verdict = either(verdict, convertByVariance(instance, to, from.kind === "array"));
  }
  if (verdict !== Verdict.no) return verdict;
  return !to.isValueType && hasUnknownSupertype(source) ? Verdict.maybe : Verdict.no;
}

/** The standard implicit conversions, which need no user-defined operator. */
export function convertByStandard(from: Type, to: Type): Verdict {
  if (from.kind === "dynamic" || widensTo(from, to)) return Verdict.yes;
  if (from.kind === "pointer" && to.kind === "pointer" && to.arg(0).is("System.Void")) return Verdict.yes;
  if (to.isNullable) {
    const mayBeValueType = from.isValueType || from.kind === "unknown";
    return mayBeValueType ? convertByStandard(from.withoutNull, to.withoutNull) : Verdict.no;
  }
  if (from.isTuple && to.isTuple) {
    const sources = elementTypesOf(from);
    const targets = elementTypesOf(to);
    if (sources.length === targets.length) return all(sources, (source, index) => convertType(source, targets[index]!));
  }
  return convertReceiver(from, to);
}

interface ImplicitOperator {
  readonly takes: Type;
  readonly gives: Type;
}

function implicitOperatorsOf(container: Type): ImplicitOperator[] {
  const { definition } = container;
  if (definition?.kind !== "class" && definition?.kind !== "struct") return [];
  if (isNumeric(container)) return [];
  return definition.members("op_Implicit").map((member) => ({
    takes: seenThrough(container, member.parameters[0]?.type ?? UNKNOWN),
    gives: seenThrough(container, member.type),
  }));
}

/** The `implicit operator`s that could lead from one type to another. */
export function implicitOperators(from: Type, to: Type): ImplicitOperator[] {
  const isClassFromSource = from.definition?.kind === "class" && from.definition.project !== undefined;
  const baseClasses = isClassFromSource ? supertypesOf(from).filter((type) => type.definition?.kind === "class") : [];
  return [from.withoutNull, ...baseClasses, to.withoutNull].flatMap(implicitOperatorsOf);
}

/** Whether a type converts implicitly to another, by a standard or a user-defined conversion. */
export function convertType(from: Type, to: Type): Verdict {
  if (to.kind === "unknown") return Verdict.maybe;
  let verdict = convertByStandard(from, to);
  if (verdict === Verdict.yes) return verdict;
  // No user-defined conversion leads from or to an interface.
  if (from.definition?.kind === "interface" || to.definition?.kind === "interface") return verdict;

  const isLifted = from.isNullable && to.isNullable;
  const source = isLifted ? from.withoutNull : from;
  for (const { takes, gives } of implicitOperators(from, to)) {
    const byOperator = both(convertByStandard(source, takes), convertByStandard(gives, to));
    verdict = either(verdict, byOperator);
  }
  return verdict;
}

export function distinctTypes(types: readonly Type[]): Type[] {
  const distinct: Type[] = [];
  for (const type of types) {
    if (!distinct.some((other) => other === type || other.equals(type))) distinct.push(type);
  }
  return distinct;
}

/** The one of some types that all the others convert to. */
export function bestCommonType(types: readonly Type[]): Type {
  if (types.some(({ kind }) => kind === "unknown")) return UNKNOWN;
  const distinct = distinctTypes(types);
  const [best, rival] = distinct.filter((target) =>
    distinct.every((type) => type === target || convertType(type, target) === Verdict.yes),
  );
  const dynamic = distinct.find(({ kind }) => kind === "dynamic");
  if (dynamic) return dynamic;
  return best && !rival ? best : UNKNOWN;
}
