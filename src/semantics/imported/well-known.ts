import { obtain } from "../../collections.js";
import { INTEGER_TYPES } from "../integers.js";
import { NULLABLE, type Type, UNKNOWN } from "../types.js";
import { framework } from "./library.js";

export const IENUMERABLE = "System.Collections.Generic.IEnumerable`1";
export const TASK_OF = "System.Threading.Tasks.Task`1";
export const EXPRESSION_OF = "System.Linq.Expressions.Expression`1";

/** The metadata names of the predefined types, by keyword. */
export const KEYWORD_TYPES: ReadonlyMap<string, string> = new Map([
  ...Array.from(INTEGER_TYPES.values(), ({ keyword, fullName }) => [keyword, fullName] as const),
  ["bool", "System.Boolean"],
  ["string", "System.String"],
  ["object", "System.Object"],
  ["void", "System.Void"],
  ["float", "System.Single"],
  ["double", "System.Double"],
  ["decimal", "System.Decimal"],
  ["nint", "System.IntPtr"],
  ["nuint", "System.UIntPtr"],
]);

const found = new Map<string, Type>();

/** A framework type that the language itself relies on, with any type arguments. */
export function wellKnown(fullName: string, ...args: Type[]): Type {
  const type = obtain(found, fullName, () => framework.find(fullName)?.type ?? UNKNOWN);
  return args.length > 0 && type !== UNKNOWN ? type.withArgs(args) : type;
}

export function keywordType(keyword: string): Type {
  const fullName = KEYWORD_TYPES.get(keyword);
  return fullName ? wellKnown(fullName) : UNKNOWN;
}

/** `T?` for a value type; any other type stays as it is. */
export function orNull(type: Type): Type {
  return type.isValueType && !type.isNullable && !type.is("System.Void") ? wellKnown(NULLABLE, type) : type;
}
