// Whether the code around a step tests its value. That is taken as the sign that the author thought of the ends.
import {
  accessOf,
  callOfArgument,
  callParts,
  type Model,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { bareField, consumerOf, isComparison, isOperation } from "./operands.js";
import { destinationOf } from "./steps.js";
import { wrapAt } from "./wraps.js";

/** How many statements after a step still count as "just after". */
const NEARBY_STATEMENTS = 4;
const TESTING_METHODS = /^(?:IsDefined|IsEnumDefined|Min|Max|Clamp|Assert|Requires|ThrowIf\w+)$/;
const EXITS = [
  "return_statement",
  "throw_statement",
  "break_statement",
  "continue_statement",
  "goto_statement",
  "yield_statement",
];
const MATCHES = /^(?:is_pattern_expression|switch_expression|switch_statement)$/;
const SEQUENCES = new Set(["block", "switch_section", "compilation_unit"]);

const spellingOf = (node: SyntaxNode | undefined): string =>
  node?.text.replace(/\s+|\bthis\s*\.|[?!](?=\.)/g, "").replace(/(?:\.Value|!)$/, "") ?? "";

/** The places in a region that are spelled like the subject. */
function occurrencesOf(subject: SyntaxNode, region: SyntaxNode): SyntaxNode[] {
  const spelling = spellingOf(subject);
  return [...region.descendants("identifier", "member_access_expression", subject.kind)].filter(
    (node) => node.role !== "name" && spellingOf(node) === spelling,
  );
}

function isNullTest(value: SyntaxNode): boolean {
  const consumer = consumerOf(value);
  if (consumer?.kind === "is_pattern_expression")
    return /^(?:not\s+)?null$/.test(consumer.field("pattern")?.text ?? "");
  return consumer?.name === "HasValue" || (isComparison(consumer) && consumer?.child("null_literal") !== undefined);
}

/** Whether a name stands for a test of the subject, or for its value: a local that was set from it, or a property that reads it. */
function standsFor(model: Model, name: SyntaxNode, subject: SyntaxNode): boolean {
  const symbol = model.symbolOf(name);
  if (symbol?.kind === "local") {
    const value = bareField(symbol.declaration.parent, "value");
    return value !== undefined && occurrencesOf(subject, value).length > 0;
  }
  if (symbol?.kind !== "property" && symbol?.kind !== "method") return false;
  const hasSameOwner = spellingOf(name.field("expression")) === spellingOf(subject.field("expression"));
  const mentions = (declaration: SyntaxNode | undefined, other: SyntaxNode): boolean =>
    [...(declaration?.descendants("identifier") ?? [])].some((each) => each.name === other.name);
  return (
    hasSameOwner &&
    model.symbolOf(subject)?.kind !== "local" &&
    symbol.parameters.length === 0 &&
    mentions(symbol.declaration, subject)
  );
}

/** Whether a property pattern tests the subject, as `order is { Phase: < Live }` does `order.Phase`. */
function isMatchedAsProperty(condition: SyntaxNode, subject: SyntaxNode): boolean {
  const region = condition.role === "value" ? (condition.parent ?? condition) : condition;
  return [...region.descendants("subpattern")].some((subpattern) => {
    const path: string[] = [];
    let outer: SyntaxNode | undefined = subpattern;
    for (; outer && !MATCHES.test(outer.kind); outer = outer.parent)
      if (outer.kind === "subpattern") path.unshift(outer.text.split(":")[0] ?? "");
    const spelling = [spellingOf(outer?.children[0]), ...path].join(".").replace(/\s+|^this\./g, "");
    return spelling === spellingOf(subject);
  });
}

function examines(model: Model, condition: SyntaxNode | undefined, subject: SyntaxNode): boolean {
  if (!condition) return false;
  if (isMatchedAsProperty(condition, subject)) return true;
  const occurrences = occurrencesOf(subject, condition);
  if (occurrences.length > 0) return !occurrences.every(isNullTest);
  return [...condition.descendants("identifier", "member_access_expression")].some(
    (name) => name.role !== "name" && standsFor(model, name, subject),
  );
}

/** What decides whether a part of `outer` runs. */
function conditionsOver(outer: SyntaxNode, part: SyntaxNode): (SyntaxNode | undefined)[] {
  switch (outer.kind) {
    case "switch_statement":
    case "switch_expression":
      return part.role === "value" ? [] : [outer.field("value")];
    case "switch_section":
    case "switch_expression_arm":
      return [outer.child("when_clause")];
    case "binary_expression":
      return isOperation(outer, "&&", "||") && part.role === "right" ? [outer.field("left")] : [];
    case "query_expression":
      return outer.childrenOf("where_clause");
    case "invocation_expression": {
      const source = part.kind === "argument_list" ? callParts(outer)?.receiver : undefined;
      const filter = source && callParts(source);
      return filter && /^(?:Where|TakeWhile|SkipWhile)$/.test(filter.name) ? [...filter.values] : [];
    }
    default:
      return part.role === "condition" ? [] : [outer.field("condition")];
  }
}

/** Whether a value goes straight into a comparison, a choice, a wrap or a check, with at most casts and sums on the way. */
function isTestedInPlace(value: SyntaxNode): boolean {
  const node = withParentheses(value);
  const { parent } = node;
  if (!parent || isNullTest(value)) return false;
  if (parent.kind === "cast_expression" || isOperation(parent, "+", "-")) return isTestedInPlace(parent);
  if (parent.kind === "assignment_expression")
    return parent.operator === "&=" || (node.role === "right" && isTestedInPlace(parent));
  if (isComparison(parent) || isOperation(parent, "%", "&") || MATCHES.test(parent.kind)) return true;
  const call = parent.kind === "argument" ? callOfArgument(parent) : undefined;
  return (call !== undefined && TESTING_METHODS.test(callParts(call)?.name ?? "")) || isInCondition(node);
}

function isInCondition(node: SyntaxNode): boolean {
  for (let outer: SyntaxNode | undefined = node; outer && !outer.kind.endsWith("_statement"); outer = outer.parent)
    if (outer.role === "condition") return true;
  return false;
}

/** Whether a statement tests the subject, and then leaves, corrects it, or throws. */
function standsGuard(model: Model, statement: SyntaxNode, subject: SyntaxNode): boolean {
  if (statement.kind === "expression_statement") {
    const call = bareField(statement, "value");
    return call !== undefined && TESTING_METHODS.test(callParts(call)?.name ?? "") && examines(model, call, subject);
  }
  if (statement.kind !== "if_statement" && statement.kind !== "switch_statement") return false;
  const conditions = [...statement.descendants("if_statement", "switch_statement")].map(
    (choice) => choice.field("condition") ?? choice.field("value"),
  );
  const exits = statement.kind === "if_statement" ? EXITS : EXITS.filter((kind) => kind !== "break_statement");
  const reacts =
    !statement.descendants(...exits).next().done ||
    occurrencesOf(subject, statement).some((use) => accessOf(use) === "write");
  return reacts && conditions.some((condition) => examines(model, condition, subject));
}

const isChangedIn = (statement: SyntaxNode, subject: SyntaxNode): boolean =>
  occurrencesOf(subject, statement).some((use) => accessOf(use) !== "read");

/** The statements beside a statement, top-level ones included. */
function siblingsOf(statement: SyntaxNode): readonly SyntaxNode[] {
  const { parent } = statement;
  return parent && SEQUENCES.has(parent.kind)
    ? parent.children.filter(({ kind }) => kind === "block" || kind.endsWith("_statement"))
    : [];
}

const endsSearch = (node: SyntaxNode): boolean =>
  node.kind === "local_function_statement" || /(?<!variable)_declaration$/.test(node.kind);

/** Whether a condition around the step, or an early exit before it, looks at the subject. */
export function isTestedBefore(model: Model, step: SyntaxNode, subject: SyntaxNode): boolean {
  for (let part = step; part.parent && !endsSearch(part); part = part.parent) {
    const earlier = siblingsOf(part).filter((statement) => statement.end <= part.start);
    for (const statement of earlier.reverse()) {
      if (standsGuard(model, statement, subject)) return true;
      // A test from before the last change is out of date, but one around both was still written for this code.
      if (isChangedIn(statement, subject)) break;
    }
    if (conditionsOver(part.parent, part).some((condition) => examines(model, condition, subject))) return true;
  }
  return false;
}

/** The statements that run next, out through the ends of blocks. */
function statementsAfter(step: SyntaxNode): SyntaxNode[] {
  const following: SyntaxNode[] = [];
  for (let part = step; part.parent && !endsSearch(part) && following.length < NEARBY_STATEMENTS; part = part.parent) {
    if (part.kind === "return_statement" || part.kind === "lambda_expression") break;
    following.push(...siblingsOf(part).filter((statement) => statement.start >= part.end));
  }
  return following.slice(0, NEARBY_STATEMENTS);
}

/** The `%` of a further step was not written for this one. */
function isSteppedAgain(model: Model, use: SyntaxNode): boolean {
  for (let cast = use.ancestor("cast_expression"); cast; cast = cast.ancestor("cast_expression"))
    if (wrapAt(model, cast)) return true;
  return false;
}

/** Whether the next statement to look at any of the subjects tests one. */
function isTestedAfter(model: Model, step: SyntaxNode, subjects: readonly SyntaxNode[]): boolean {
  for (const statement of statementsAfter(step)) {
    const uses = subjects.flatMap((subject) => occurrencesOf(subject, statement));
    if (
      uses.some((use) => isTestedInPlace(use) && !isSteppedAgain(model, use)) ||
      subjects.some((subject) => examines(model, statement.field("condition"), subject))
    )
      return true;
    if (uses.length > 0 && statement.kind !== "local_declaration_statement") return false;
  }
  return false;
}

/** Whether the loop around a step runs for as long as a test of the subject holds. */
function isTestedByLoop(model: Model, step: SyntaxNode, subject: SyntaxNode): boolean {
  return examines(
    model,
    step.ancestor("while_statement", "do_statement", "for_statement")?.field("condition"),
    subject,
  );
}

/** Whether `operand`, or the result of the step that moves it, is tested just before or just after. */
export function isGuarded(model: Model, step: SyntaxNode, operand: SyntaxNode): boolean {
  if (isTestedInPlace(step) || isTestedBefore(model, step, operand)) return true;
  const destination = destinationOf(step);
  if (destination)
    return isTestedAfter(model, step, [operand, destination]) || isTestedByLoop(model, step, destination);
  return accessOf(operand) === "update" && isTestedAfter(model, step, [operand]);
}
