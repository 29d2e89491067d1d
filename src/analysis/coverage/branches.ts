// The coverage of switches, and of chains of `if` or `?:`.
import type { Model } from "../../semantics/model.js";
import { withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type SwitchCase, switchParts, type SwitchParts } from "../../syntax/switches.js";
import {
  fallbackAfter,
  fallbackOfExpression,
  fallbackOfStatements,
  statementAfter,
  statementBefore,
} from "./fallbacks.js";
import { innerValuesOf } from "./subpatterns.js";
import type { Coverage, Fallback } from "./types.js";
import {
  haveSameSubject,
  patternTestOf,
  valuesListedBy,
  type ValueTest,
  valueTestOf,
  withoutCastToNumber,
} from "./value-tests.js";

/** An `if` or `?:` whose condition tests an enum's value. */
interface Link {
  readonly node: SyntaxNode;
  readonly test: ValueTest;
}

export function coverageOfSwitch(model: Model, node: SyntaxNode): Coverage | undefined {
  const parts = switchParts(node);
  if (!parts) return undefined;
  const { cases } = parts;
  const subject = withoutCastToNumber(parts.subject);
  const type = model.nullableEnumOf(subject);
  if (!type) return coverageOfInnerValues(model, node, parts);
  const tests: ValueTest[] = [];
  let defaultCase = parts.defaultCase;
  for (const each of cases) {
    if (!each.pattern) continue;
    if (takesAnyValue(each.pattern)) {
      if (!each.guard) defaultCase ??= each;
      continue;
    }
    const test = patternTestOf(model, subject, each.pattern);
    if (!test) return undefined;
    tests.push(test);
  }
  const fallback = fallbackOfSwitch(node, cases, defaultCase);
  return { form: "switch", node, subject, enum: type, covered: valuesPassing(tests), fallback };
}

function coverageOfInnerValues(model: Model, node: SyntaxNode, parts: SwitchParts): Coverage | undefined {
  const { cases, defaultCase } = parts;
  const inner = innerValuesOf(
    model,
    cases.flatMap(({ pattern }) => pattern ?? []),
  );
  if (!inner) return undefined;
  // A last case such as `(_, _)` serves as the default.
  const catchAll = cases.findLast(({ pattern, guard }) => pattern && !guard && !inner.patterns.has(pattern));
  const fallback = fallbackOfSwitch(node, cases, defaultCase ?? catchAll);
  return { form: "switch", node, subject: undefined, enum: inner.enum, covered: inner.covered, fallback };
}

/** `_`, `var other` and `Status other`. */
function takesAnyValue({ kind }: SyntaxNode): boolean {
  return kind === "discard" || kind === "var_pattern" || kind === "declaration_pattern";
}

function fallbackOfSwitch(node: SyntaxNode, cases: readonly SwitchCase[], defaultCase?: SwitchCase): Fallback {
  if (defaultCase?.result) return fallbackOfExpression(defaultCase.result);
  if (defaultCase) return fallbackOfStatements(defaultCase.statements);
  if (node.kind === "switch_expression") return { kind: "throws", exception: "SwitchExpressionException" };
  const branches = cases.map(({ statements }) => statements);
  return fallbackAfter(node, branches);
}

function valuesPassing(tests: readonly ValueTest[]): Set<bigint> {
  const values = tests[0]?.enum.values ?? [];
  const lists = tests.map(valuesListedBy);
  const listed = new Set(lists.flatMap((list) => list ?? []));
  const others = tests.filter((_, index) => !lists[index]);
  return new Set(values.filter((value) => listed.has(value) || others.some((test) => test.holdsFor(value))));
}

/** Answers only for the first link of a chain of two or more. */
export function coverageOfChain(model: Model, node: SyntaxNode): Coverage | undefined {
  const first = linkAt(model, node);
  if (!first || continuesChain(model, first)) return undefined;
  const links = [first];
  for (let link = nextLink(model, first); link; link = nextLink(model, link)) links.push(link);
  if (links.length < 2) return undefined;
  const { subject, enum: type } = first.test;
  const covered = valuesPassing(links.map(({ test }) => test));
  return { form: "chain", node, subject, enum: type, covered, fallback: fallbackOfChain(links) };
}

function linkAt(model: Model, node: SyntaxNode | undefined): Link | undefined {
  if (node?.kind !== "if_statement" && node?.kind !== "conditional_expression") return undefined;
  const condition = node.field("condition");
  const test = condition && leadingTestOf(model, condition);
  return test && { node, test };
}

/** In `s == A && ready` the rest is like the `when` of a case. */
function leadingTestOf(model: Model, condition: SyntaxNode): ValueTest | undefined {
  const node = withoutParentheses(condition);
  const left = node.kind === "binary_expression" && node.operator === "&&" ? node.field("left") : undefined;
  return valueTestOf(model, node) ?? (left && leadingTestOf(model, left));
}

/** It passes over an `else if` that tests something else. */
function nextLink(model: Model, { node, test }: Link): Link | undefined {
  let candidate = successorOf(node);
  while (candidate) {
    const next = linkAt(model, candidate);
    if (next && haveSameSubject(next.test, test)) return next;
    const isElseIf = candidate.kind === "if_statement" && candidate.role === "alternative";
    candidate = isElseIf ? candidate.field("alternative") : undefined;
  }
  return undefined;
}

/** The `else` branch, or for an `if` that has none, the statement after it. */
function successorOf(link: SyntaxNode): SyntaxNode | undefined {
  const alternative = link.field("alternative");
  if (!alternative) return statementAfter(link);
  const isLoneStatement = alternative.kind === "block" && alternative.children.length === 1;
  return isLoneStatement ? alternative.children[0] : withoutParentheses(alternative);
}

function continuesChain(model: Model, { node }: Link): boolean {
  const outer = withParentheses(node).parent;
  const candidates = [outer, outer?.parent, node.kind === "if_statement" ? statementBefore(node) : undefined];
  for (let link = outer; link?.role === "alternative"; link = link.parent) candidates.push(link.parent);
  return candidates.some((candidate) => {
    const link = linkAt(model, candidate);
    return link !== undefined && nextLink(model, link)?.node === node;
  });
}

function fallbackOfChain(links: readonly Link[]): Fallback {
  const last = links.at(-1)!.node;
  const alternative = last.field("alternative");
  if (alternative) {
    return last.kind === "if_statement" ? fallbackOfStatements([alternative]) : fallbackOfExpression(alternative);
  }
  const outermost = links.findLast(({ node }) => node.role !== "alternative")?.node ?? last;
  const branches = links.map(({ node }) => node.fields("consequence"));
  return fallbackAfter(outermost, branches);
}

export function isConditionInChain(model: Model, node: SyntaxNode): boolean {
  let condition = withParentheses(node);
  while (condition.role === "left" && condition.parent?.operator === "&&") {
    condition = withParentheses(condition.parent);
  }
  const link = condition.role === "condition" ? linkAt(model, condition.parent) : undefined;
  return link !== undefined && (nextLink(model, link) !== undefined || continuesChain(model, link));
}
