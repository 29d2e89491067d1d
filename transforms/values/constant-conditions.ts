// The checks of `impossible-test` on conditions that test one value several times.
import {
  callParts,
  type Context,
  type Edit,
  haveSameSubject,
  type Model,
  type SyntaxNode,
  type ValueTest,
  valueTestOf,
  withoutParentheses,
} from "../../src/authoring.js";
import { allOperandsOf, has, isOutermost, isWholeChain, operandsOf, quoted } from "../conditions.js";

/** An operand of a condition that is a test of an enum's value. */
interface Term {
  readonly node: SyntaxNode;
  readonly index: number;
  readonly test: ValueTest;
}

const OPPOSITE: Readonly<Record<string, string>> = { "||": "&&", "&&": "||", "|": "&", "&": "|" };

/** A test can change its result only at its constants, so these values stand for all. */
export function samplesFor(tests: readonly ValueTest[]): bigint[] {
  return tests.flatMap(({ constants }) => constants.flatMap((value) => [value - 1n, value, value + 1n]));
}

/** `s != A || s != B`, `s == A && s == B` and `s == A || s == A`. */
export function checkCondition(context: Context, node: SyntaxNode): void {
  const { model, report } = context;
  const opposite = OPPOSITE[node.operator ?? ""];
  if (!opposite || !isOutermost(node)) return;
  const operands = allOperandsOf(node);
  const isOr = opposite.startsWith("&");
  const suspects = operands.filter((operand) => model.mayInvolve("enum", operand));
  if (!repeatsName(suspects) || isPlainList(suspects, isOr ? "==" : "!=")) return;

  for (const terms of termsBySubject(model, operands)) {
    const tests = terms.map(({ test }) => test);
    if (!isDecided(model, tests, isOr)) {
      reportRepeats(context, terms);
      continue;
    }
    const first = terms[0]!;
    const last = terms.at(-1)!;
    const fault = `These tests of ${quoted(first.test.subject)} are together ${isOr} for every ${first.test.enum.name}.`;
    const chain = chainHolding(terms);
    const isPlain = chain !== undefined && isWrongOperator(model, terms, isOr);
    report({
      at: { start: first.node.start, end: last.node.end },
      severity: "warning",
      message: isPlain ? `${fault} The fix is unsafe because it assumes that ${opposite} was meant.` : fault,
      fix: isPlain
        ? { safety: "unsafe", edits: swapOperators(context, terms, operandsOf(chain).length, opposite) }
        : undefined,
    });
  }
}

/** `s == A || s == B` and `s != A && s != B` are right whatever the names mean. */
function isPlainList(operands: readonly SyntaxNode[], operator: string): boolean {
  const hasOperator = operands.every((operand) => withoutParentheses(operand).operator === operator);
  return hasOperator && new Set(operands.map(quoted)).size === operands.length;
}

/** Whether two operands may test the same value, going by its last name. This spares most conditions a binding. */
export function repeatsName(operands: readonly SyntaxNode[]): boolean {
  const names = operands.flatMap((operand) => [...new Set(namesTestedBy(operand))]);
  return new Set(names).size < names.length;
}

function namesTestedBy(condition: SyntaxNode): string[] {
  const node = withoutParentheses(condition);
  const isOperator = /^(?:binary|prefix_unary|is_pattern)_expression$/.test(node.kind);
  if (isOperator) return node.children.flatMap(namesTestedBy);
  const call = callParts(node);
  if (call) return call.name === "Equals" && call.receiver ? namesTestedBy(call.receiver) : [];
  return /_literal$|_pattern$/.test(node.kind) ? [] : [node.name ?? node.text];
}

/** The groups of two or more tests of one value, with nothing between them that could change it. */
function termsBySubject(model: Model, operands: readonly SyntaxNode[]): Term[][] {
  const groups: Term[][] = [];
  let open: Term[][] = [];
  for (const [index, node] of operands.entries()) {
    const test = steadyTestOf(model, node);
    if (!test) {
      if (mayHaveEffects(node)) open = [];
      continue;
    }
    let group = open.find(([first]) => first && haveSameSubject(first.test, test));
    if (!group) {
      group = [];
      open.push(group);
      groups.push(group);
    }
    group.push({ node, index, test });
  }
  return groups.filter(({ length }) => length > 1);
}

