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
    case "and":
    case "or": {
      // One operand with this value decides the whole.
      const decisive = condition.kind === "or";
      const left = evaluate(condition.left, valueOf);
      if (left === decisive) return decisive;
      const right = evaluate(condition.right, valueOf);
      if (right === decisive) return decisive;
      return left === undefined ? undefined : right;
    }
  }
}

export function holds(condition: Condition, defines: Defines): boolean {
  return evaluate(condition, (symbol) => defines.has(symbol)) === true;
}

/** Satisfiability is exponential at worst, so a search gives up after this many guesses. */
const MAX_SEARCH_STEPS = 20_000;

/** Extends `chosen` so that the goal holds, or leaves it as it was and returns false. */
function satisfy(goal: Condition, chosen: Map<string, boolean>, budget = { steps: MAX_SEARCH_STEPS }): boolean {
  let undecided: string | undefined;
  const verdict = evaluate(goal, (symbol) => {
    if (!chosen.has(symbol)) undecided ??= symbol;
    return chosen.get(symbol);
  });
  if (verdict !== undefined) return verdict;
  if (undecided === undefined || budget.steps < 0) return false;
  budget.steps--;
  for (const value of [false, true]) {
    chosen.set(undecided, value);
    if (satisfy(goal, chosen, budget)) return true;
  }
  chosen.delete(undecided);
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
    const defined = [...chosen.keys()].filter((symbol) => chosen.get(symbol));
    choices.push(new Set(defined));
    open = unmet;
  }
  return choices;
}
