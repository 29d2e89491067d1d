/** What an `#if` asks of the symbols that a build defines. */
export type Condition =
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "and" | "or"; readonly left: Condition; readonly right: Condition };

export type Defines = ReadonlySet<string>;

export const ALWAYS: Condition = { kind: "constant", value: true };
export const NEVER: Condition = { kind: "constant", value: false };

export function not(operand: Condition): Condition {
  if (operand.kind === "constant") return operand.value ? NEVER : ALWAYS;
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

export function and(left: Condition, right: Condition): Condition {
  if (left === NEVER || right === ALWAYS) return left;
  return right === NEVER || left === ALWAYS ? right : { kind: "and", left, right };
}

export function or(left: Condition, right: Condition): Condition {
  if (left === ALWAYS || right === NEVER) return left;
  return right === ALWAYS || left === NEVER ? right : { kind: "or", left, right };
}

/** Undefined where the answer hangs on a symbol that has no value yet. */
function evaluate(condition: Condition, valueOf: (symbol: string) => boolean | undefined): boolean | undefined {
  switch (condition.kind) {
    case "constant":
      return condition.value;
    case "symbol":
      return valueOf(condition.name);
    case "not": {
      const operand = evaluate(condition.operand, valueOf);
      return operand === undefined ? undefined : !operand;
    }
    default: {
      const decisive = condition.kind === "or";
      const left = evaluate(condition.left, valueOf);
      if (left === decisive) return decisive;
      const right = evaluate(condition.right, valueOf);
      return right === decisive || left !== undefined ? right : undefined;
    }
  }
}

export function holds(condition: Condition, defines: Defines): boolean {
  return evaluate(condition, (symbol) => defines.has(symbol)) === true;
}

export function symbolsOf(condition: Condition, found = new Set<string>()): Set<string> {
  if (condition.kind === "symbol") found.add(condition.name);
  else if (condition.kind === "not") symbolsOf(condition.operand, found);
  else if (condition.kind !== "constant") symbolsOf(condition.right, symbolsOf(condition.left, found));
  return found;
}

const MAX_SEARCH_STEPS = 20_000;

/** Extends `chosen` so that the goal holds, or leaves it as it was and returns false. */
function satisfy(goal: Condition, chosen: Map<string, boolean>, budget = { steps: MAX_SEARCH_STEPS }): boolean {
  let open: string | undefined;
  const verdict = evaluate(goal, (symbol) => {
    if (!chosen.has(symbol)) open ??= symbol;
    return chosen.get(symbol);
  });
  if (verdict !== undefined || open === undefined || budget.steps-- < 0) return verdict === true;
  for (const value of [false, true]) {
    chosen.set(open, value);
    if (satisfy(goal, chosen, budget)) return true;
  }
  chosen.delete(open);
  return false;
}

/** A few more choices of symbols, such that each goal that can hold does so under one of them or of `tried`. */
export function cover(goals: readonly Condition[], tried: readonly Defines[]): Defines[] {
  const choices: Defines[] = [];
  let open = goals.filter((goal) => !tried.some((defines) => holds(goal, defines)));
  while (open.length > 0) {
    const chosen = new Map<string, boolean>();
    const unmet = open.filter((goal) => !satisfy(goal, chosen));
    if (unmet.length === open.length) break;
    choices.push(new Set([...chosen.keys()].filter((symbol) => chosen.get(symbol))));
    open = unmet;
  }
  return choices;
}

/** Parses the text after `#if`. `meaningOf` lets earlier `#define` lines speak. */
export function parseCondition(text: string, meaningOf: (symbol: string) => Condition): Condition | undefined {
  const tokens: string[] = text.match(/&&|\|\||[=!]=|[\p{L}\p{N}_]+|\S/gu) ?? [];
  let next = 0;
  let isValid = true;
  const take = (token: string): boolean => tokens[next] === token && ++next > 0;

  function primary(): Condition {
    if (take("!")) return not(primary());
    if (take("(")) {
      const inner = disjunction();
      isValid &&= take(")");
      return inner;
    }
    const word = tokens[next++] ?? "";
    isValid &&= /^[\p{L}\p{N}_]/u.test(word);
    return word === "true" ? ALWAYS : word === "false" ? NEVER : meaningOf(word);
  }
  function equality(): Condition {
    let left = primary();
    while (take("==") || take("!=")) {
      const right = tokens[next - 1] === "==" ? primary() : not(primary());
      left = or(and(left, right), and(not(left), not(right)));
    }
    return left;
  }
  function conjunction(): Condition {
    let left = equality();
    while (take("&&")) left = and(left, equality());
    return left;
  }
  function disjunction(): Condition {
    let left = conjunction();
    while (take("||")) left = or(left, conjunction());
    return left;
  }

  const condition = disjunction();
  return isValid && next === tokens.length ? condition : undefined;
}
