import { obtain } from "../../collections.js";
import { INTEGER_TYPES } from "../integers.js";
import { nameWithArity, NULLABLE, Type, UNKNOWN } from "../types.js";
import { framework } from "./library.js";

export const IENUMERABLE = "System.Collections.Generic.IEnumerable`1";
export const TASK_OF = "System.Threading.Tasks.Task`1";
export const EXPRESSION_OF = "System.Linq.Expressions.Expression`1";

/** The types that C# has a keyword for, by keyword. */
export const KEYWORD_TYPES: ReadonlyMap<string, string> = new Map([
  ...[...INTEGER_TYPES.values()].map(({ keyword, fullName }) => [keyword, fullName] as const),
  ...Object.entries({
    bool: "Boolean",
    string: "String",
    object: "Object",
    void: "Void",
    float: "Single",
    double: "Double",
    decimal: "Decimal",
    nint: "IntPtr",
    nuint: "UIntPtr",
  }).map(([keyword, name]) => [keyword, `System.${name}`] as const),
]);

const found = new Map<string, Type>();

/** A type that the language itself relies on. */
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

/** Unknown past seven elements, where the runtime nests tuples. */
export function tupleOf(elements: readonly Type[], names: readonly (string | null)[]): Type {
  const { definition } =
    elements.length <= 7 ? wellKnown(nameWithArity("System.ValueTuple", elements.length)) : UNKNOWN;
  return definition ? new Type("named", definition, elements, names) : UNKNOWN;
}
