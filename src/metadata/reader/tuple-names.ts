import type { TypeReference } from "../types.js";

const ELEMENTS_BEFORE_REST = 7;

/**
 * Hands out the names of `[TupleElementNames]`, which lists the elements of every tuple in a type, outermost first.
 * A long tuple gets a name for each of its elements, those inside its `Rest` too.
 */
export function withTupleNames(type: TypeReference, names: readonly (string | null)[]): TypeReference {
  let used = 0;
  const visit = (part: TypeReference): TypeReference => {
    if (part.kind === "array" || part.kind === "pointer") return { ...part, element: visit(part.element) };
    if (part.kind !== "named") return part;
    const tupleNames = names.slice(used, used + elementCount(part));
    used += elementCount(part);
    const args = part.args.map(visit);
    return tupleNames.some((name) => name !== null) ? { ...part, args, tupleNames } : { ...part, args };
  };
  const result = visit(type);
  return used === names.length ? result : type;
}

/** 0 for a type that is not a tuple. */
function elementCount(type: TypeReference): number {
  if (type.kind !== "named" || type.name !== `System.ValueTuple\`${type.args.length}`) return 0;
  const rest = type.args[ELEMENTS_BEFORE_REST];
  if (!rest) return type.args.length;
  const restCount = elementCount(rest);
  return restCount === 0 ? 0 : ELEMENTS_BEFORE_REST + restCount;
}
