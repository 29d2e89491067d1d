// What .NET's operations on strings give, as far as is needed to tell whether a test of a name keeps its result.
import type { Model } from "../../semantics/model.js";
import { callParts, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

/** A character counts as a string of one. */
export type Value = string | number | boolean | readonly string[];

/** What an operation gives where .NET would throw. */
export const THROWS = "\0throws";

type Method = (text: string, args: readonly Value[], fold: (text: Value | undefined) => string) => Value | undefined;

function substring(text: string, start: number, end: number): string {
  return start >= 0 && start <= end && end <= text.length ? text.slice(start, end) : THROWS;
}

function trimmed(text: string, args: readonly Value[], ends: RegExp): string {
  const characters = args.length > 0 ? args.join("").replace(/\W/g, "\\$&") : "\\s";
  return text.replace(new RegExp(ends.source.replaceAll("X", `[${characters}]`), "g"), "");
}

const METHODS: Readonly<Record<string, Method>> = {
  Contains: (text, [part], fold) => fold(text).includes(fold(part)),
  StartsWith: (text, [part], fold) => fold(text).startsWith(fold(part)),
  EndsWith: (text, [part], fold) => fold(text).endsWith(fold(part)),
  Equals: (text, [other], fold) => fold(text) === fold(other),
  IndexOf: (text, [part, from], fold) => fold(text).indexOf(fold(part), typeof from === "number" ? from : 0),
  LastIndexOf: (text, [part], fold) => fold(text).lastIndexOf(fold(part)),
  Substring: (text, [start, length]) =>
    substring(text, Number(start), length === undefined ? text.length : Number(start) + Number(length)),
  Remove: (text, [start, count]) =>
    substring(text, 0, Number(start)) + (count === undefined ? "" : text.slice(Number(start) + Number(count))),
  Replace: (text, [part, replacement]) => text.split(String(part)).join(String(replacement)),
  Split: (text, [separator = " "]) => text.split(String(separator)),
  ToLower: (text) => text.toLowerCase(),
  ToLowerInvariant: (text) => text.toLowerCase(),
  ToUpper: (text) => text.toUpperCase(),
  ToUpperInvariant: (text) => text.toUpperCase(),
  Trim: (text, args) => trimmed(text, args, /^X+|X+$/),
  TrimStart: (text, args) => trimmed(text, args, /^X+/),
  TrimEnd: (text, args) => trimmed(text, args, /X+$/),
  AsSpan: (text, args, fold) => (args.length === 0 ? text : METHODS.Substring!(text, args, fold)),
  Slice: (text, args, fold) => METHODS.Substring!(text, args, fold),
  ToString: (text) => text,
};

/** The methods that are also those of a list of strings. */
const LIST_METHODS: Readonly<Record<string, (items: readonly string[], args: readonly Value[]) => Value | undefined>> =
  {
    First: (items) => items[0],
    Last: (items) => items.at(-1),
    Contains: (items, [item]) => items.includes(String(item)),
  };

export function isKnownMethod(name: string): boolean {
  return Object.hasOwn(METHODS, name) || Object.hasOwn(LIST_METHODS, name);
}

export function callMethod(
  name: string,
  receiver: Value,
  args: readonly Value[],
  ignoresCase: boolean,
): Value | undefined {
  if (typeof receiver === "object") return LIST_METHODS[name]?.(receiver, args);
  if (typeof receiver !== "string") return undefined;
  const fold = (text: Value | undefined): string => (ignoresCase ? String(text).toUpperCase() : String(text));
  return METHODS[name]?.(receiver, args, fold) ?? LIST_METHODS[name]?.([...receiver], args);
}

/** A constant string, character, number or boolean, or a `static readonly` field that is set to one. */
export function constantValueOf(model: Model, expression: SyntaxNode): Value | undefined {
  const constant = model.constantOf(expression);
  if (typeof constant === "bigint") {
    return model.typeOf(expression).is("System.Char") ? String.fromCharCode(Number(constant)) : Number(constant);
  }
  if (constant !== undefined) return constant ?? undefined;
  const initializer = initializerOf(model, expression);
  return initializer?.kind.endsWith("_literal") ? constantValueOf(model, initializer) : undefined;
}

/** What a local that is set only once, or a `readonly` field of this file, is set to. */
export function initializerOf(model: Model, expression: SyntaxNode): SyntaxNode | undefined {
  const name = withoutParentheses(expression);
  const symbol =
    name.kind === "identifier" || name.kind === "member_access_expression" ? model.symbolOf(name) : undefined;
  if (symbol?.kind === "local") {
    const isSetOnce = model.usesOf(symbol).every(({ access }) => access === "read");
    return isSetOnce ? symbol.declaration.parent?.field("value") : undefined;
  }
  if (symbol?.kind !== "field" || !symbol.declaration) return undefined;
  const isOwnFile = model.modelOf(symbol.declaration, symbol.owner).file === model.file;
  const isReadOnly = symbol.declaration.ancestor("field_declaration")?.has("readonly");
  return isOwnFile && isReadOnly ? symbol.declaration.field("value") : undefined;
}

/** The position that `2` or `^2` stands for in something of this length. */
function positionOf(model: Model, index: SyntaxNode, length: number): number {
  const isFromEnd = index.kind === "prefix_unary_expression" && index.operator === "^";
  const number = Number(constantValueOf(model, isFromEnd ? index.children[0]! : index));
  return isFromEnd ? length - number : number;
}

/** `value[index]` or `value[start..end]`. */
export function elementOf(model: Model, value: Value, index: SyntaxNode): Value | undefined {
  if (typeof value !== "string" && typeof value !== "object") return undefined;
  if (index.kind !== "range_expression") {
    const position = positionOf(model, index, value.length);
    return Number.isNaN(position) ? undefined : (value[position] ?? THROWS);
  }
  const first = index.text.startsWith("..") ? undefined : index.children[0];
  const last = index.text.endsWith("..") ? undefined : index.children.at(-1);
  const start = first ? positionOf(model, first, value.length) : 0;
  const end = last ? positionOf(model, last, value.length) : value.length;
  return typeof value === "string" && !Number.isNaN(start + end) ? substring(value, start, end) : undefined;
}

/** The regular expression of `Regex.IsMatch(text, pattern)`, or of `regex.IsMatch(text)` where it is made nearby. */
export function patternOf(model: Model, call: SyntaxNode): RegExp | undefined {
  const { receiver, values } = callParts(call)!;
  const creation = receiver && (initializerOf(model, receiver) ?? withoutParentheses(receiver));
  const created = creation?.child("argument_list")?.children.flatMap((argument) => argument.field("value") ?? []);
  const [pattern, options] = values.length > 1 ? values.slice(1) : (created ?? []);
  const source = pattern && constantValueOf(model, pattern);
  if (typeof source !== "string") return undefined;
  const ignoresCase = source.startsWith("(?i)") || options?.text.includes("IgnoreCase");
  try {
    const portable = source
      .replace(/^\(\?i\)/, "")
      .replace(/^\\A/, "^")
      .replace(/\\[zZ]$/, "$");
    return new RegExp(portable, ignoresCase ? "i" : "");
  } catch {
    return undefined;
  }
}

export function compare(left: Value, operator: string, right: Value): boolean | undefined {
  const results: Record<string, boolean> = {
    "==": left === right,
    "!=": left !== right,
    "<": left < right,
    "<=": left <= right,
    ">": left > right,
    ">=": left >= right,
  };
  return results[operator];
}

/** Whether a value matches a pattern. Undefined where that cannot be told. `valueOf` evaluates its constants. */
export function matches<T extends Value>(
  pattern: SyntaxNode,
  value: T,
  valueOf: (constant: SyntaxNode) => T | undefined,
): boolean | undefined {
  const parts = (): (boolean | undefined)[] => pattern.children.map((part) => matches(part, value, valueOf));
  switch (pattern.kind) {
    case "discard":
    case "var_pattern":
      return true;
    case "constant_pattern":
    case "relational_pattern": {
      const operand = pattern.children[0]!;
      const constant = operand.kind === "null_literal" ? "\0null" : valueOf(operand);
      return constant === undefined ? undefined : compare(value, pattern.operator ?? "==", constant);
    }
    case "parenthesized_pattern":
      return parts()[0];
    case "negated_pattern": {
      const [inner] = parts();
      return inner === undefined ? undefined : !inner;
    }
    case "and_pattern":
    case "or_pattern": {
      const results = parts();
      const decisive = pattern.kind === "or_pattern";
      if (results.includes(decisive)) return decisive;
      return results.includes(undefined) ? undefined : !decisive;
    }
    default:
      return undefined;
  }
}
