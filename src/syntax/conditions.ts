import { obtain } from "../collections.js";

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

/** The branches of a long `#elif` chain share most of their conditions, so each part is evaluated once. */
const verdictsByDefines = new WeakMap<Defines, WeakMap<Condition, boolean>>();

export function holds(condition: Condition, defines: Defines): boolean {
  if (condition.kind === "constant") return condition.value;
  if (condition.kind === "symbol") return defines.has(condition.name);
  if (condition.kind === "not") return !holds(condition.operand, defines);

  const verdicts = obtain(verdictsByDefines, defines, () => new WeakMap<Condition, boolean>());
  const { kind, left, right } = condition;
  return obtain(verdicts, condition, () =>
    kind === "and" ? holds(left, defines) && holds(right, defines) : holds(left, defines) || holds(right, defines),
  );
}

/** The names of the symbols in some conditions, which may share their parts. */
export function symbolsIn(conditions: readonly Condition[]): Set<string> {
  const symbols = new Set<string>();
  const parts = new Set(conditions);
  for (const part of parts) {
    if (part.kind === "symbol") symbols.add(part.name);
    else if (part.kind === "not") parts.add(part.operand);
    else if (part.kind !== "constant") parts.add(part.left).add(part.right);
  }
  return symbols;
}

/** Satisfiability is exponential at worst, so a search gives up after this many guesses. */
const MAX_SEARCH_STEPS = 20_000;

/** Extends `chosen` so that the goal holds, or leaves it as it was and returns false. */
function satisfy(goal: Condition, chosen: Map<string, boolean>, budget: { steps: number }): boolean {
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

export interface Cover {
  readonly choices: readonly Defines[];
  /** False if a search gave up, or if it would take too many choices. */
  readonly isComplete: boolean;
}

/** A few more choices of symbols, such that each goal that can hold does so under one of them or of `tried`. */
export function cover(goals: readonly Condition[], tried: readonly Defines[], maxChoices = Infinity): Cover {
  const choices: Defines[] = [];
  let open = goals.filter((goal) => !tried.some((defines) => holds(goal, defines)));
  while (open.length > 0) {
    const chosen = new Map<string, boolean>();
    const unmet: Condition[] = [];
    let hasMetAny = false;
    let hasGivenUp = false;
    for (const goal of open) {
      const budget = { steps: MAX_SEARCH_STEPS };
      if (satisfy(goal, chosen, budget)) hasMetAny = true;
      // A goal that fails with nothing chosen can never hold.
      else if (hasMetAny) unmet.push(goal);
      hasGivenUp = budget.steps < 0;
      if (hasGivenUp) break;
    }
    if (hasMetAny) choices.push(new Set([...chosen.keys()].filter((symbol) => chosen.get(symbol))));
    if (hasGivenUp || choices.length > maxChoices) return { choices, isComplete: false };
    open = unmet;
  }
  return { choices, isComplete: true };
}
