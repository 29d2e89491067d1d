import { callStatic, type FunctionResult } from "./functions.js";
import { isUnknown, type Scope, UNKNOWN } from "./scope.js";
import { callOnString } from "./string-methods.js";

/** Properties that double each other would otherwise fill the memory. */
const MAX_VALUE_LENGTH = 100_000;
const MAX_NESTING = 50;
const QUOTES = "'\"`";

const UNCLOSED = -1;
export const TOO_DEEP = -2;
export const NESTING_LIMIT = `${MAX_NESTING} levels of parentheses and quotes`;

const PROPERTY_OR_FUNCTION = /^(?:\[(?<type>[\w.]+)\]::)?(?<name>[\w-]+)\s*/;
const METHOD = /^\.(?<name>\w+)\s*/;

/** One step of a chain such as `[Type]::Function(a).Method(b)`. */
interface Step {
  type: string | undefined;
  name: string;
  args: string[];
  /** The text after it. */
  rest: string;
}

/** The offset after the parenthesis or quote that closes the one at `open`, or else `UNCLOSED` or `TOO_DEEP`. */
export function endOfGroup(text: string, open: number): number {
  const closers: string[] = [];
  for (let at = open; at < text.length; at++) {
    const character = text.charAt(at);
    const closer = closers.at(-1) ?? ")";
    const isQuoted = closer !== ")";
    // Within quotes, only `$(` and `@(` open a group.
    const opensParentheses = character === "(" && (!isQuoted || "$@".includes(text.charAt(at - 1)));
    if (character === closer) closers.pop();
    else if (opensParentheses) closers.push(")");
    else if (!isQuoted && QUOTES.includes(character)) closers.push(character);
    if (closers.length === 0) return at + 1;
    if (closers.length > MAX_NESTING) return TOO_DEEP;
  }
  return UNCLOSED;
}

/** Replaces each `$(…)` with its value. */
export function expand(text: string, scope: Scope): string {
  let expanded = "";
  let done = 0;
  for (let start = text.indexOf("$("); start >= 0; start = text.indexOf("$(", done)) {
    const end = endOfGroup(text, start + 1);
    if (end === TOO_DEEP) scope.reportLimit("a value", NESTING_LIMIT);
    if (end < 0) return UNKNOWN;
    expanded += text.slice(done, start) + valueOf(text.slice(start + 2, end - 1).trim(), scope);
    if (expanded.length > MAX_VALUE_LENGTH) {
      scope.reportLimit("a value", `${MAX_VALUE_LENGTH.toLocaleString("en-US")} characters`);
      return UNKNOWN;
    }
    done = end;
  }
  return expanded + text.slice(done);
}

/** `Name`, or `[Type]::Function(…)`, and then any number of `.Method(…)`. */
function valueOf(expression: string, scope: Scope): string {
  if (/^[\w-]+$/.test(expression)) return scope.property(expression);
  if (expression === "") return "";
  const first = readStep(expression, PROPERTY_OR_FUNCTION, scope);
  if (!first) return UNKNOWN;
  let value = valueOfFirstStep(first, scope);
  let { rest } = first;
  while (rest !== "") {
    const method = readStep(rest, METHOD, scope);
    if (!method || isUnknown(value)) return UNKNOWN;
    value = textOf(callOnString(value, method.name.toLowerCase(), method.args));
    rest = method.rest;
  }
  return value;
}

function valueOfFirstStep({ type, name, args }: Step, scope: Scope): string {
  if (type === undefined) return scope.property(name);
  return textOf(callStatic(`${type}::${name}`.toLowerCase(), args, scope));
}

/** Undefined where the text is malformed or an argument is unknown. */
function readStep(text: string, pattern: RegExp, scope: Scope): Step | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  const { type, name = "" } = match.groups ?? {};
  const nameEnd = match[0].length;
  if (text[nameEnd] !== "(") return { type, name, args: [], rest: text.slice(nameEnd) };

  const end = endOfGroup(text, nameEnd);
  if (end < 0) return undefined;
  const args = splitArguments(text.slice(nameEnd + 1, end - 1)).map((argument) => expand(unquote(argument), scope));
  if (args.some(isUnknown)) return undefined;
  return { type, name, args, rest: text.slice(end).trimStart() };
}

function textOf(result: FunctionResult): string {
  if (typeof result === "boolean") return result ? "True" : "False";
  return result ?? UNKNOWN;
}

/** Splits at the commas outside quotes and parentheses. */
function splitArguments(list: string): string[] {
  if (list.trim() === "") return [];
  const args: string[] = [];
  let start = 0;
  for (let at = 0; at < list.length; at++) {
    const character = list.charAt(at);
    if (character === ",") {
      args.push(list.slice(start, at));
      start = at + 1;
    } else if (character === "(" || QUOTES.includes(character)) {
      at = Math.max(at, endOfGroup(list, at) - 1);
    }
  }
  args.push(list.slice(start));
  return args;
}

function unquote(argument: string): string {
  return argument.trim().replace(/^(['"`])(.*)\1$/s, "$2");
}
