// Whether the code around a step tests the range of its value.
import {
  accessOf,
  callParts,
  type Model,
  type NodeKind,
  switchParts,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { examines, type IsTest, isTestedForNull, occurrencesOf } from "./conditions.js";
import { bareField, calledName, isOperation } from "./operands.js";
import { type Guarding, isRangeTested, TESTING_METHOD } from "./range-tests.js";
import type { Step } from "./steps.js";
import { wrapInCast } from "./wraps.js";

/** How many statements after a step still count as "just after". */
const NEARBY_STATEMENTS = 4;
const FILTERING_METHODS = new Set(["Where", "TakeWhile", "SkipWhile"]);
const STATEMENT_LISTS: ReadonlySet<NodeKind> = new Set(["block", "switch_section", "compilation_unit"]);
/** In a switch, `break` only ends its section. */
const EXITS_FROM_SWITCH: readonly NodeKind[] = [
  "return_statement",
  "throw_statement",
  "continue_statement",
  "goto_statement",
  "yield_statement",
];
const EXITS_FROM_IF: readonly NodeKind[] = [...EXITS_FROM_SWITCH, "break_statement"];

/** Whether the operand of a step, or its result, is tested just before or just after. */
export function isGuarded(model: Model, step: Step): boolean {
  const { node, operand } = step;
  const destination = destinationOf(node);
  const isRepeated = step.isUpdate || destination?.text === operand.text;
  const after: Guarding = { model, step, isBefore: false, isRepeated };
  if (isRangeTested(after, node) || isRangeTestedBefore(model, step)) return true;
  if (!destination) return accessOf(operand) === "update" && isTestedAfter(after, [operand]);
  return isTestedAfter(after, [operand, destination]) || isTestedByLoop(after, destination);
}

/** Whether the range of a step's operand is tested before it. */
export function isRangeTestedBefore(model: Model, step: Step): boolean {
  const before: Guarding = { model, step, isBefore: true, isRepeated: step.isUpdate };
  return isTestedBefore(model, step.node, step.operand, (use) => isRangeTested(before, use));
}

/**
 * Whether a condition around a place, or an early exit before it, tests the subject: by default, for more than null.
 */
export function isTestedBefore(
  model: Model,
  place: SyntaxNode,
  subject: SyntaxNode,
  isTest: IsTest = (use) => !isTestedForNull(use),
): boolean {
  const testsSubject: ConditionTest = (condition) => examines(model, condition, subject, isTest);
  for (let part = place; part.parent && !isDeclaration(part); part = part.parent) {
    if (followsGuard(part, subject, testsSubject) || conditionsOver(part.parent, part).some(testsSubject)) return true;
  }
  return false;
}

type ConditionTest = (condition: SyntaxNode | undefined) => boolean;

function tests(guarding: Guarding, condition: SyntaxNode | undefined, subject: SyntaxNode): boolean {
  return examines(guarding.model, condition, subject, (use) => isRangeTested(guarding, use));
}

/** Whether an earlier statement in the same list guards the subject, and nothing has changed it since. */
function followsGuard(statement: SyntaxNode, subject: SyntaxNode, testsSubject: ConditionTest): boolean {
  for (let sibling = neighboursOf(statement).previous; sibling; sibling = neighboursOf(sibling).previous) {
    if (isGuard(sibling, subject, testsSubject)) return true;
    if (occurrencesOf(subject, sibling).some((use) => accessOf(use) !== "read")) return false;
  }
  return false;
}

/** Whether a statement tests the subject, and then leaves, corrects it, or throws. */
function isGuard(statement: SyntaxNode, subject: SyntaxNode, testsSubject: ConditionTest): boolean {
  if (statement.kind === "expression_statement") {
    const call = bareField(statement, "value");
    return TESTING_METHOD.test(calledName(call)) && testsSubject(call);
  }
  if (statement.kind !== "if_statement" && statement.kind !== "switch_statement") return false;
  if (!mayExit(statement) && !assigns(statement, subject)) return false;
  const choices = [...statement.descendants("if_statement", "switch_statement")];
  return choices.some((choice) => testsSubject(switchParts(choice)?.subject ?? choice.field("condition")));
}

function mayExit(choice: SyntaxNode): boolean {
  const [exit] = choice.descendants(...(choice.kind === "if_statement" ? EXITS_FROM_IF : EXITS_FROM_SWITCH));
  return exit !== undefined;
}

function assigns(statement: SyntaxNode, subject: SyntaxNode): boolean {
  return occurrencesOf(subject, statement).some((use) => accessOf(use) === "write");
}

/** What decides whether a part of `outer` runs. */
function conditionsOver(outer: SyntaxNode, part: SyntaxNode): readonly (SyntaxNode | undefined)[] {
  switch (outer.kind) {
    case "switch_statement":
    case "switch_expression":
      return part.role === "value" ? [] : [switchParts(outer)?.subject];
    case "switch_section":
    case "switch_expression_arm":
      return [outer.child("when_clause")];
    case "binary_expression":
      return isOperation(outer, "&&", "||") && part.role === "right" ? [outer.field("left")] : [];
    case "query_expression":
      return outer.childrenOf("where_clause");
    case "invocation_expression":
      return part.kind === "argument_list" ? filtersBefore(outer) : [];
    default:
      return part.role === "condition" ? [] : [outer.field("condition")];
  }
}

/** The predicate in `items.Where(predicate).Select(…)`, given the last call. */
function filtersBefore(call: SyntaxNode): readonly SyntaxNode[] {
  const source = callParts(call)?.receiver;
  const filter = source && callParts(source);
  return filter && FILTERING_METHODS.has(filter.name) ? filter.values : [];
}

/** Whether the next statement to look at any of the subjects tests one. Declarations of locals may come between. */
function isTestedAfter(after: Guarding, subjects: readonly SyntaxNode[]): boolean {
  for (const statement of statementsAfter(after.step.node)) {
    const uses = subjects.flatMap((subject) => occurrencesOf(subject, statement));
    if (uses.some((use) => isRangeTested(after, use) && !isInWrap(after.model, use))) return true;
    if (subjects.some((subject) => tests(after, statement.field("condition"), subject))) return true;
    if (uses.length > 0 && statement.kind !== "local_declaration_statement") return false;
  }
  return false;
}

/** The `%` of such a wrap was written for its own step, and says nothing of an earlier one. */
function isInWrap(model: Model, use: SyntaxNode): boolean {
  for (let cast = use.ancestor("cast_expression"); cast; cast = cast.ancestor("cast_expression")) {
    if (wrapInCast(model, cast)) return true;
  }
  return false;
}

/** Whether the loop around a step runs for as long as a test of the subject holds. */
function isTestedByLoop(after: Guarding, subject: SyntaxNode): boolean {
  const loop = after.step.node.ancestor("while_statement", "do_statement", "for_statement");
  return tests({ ...after, isRepeated: true }, loop?.field("condition"), subject);
}

/** The variable, field or property that an expression's value is assigned to, perhaps as one result of `?:`. */
function destinationOf(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent, role } = withParentheses(expression);
  switch (parent?.kind) {
    case "conditional_expression":
      return role === "condition" ? undefined : destinationOf(parent);
    case "variable_declarator":
      return parent.field("name");
    case "assignment_expression":
      return role === "right" ? bareField(parent, "left") : undefined;
    default:
      return undefined;
  }
}