function steadyTestOf(model: Model, condition: SyntaxNode): ValueTest | undefined {
  const test = valueTestOf(model, condition);
  return test && isSteady(model, test.subject) ? test : undefined;
}

/** A getter of several statements counts too, as long as it only reads. */
export function isSteady(model: Model, subject: SyntaxNode): boolean {
  if (model.repeatabilityOf(subject) !== "no") return true;
  const symbol = mayHaveEffects(subject) ? undefined : model.symbolOf(subject);
  const accessors = symbol?.kind === "property" ? symbol.declaration?.field("accessors") : undefined;
  const body = accessors?.children.find((accessor) => accessor.has("get"))?.field("body");
  return body !== undefined && body.children.length > 1 && !mayHaveEffects(body);
}

export function mayHaveEffects(node: SyntaxNode): boolean {
  return has(node, "invocation_expression", "assignment_expression", "await_expression") || /\+\+|--/.test(node.text);
}

/** Whether, for every value, some test gives `outcome`. A test that does so alone has a finding of its own. */
function isDecided(model: Model, tests: readonly ValueTest[], outcome: boolean): boolean {
  const samples = valuesFor(model, tests);
  const decide = (some: readonly ValueTest[]): boolean =>
    samples.every((value) => some.some((test) => test.holdsFor(value) === outcome));
  return samples.length > 1 && decide(tests) && !tests.some((test) => decide([test]));
}

export function valuesFor(model: Model, tests: readonly ValueTest[]): (bigint | null)[] {
  const isNullable = tests.some(({ subject }) => model.typeOf(subject).isNullable);
  return isNullable ? [...samplesFor(tests), null] : samplesFor(tests);
}

/** Whether the tests stand together, each has one constant of its own, and the other operator makes sense of them. */
function isWrongOperator(model: Model, terms: readonly Term[], isOr: boolean): boolean {
  const tests = terms.map(({ test }) => test);
  const standTogether = terms.every(({ index }, offset) => index === terms[0]!.index + offset);
  if (!standTogether || tests.some(({ constants }) => constants.length > 1)) return false;
  if (isDecided(model, tests, !isOr)) return false;
  if (tests.every(({ hasRange }) => hasRange)) return tests.length === 2;
  // `a == Read && a == Write` may well mean that both flags are set.
  if (tests[0]?.enum.isFlags && !isOr) return false;
  return tests.every((test) => !test.hasRange && test.holdsFor(test.constants[0] ?? null) !== isOr);
}

/** Undefined where parentheses part the terms, so that a swap of operators would regroup them. */
function chainHolding(terms: readonly Term[]): SyntaxNode | undefined {
  let chain = terms[0]?.node.parent;
  while (chain && !isWholeChain(chain)) chain = chain.parent;
  const operands = chain ? operandsOf(chain) : [];
  return terms.every(({ node }) => operands.includes(node)) ? chain : undefined;
}

function swapOperators({ edit }: Context, terms: readonly Term[], operandCount: number, operator: string): Edit[] {
  const links = terms.slice(1).flatMap(({ node }) => node.parent ?? []);
  const edits = links.map((link) => edit.replaceOperator(link, operator));
  if (terms.length === operandCount) return edits;
  return [edit.insertBefore(terms[0]!.node, "("), ...edits, edit.insertAfter(terms.at(-1)!.node, ")")];
}

/** Two names of one value are no slip: they keep the test right if the values part. */
function reportRepeats({ report }: Context, terms: readonly Term[]): void {
  const seen = new Set<string>();
  for (const { node } of terms) {
    const text = quoted(node);
    if (seen.has(text)) {
      const message = `${text} was tested just before, so here it decides nothing. Was another test meant?`;
      report({ at: node, severity: "warning", message });
    }
    seen.add(text);
  }
}
