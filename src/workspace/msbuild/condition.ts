import { compareVersions } from "../frameworks.js";
import { memoize } from "../support.js";
import { endOfGroup, expand } from "./expand.js";
import { exists } from "./functions.js";
import { isUnknown, type Scope, unescape, UNKNOWN } from "./scope.js";

/** `undefined` where only a real build could tell. */
export type Truth = boolean | undefined;

export const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
export const both = (left: Truth, right: Truth): Truth => (left === false || right === false ? false : left && right);
const either = (left: Truth, right: Truth): Truth => not(both(not(left), not(right)));

const MAX_TOKENS = 1000;
const ORDERINGS: ReadonlyMap<string, (order: number) => boolean> = new Map([
  ["<", (order: number) => order < 0],
  ["<=", (order: number) => order <= 0],
  [">", (order: number) => order > 0],
  [">=", (order: number) => order >= 0],
]);

/** Evaluates a `Condition` attribute. One that is malformed is unknown. */
export function holds(condition: string | undefined, scope: Scope): Truth {
  if (condition === undefined || condition.trim() === "") return true;
  const tokens = tokenize(condition);
  if (!tokens) return undefined;
  let next = 0;
  let isMalformed = false;
  const take = (token: string): boolean => tokens[next]?.toLowerCase() === token && ++next > 0;
  const closed = <Value>(value: Value): Value => {
    isMalformed ||= !take(")");
    return value;
  };
  const operand = (): string => {
    const text = expand((tokens[next++] ?? UNKNOWN).replace(/^'(.*)'$/s, "$1"), scope);
    return /[@%]\(/.test(text) ? UNKNOWN : unescape(text);
  };
  const call = (test: (argument: string) => boolean): Truth => {
    const argument = take("(") ? closed(operand()) : UNKNOWN;
    return isUnknown(argument) ? undefined : test(argument);
  };
  const factor = (): Truth => {
    if (take("!")) return not(factor());
    if (take("(")) return closed(disjunction());
    if (take("exists")) return call((file) => exists(scope, file));
    if (take("hastrailingslash")) return call((folder) => /[\\/]$/.test(folder));
    const left = operand();
    const operator = ["==", "!=", ...ORDERINGS.keys()].find(take);
    return operator === undefined ? booleanOf(left) : compare(left, operator, operand());
  };
  const conjunction = (): Truth => {
    let truth = factor();
    while (take("and")) truth = both(truth, factor());
    return truth;
  };
  const disjunction = (): Truth => {
    let truth = conjunction();
    while (take("or")) truth = either(truth, conjunction());
    return truth;
  };
  const truth = disjunction();
  return isMalformed || next !== tokens.length ? undefined : truth;
}

const tokenize = memoize((condition: string): readonly string[] | undefined => {
  const pattern = /\s*([=!<>]=|[!<>()]|[\w.+-]+|'|[$@%]\()/y;
  const tokens: string[] = [];
  const length = condition.trimEnd().length;
  while (pattern.lastIndex < length) {
    const token = pattern.exec(condition)?.[1];
    if (token === undefined || tokens.length === MAX_TOKENS) return undefined;
    const start = pattern.lastIndex - token.length;
    const end = /^('|.\()$/.test(token) ? endOfGroup(condition, pattern.lastIndex - 1) : pattern.lastIndex;
    if (end < 0) return undefined;
    tokens.push(condition.slice(start, end));
    pattern.lastIndex = end;
  }
  return tokens;
});

function booleanOf(text: string): Truth {
  if (/^(true|on|yes)$/i.test(text)) return true;
  return /^(false|off|no)$/i.test(text) ? false : undefined;
}

const isVersion = (text: string): boolean => /^v?\d+(\.\d+){0,3}$/i.test(text);
const isNumber = (text: string): boolean => /^-?\d+(\.\d+)?$/.test(text);

function compare(left: string, operator: string, right: string): Truth {
  if (isUnknown(left) || isUnknown(right)) return undefined;
  const areNumbers = isNumber(left) && isNumber(right);
  const ordering = ORDERINGS.get(operator);
  if (ordering && areNumbers) return ordering(Number(left) - Number(right));
  if (ordering) return isVersion(left) && isVersion(right) ? ordering(compareVersions(left, right)) : undefined;
  const areEqual = areNumbers
    ? Number(left) === Number(right)
    : (booleanOf(left) ?? left.toLowerCase()) === (booleanOf(right) ?? right.toLowerCase());
  return areEqual === (operator === "==");
}
