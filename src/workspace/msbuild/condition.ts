import { compareVersions } from "../frameworks.js";
import { memoize } from "../support.js";
import { endOfGroup, expand, NESTING_LIMIT, TOO_DEEP } from "./expand.js";
import { exists } from "./functions.js";
import { hasTrailingSlash, isUnknown, refersToItems, type Scope, unescape, UNKNOWN } from "./scope.js";

/** `undefined` where only a real build could tell. */
export type Truth = boolean | undefined;

export const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
export function both(left: Truth, right: Truth): Truth {
  if (left === false || right === false) return false;
  return left && right;
}

const either = (left: Truth, right: Truth): Truth => not(both(not(left), not(right)));

/** Keeps the recursion of the parser within the stack. */
const MAX_TOKENS = 1000;
const ORDERINGS: ReadonlyMap<string, (order: number) => boolean> = new Map([
  ["<", (order: number) => order < 0],
  ["<=", (order: number) => order <= 0],
  [">", (order: number) => order > 0],
  [">=", (order: number) => order >= 0],
]);

const COMPARISONS = ["==", "!=", ...ORDERINGS.keys()];

/** Evaluates a `Condition` attribute. One that is malformed is unknown. */
export function holds(condition: string | undefined, scope: Scope): Truth {
  if (condition === undefined || condition.trim() === "") return true;
  const tokens = tokenize(condition);
  if (Array.isArray(tokens)) return new ConditionParser(tokens, scope).evaluate();
  if (tokens) scope.reportLimit("a condition", tokens.limit);
  return undefined;
}

/** A recursive-descent parser that evaluates as it goes. */
class ConditionParser {
  private next = 0;
  private isMalformed = false;

  constructor(
    private readonly tokens: readonly string[],
    private readonly scope: Scope,
  ) {}

  evaluate(): Truth {
    const truth = this.disjunction();
    return this.isMalformed || this.next !== this.tokens.length ? undefined : truth;
  }

  private disjunction(): Truth {
    let truth = this.conjunction();
    while (this.accept("or")) truth = either(truth, this.conjunction());
    return truth;
  }

  private conjunction(): Truth {
    let truth = this.factor();
    while (this.accept("and")) truth = both(truth, this.factor());
    return truth;
  }

  private factor(): Truth {
    if (this.accept("!")) return not(this.factor());
    if (this.accept("(")) {
      const truth = this.disjunction();
      this.expect(")");
      return truth;
    }
    if (this.accept("exists")) return this.call((file) => exists(this.scope, file));
    if (this.accept("hastrailingslash")) return this.call(hasTrailingSlash);
    const left = this.operand();
    const operator = COMPARISONS.find((candidate) => this.accept(candidate));
    return operator === undefined ? booleanOf(left) : compare(left, operator, this.operand());
  }

  private call(test: (argument: string) => boolean): Truth {
    if (!this.accept("(")) return undefined;
    const argument = this.operand();
    this.expect(")");
    return isUnknown(argument) ? undefined : test(argument);
  }

  private operand(): string {
    const token = this.tokens[this.next] ?? UNKNOWN;
    this.next++;
    const text = expand(token.startsWith("'") ? token.slice(1, -1) : token, this.scope);
    return refersToItems(text) ? UNKNOWN : unescape(text);
  }

  private accept(token: string): boolean {
    const next = this.tokens[this.next];
    if (next?.length !== token.length || next.toLowerCase() !== token) return false;
    this.next++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.isMalformed = true;
  }
}

/** A quoted string or a `$(…)` is one token. Undefined where the condition is malformed. */
const tokenize = memoize((condition: string): string[] | { limit: string } | undefined => {
  const pattern = /\s*([=!<>]=|[!<>()]|[\w.+-]+|'|[$@%]\()/y;
  const tokens: string[] = [];
  const length = condition.trimEnd().length;
  while (pattern.lastIndex < length) {
    const head = pattern.exec(condition)?.[1];
    if (head === undefined) return undefined;
    if (tokens.length === MAX_TOKENS) return { limit: `${MAX_TOKENS.toLocaleString("en-US")} tokens` };
    const start = pattern.lastIndex - head.length;
    const opensGroup = /^('|.\()$/.test(head);
    const end = opensGroup ? endOfGroup(condition, pattern.lastIndex - 1) : pattern.lastIndex;
    if (end === TOO_DEEP) return { limit: NESTING_LIMIT };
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
  const ordering = ORDERINGS.get(operator);
  if (!ordering) return areEqual(left, right) === (operator === "==");
  if (isNumber(left) && isNumber(right)) return ordering(Number(left) - Number(right));
  if (isVersion(left) && isVersion(right)) return ordering(compareVersions(left, right));
  return undefined;
}

/** Numbers and booleans are compared by value, and other texts without regard to case. */
function areEqual(left: string, right: string): boolean {
  if (isNumber(left) && isNumber(right)) return Number(left) === Number(right);
  const normalize = (text: string): boolean | string => booleanOf(text) ?? text.toLowerCase();
  return normalize(left) === normalize(right);
}