/** The statements that run next, out through the ends of blocks. */
function statementsAfter(step: SyntaxNode): SyntaxNode[] {
  const following: SyntaxNode[] = [];
  for (let part = step; part.parent && following.length < NEARBY_STATEMENTS; part = part.parent) {
    if (isDeclaration(part) || part.kind === "return_statement" || part.kind === "lambda_expression") break;
    for (
      let next = neighboursOf(part).next;
      next && following.length < NEARBY_STATEMENTS;
      next = neighboursOf(next).next
    ) {
      following.push(next);
    }
  }
  return following;
}

interface Neighbours {
  previous?: SyntaxNode | undefined;
  next?: SyntaxNode | undefined;
}

const neighboursByNode = new WeakMap<SyntaxNode, Neighbours>();

/** The statements before and after a node in a list of statements, top-level ones included. */
function neighboursOf(node: SyntaxNode): Neighbours {
  const { parent } = node;
  if (!parent || !STATEMENT_LISTS.has(parent.kind)) return {};
  if (!neighboursByNode.has(node)) linkStatements(parent.children);
  return neighboursByNode.get(node) ?? {};
}

function linkStatements(children: readonly SyntaxNode[]): void {
  const statements = children.filter((child) => child.kind === "block" || isStatement(child));
  let passed = 0;
  for (const child of children) {
    const previous = statements[passed - 1];
    if (statements[passed] === child) passed++;
    neighboursByNode.set(child, { previous, next: statements[passed] });
  }
}

function isStatement({ kind }: SyntaxNode): boolean {
  return kind.endsWith("_statement");
}

/** Whether it declares a function, member or type. No test outside it is about the code inside. */
function isDeclaration({ kind }: SyntaxNode): boolean {
  return kind === "local_function_statement" || (kind.endsWith("_declaration") && kind !== "variable_declaration");
}
