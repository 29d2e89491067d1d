// A tuple of more than seven elements keeps the others in a tuple of their own, its eighth type argument `Rest`.
import { nameWithArity, Type, UNKNOWN } from "../types.js";
import { wellKnown } from "./well-known.js";

export const ELEMENTS_BEFORE_REST = 7;

/** The outermost tuple has the names of all the elements. */
export function tupleOf(elements: readonly Type[], names?: readonly (string | null)[]): Type {
  const args = elements.slice(0, ELEMENTS_BEFORE_REST);
  if (elements.length > ELEMENTS_BEFORE_REST) args.push(tupleOf(elements.slice(ELEMENTS_BEFORE_REST)));
  const { definition } = wellKnown(nameWithArity("System.ValueTuple", args.length));
  return definition ? new Type("named", definition, args, names) : UNKNOWN;
}

/** The types of a tuple's elements, those in its `Rest` too. Any other type gives its `args`. */
export function elementTypesOf(type: Type): readonly Type[] {
  const rest = type.isTuple ? type.args[ELEMENTS_BEFORE_REST] : undefined;
  if (rest?.definition?.name !== "ValueTuple") return type.args;
  return [...type.args.slice(0, ELEMENTS_BEFORE_REST), ...elementTypesOf(rest)];
}

/** The index that a name such as `Item1` stands for. */
export function indexOfItem(name: string): number | undefined {
  return /^Item[1-9]\d*$/.test(name) ? Number(name.slice("Item".length)) - 1 : undefined;
}
