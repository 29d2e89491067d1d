// Which values of an enum get past the conditions around and before a place.
import {
  type Coverage,
  type Model,
  patternTestOf,
  switchParts,
  type SyntaxNode,
  type ValueTest,
  valueTestOf,
} from "../../src/authoring.js";
import { isOperation, operandsOf } from "../conditions.js";

type Filter = (value: bigint) => boolean;

/** A condition, and the result that it must have had. */
interface Guard {
  readonly condition: SyntaxNode;
  readonly outcome: boolean;
}

const EXIT = /^(?:return|throw|continue|break|goto)_statement$/;

/** Undefined where some test of the value or of a length, or a change of the value, is not understood. */
export function valuesReaching(model: Model, { node, subject }: Coverage): Filter | undefined {
  if (!subject) return undefined;
  const filters: Filter[] = [];
  for (let part = node; part.parent && !isMember(part); part = part.parent) {
    if (isLimitedOtherwise(part, subject)) return undefined;
    for (const guard of guardsOf(part)) {
      const found = filtersOf(model, guard, subject);
      if (!found) return undefined;
      filters.push(...found);
    }
    const label = labelFilterOf(model, part, subject);
    if (label) filters.push(label);
  }
  return (value) => filters.every((filter) => filter(value));
}

function isMember({ kind }: SyntaxNode): boolean {
  return kind.endsWith("_declaration") && kind !== "variable_declaration";
}

/** A loop whose head limits the value, a `catch`, or an earlier statement that may limit, check or set it. */
function isLimitedOtherwise(part: SyntaxNode, subject: SyntaxNode): boolean {
  const { parent } = part;
  if (parent?.kind === "try_statement") return parent.child("catch_clause") !== undefined;
  if (parent?.kind === "foreach_statement") {
    const isOverAll = /^[\w.]*GetValues\W[^.]*(?:\.Cast<[\w.]+>\(\))?$/.test(parent.field("right")?.text ?? "");
    return parent.field("left")?.text === subject.text && !isOverAll;
  }
  return earlierStatements(part).some((statement) => mayLimit(statement, subject));
}

function mayLimit(statement: SyntaxNode, subject: SyntaxNode): boolean {
  if (!mentions(statement, subject) || guardOfExit(statement)) return false;
  if (statement.kind === "switch_statement") return mentions(statement.field("value"), subject);
  const assignments = [...statement.descendants("assignment_expression", "variable_declarator")];
  const isSet = assignments.some(({ children }) => children[0]?.text === subject.text && mayBeNarrow(children[1]));
  return isSet || /Assert|ThrowIf|Guard|Validate|Ensure|Require/.test(statement.text);
}

/** What a call returns is taken to be any value, as a parameter is. */
function mayBeNarrow(value: SyntaxNode | undefined): boolean {
  return value !== undefined && value.kind !== "invocation_expression";
}

function earlierStatements(part: SyntaxNode): readonly SyntaxNode[] {
  const { parent } = part;
  if (parent?.kind !== "block" && parent?.kind !== "switch_section" && parent?.kind !== "compilation_unit") return [];
  return parent.children.slice(0, parent.children.indexOf(part)).filter(({ kind }) => kind.endsWith("_statement"));
}

function guardsOf(part: SyntaxNode): Guard[] {
  const { parent, role } = part;
  const exits = earlierStatements(part).flatMap((statement) => guardOfExit(statement) ?? []);
  const isShortCircuit = role === "right" && (isOperation(parent, "&&") || isOperation(parent, "||"));
  if (isShortCircuit) return [{ condition: parent!.children[0]!, outcome: isOperation(parent, "&&") }];
  const isBranch = role === "consequence" || role === "alternative" || role === "body";
  const condition = isBranch ? parent?.field("condition") : undefined;
  return condition ? [{ condition, outcome: role !== "alternative" }] : exits;
}

/** What is known after `if (condition) return;`. */
function guardOfExit(statement: SyntaxNode): Guard | undefined {
  const condition = statement.kind === "if_statement" ? statement.field("condition") : undefined;
  const body = statement.field("consequence");
  const last = body?.kind === "block" ? body.children.at(-1) : body;
  const exits = condition && last && EXIT.test(last.kind) && !statement.field("alternative");
  return exits ? { condition, outcome: false } : undefined;
}

function filtersOf(model: Model, { condition, outcome }: Guard, subject: SyntaxNode): Filter[] | undefined {
  const parts = isOperation(condition, outcome ? "&&" : "||") ? operandsOf(condition) : [condition];
  const filters: Filter[] = [];
  for (const part of parts) {
    const test = valueTestOf(model, part);
    if (test?.subject.text === subject.text) filters.push((value) => test.holdsFor(value) === outcome);
    else if (mentions(part, subject) || /[<>].*\.(?:Length|Count)\b|\.(?:Length|Count)\s*[<>]/.test(part.text)) {
      return undefined;
    }
  }
  return filters;
}

/** For a section or an arm of a switch on the same value. */
function labelFilterOf(model: Model, part: SyntaxNode, subject: SyntaxNode): Filter | undefined {
  if (part.kind !== "switch_section" && part.kind !== "switch_expression_arm") return undefined;
  const parts = switchParts(part.ancestor("switch_statement", "switch_expression"));
  const own = parts?.cases.find(({ node }) => node === part);
  if (!own || parts?.subject.text !== subject.text) return undefined;
  const cases = parts.cases.filter((each) => !each.guard || each === own);
  const tests = cases.map(({ pattern }): ValueTest | undefined => pattern && patternTestOf(model, subject, pattern));
  return (value) => {
    const taken = cases.find((_, index) => tests[index]?.holdsFor(value)) ?? parts.defaultCase;
    return taken === own || (own.statements.length > 0 && taken?.statements === own.statements);
  };
}

function mentions(node: SyntaxNode | undefined, subject: SyntaxNode): boolean {
  const { text } = subject;
  if (!node?.text.includes(text)) return false;
  return [...node.descendants(subject.kind)].some((inner) => inner.text === text);
}
