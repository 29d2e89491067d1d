// The check of `impossible-test` on a chain such as `if (s == A) … else if (s == A) …`.
import {
  comparisonParts,
  type Context,
  haveSameSubject,
  type Model,
  type SyntaxNode,
  valuesListedBy,
  type ValueTest,
  valueTestOf,
  withoutParentheses,
} from "../../src/authoring.js";
import { isSteady, mayHaveEffects, repeatsName, valuesFor } from "./constant-conditions.js";

/** The earlier branches of a chain that test one value. A chain may have thousands, so listed values are looked up. */
class EarlierTests {
  private readonly tests: ValueTest[] = [];
  private readonly listed = new Set<bigint | null>();
  private readonly unlisted: ValueTest[] = [];

  constructor(readonly first: ValueTest) {
    this.add(first);
  }

  add(test: ValueTest): void {
    this.tests.push(test);
    const values = valuesListedBy(test);
    if (!values) this.unlisted.push(test);
    for (const value of values ?? []) this.listed.add(value);
    if (test.holdsFor(null)) this.listed.add(null);
  }

  /** Whether a test passes some values, all of which these branches have taken. */
  cover(model: Model, test: ValueTest): boolean {
    const samples = valuesFor(model, valuesListedBy(test) ? [test] : [test, ...this.tests]);
    const passing = samples.filter((value) => test.holdsFor(value));
    const isTaken = (value: bigint | null): boolean =>
      this.listed.has(value) || this.unlisted.some((other) => other.holdsFor(value));
    return passing.length > 0 && passing.every(isTaken);
  }
}

/** Checks a whole chain from its first `if`. */
export function checkElseIf({ model, report }: Context, node: SyntaxNode): void {
  if (node.role === "alternative" || node.field("alternative")?.kind !== "if_statement") return;
  const conditions = conditionsOf(node);
  const suspects = conditions.filter((condition) => model.mayInvolve("enum", condition));
  if (!repeatsName(suspects) || listDistinctMembers(model, suspects)) return;

  let bySubject: EarlierTests[] = [];
  for (const condition of conditions) {
    const test = valueTestOf(model, condition);
    const earlier = test && bySubject.find(({ first }) => haveSameSubject(first, test));
    if (test && earlier?.cover(model, test) && isSteady(model, test.subject)) {
      const message = `This is never true, as an earlier branch takes every ${test.enum.name} that would pass it.`;
      report({ at: condition, severity: "warning", message });
    }

    if (bySubject.length > 0 && mayHaveEffects(condition)) bySubject = earlier ? [earlier] : [];
    if (!test) continue;
    if (earlier) earlier.add(test);
    else bySubject.push(new EarlierTests(test));
  }
}

function conditionsOf(chain: SyntaxNode): SyntaxNode[] {
  const conditions: SyntaxNode[] = [];
  for (let link: SyntaxNode | undefined = chain; link?.kind === "if_statement"; link = link.field("alternative")) {
    conditions.push(...link.fields("condition"));
  }
  return conditions;
}

/** Whether each condition is `s == A` with a value of its own. A member is much cheaper to bind than a variable. */
function listDistinctMembers(model: Model, conditions: readonly SyntaxNode[]): boolean {
  const values = new Set<bigint>();
  for (const condition of conditions) {
    const comparison = comparisonParts(withoutParentheses(condition));
    const value = comparison?.operator === "==" ? model.memberOf(comparison.right)?.value : undefined;
    if (value === undefined || values.has(value)) return false;
    values.add(value);
  }
  return true;
}
