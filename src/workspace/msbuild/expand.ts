import { callOnString, callStatic, type Result } from "./functions.js";
import { isUnknown, type Scope, UNKNOWN } from "./scope.js";

/** Properties that double each other would otherwise fill the memory. */
const MAX_VALUE_LENGTH = 100_000;
const MAX_NESTING = 50;
const QUOTES = "'\"`";

/** The offset after the parenthesis or quote that closes the one at `open`, or -1. */
export function endOfGroup(text: string, open: number): number {
  const closers: string[] = [];
  for (let at = open; at < text.length && closers.length < MAX_NESTING; at++) {
    const character = text.charAt(at);
    const closer = closers.at(-1) ?? ")";
    if (character === closer) closers.pop();
    else if (character === "(" && (closer === ")" || "$@".includes(text.charAt(at - 1)))) closers.push(")");
    else if (closer === ")" && QUOTES.includes(character)) closers.push(character);
    if (closers.length === 0) return at + 1;
  }
  return -1;
}

/** Replaces each `$(…)` with its value. */
export function expand(text: string, scope: Scope): string {
  let expanded = "";
  let done = 0;
  for (let start = text.indexOf("$("); start >= 0; start = text.indexOf("$(", done)) {
    const end = endOfGroup(text, start + 1);
    if (end < 0) return UNKNOWN;
    expanded += text.slice(done, start) + valueOf(text.slice(start + 2, end - 1).trim(), scope);
    if (expanded.length > MAX_VALUE_LENGTH) return UNKNOWN;
    done = end;
  }
  return expanded + text.slice(done);
}

/** `Name`, or `[Type]::Function(…)`, and then any number of `.Method(…)`. */
function valueOf(expression: string, scope: Scope): string {
  if (/^[\w-]+$/.test(expression)) return scope.property(expression);
  let value: string | undefined;
  let rest = expression;
  while (rest !== "") {
    const [head, type, name] =
      (value === undefined ? /^(?:\[([\w.]+)\]::)?([\w-]+)\s*/ : /^()\.(\w+)\s*/).exec(rest) ?? [];
    if (head === undefined || name === undefined) return UNKNOWN;
    const end = rest[head.length] === "(" ? endOfGroup(rest, head.length) : head.length;
    if (end < 0) return UNKNOWN;
    const args = argumentsIn(rest.slice(head.length + 1, end - 1), scope);
    if (args.some(isUnknown) || isUnknown(value ?? "")) return UNKNOWN;
    if (value !== undefined) value = textOf(callOnString(value, name.toLowerCase(), args));
    else
      value =
        type === undefined ? scope.property(name) : textOf(callStatic(`${type}::${name}`.toLowerCase(), args, scope));
    rest = rest.slice(end).trimStart();
  }
  return value ?? "";
}

function textOf(result: Result): string {
  if (typeof result === "boolean") return result ? "True" : "False";
  return result ?? UNKNOWN;
}

function argumentsIn(list: string, scope: Scope): string[] {
  if (list.trim() === "") return [];
  const args: string[] = [];
  let start = 0;
  for (let at = 0; at <= list.length; at++) {
    if (at === list.length || list[at] === ",") {
      args.push(list.slice(start, at).trim());
      start = at + 1;
    } else if (`(${QUOTES}`.includes(list.charAt(at))) at = Math.max(at, endOfGroup(list, at) - 1);
  }
  return args.map((argument) => expand(argument.replace(/^(['"`])(.*)\1$/s, "$2"), scope));
}
