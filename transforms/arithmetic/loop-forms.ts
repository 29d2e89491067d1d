// The ways to write a loop that counts, going by syntax alone.
import {
  callOfArgument,
  callParts,
  type NodeKind,
  parametersOf,
  type Span,
  type SyntaxNode,
} from "../../src/authoring.js";
import { bareField, incrementOf } from "./operands.js";

interface Form {
  readonly node: SyntaxNode;
  /** Where a finding goes. */
  readonly head: Span;
  readonly start: SyntaxNode;
  /** The code that sees each value. */
  readonly body: Span;
}

/** `for (name = start; condition; update) body`, or a `while` with the same parts. */
export interface SteppingForm extends Form {
  readonly kind: "for" | "while";
  readonly name: SyntaxNode;
  /** The counter's `variable_declaration`. Undefined where the loop only assigns it. */
  readonly declaration: SyntaxNode | undefined;
  readonly condition: SyntaxNode;
  readonly update: SyntaxNode;
}

/** `Enumerable.Range(start, count)`, taken by a `foreach`, a query, a lambda or `Cast<E>()`. */
export interface RangeForm extends Form {
  readonly kind: "foreach" | "query" | "lambda" | "cast";
  /** `Cast<E>()` has no counter. */
  readonly name: SyntaxNode | undefined;
  readonly range: SyntaxNode;
  readonly count: SyntaxNode;
}

export type LoopForm = SteppingForm | RangeForm;

/** The kinds of node whose counter the code inside them sees. */
export const LOOP_KINDS: readonly NodeKind[] = [
  "for_statement",
  "while_statement",
  "foreach_statement",
  "query_expression",
  "lambda_expression",
];

export function isStepping(form: LoopForm): form is SteppingForm {
  return form.kind === "for" || form.kind === "while";
}

/** Takes a node of one of `LOOP_KINDS`, or a call of `Cast`. */
export function loopFormOf(node: SyntaxNode): LoopForm | undefined {
  switch (node.kind) {
    case "for_statement":
      return forForm(node);
    case "while_statement":
      return whileForm(node);
    case "foreach_statement":
      return rangeForm("foreach", node, bareField(node, "right"), node.field("left"));
    case "query_expression": {
      const from = node.child("from_clause");
      return from?.field("type") ? undefined : rangeForm("query", node, from?.children.at(-1), from?.field("name"));
    }
    case "lambda_expression":
      return lambdaForm(node);
    default:
      return callParts(node)?.name === "Cast"
        ? rangeForm("cast", node, callParts(node)?.receiver, undefined)
        : undefined;
  }
}

function forForm(node: SyntaxNode): SteppingForm | undefined {
  const initializer = onlyItemOf(node.fields("initializer"));
  const condition = bareField(node, "condition");
  const update = onlyItemOf(node.fields("update"));
  const body = node.field("body");
  const setting = initializer && update && settingOf(initializer, targetOf(update));
  if (!setting || !condition || !body) return undefined;
  return { kind: "for", node, head: { start: node.start, end: update.end }, ...setting, condition, update, body };
}

/** A `while` that follows the start of its counter, and ends with a step that no jump can pass by. */
function whileForm(node: SyntaxNode): SteppingForm | undefined {
  const condition = bareField(node, "condition");
  const block = node.field("body");
  const last = block?.kind === "block" && block.children.length > 1 ? block.children.at(-1) : undefined;
  const update = last?.kind === "expression_statement" ? bareField(last, "value") : undefined;
  const counter = update && targetOf(update);
  if (!condition || !block || !last || !update || !counter) return undefined;
  const setting = settingBefore(node, counter);
  const [jump] = setting ? block.descendants("continue_statement", "goto_statement") : [];
  if (!setting || jump) return undefined;
  const head = { start: node.start, end: node.field("condition")?.end ?? node.end };
  return { kind: "while", node, head, ...setting, condition, update, body: { start: block.start, end: last.start } };
}

type Setting = Pick<SteppingForm, "name" | "start" | "declaration">;

/** Other declarations may stand between it and the loop. */
function settingBefore(loop: SyntaxNode, counter: string): Setting | undefined {
  const earlier = loop.parent?.children.filter(({ end }) => end <= loop.start) ?? [];
  for (const statement of earlier.reverse()) {
    const initializer = statement.child("variable_declaration") ?? bareField(statement, "value");
    const isSimple = statement.kind === "local_declaration_statement" || statement.kind === "expression_statement";
    const setting = isSimple && initializer ? settingOf(initializer, counter) : undefined;
    if (setting) return setting;
    const mentionsCounter = [...statement.descendants("identifier")].some(({ name }) => name === counter);
    if (mentionsCounter || statement.kind !== "local_declaration_statement") return undefined;
  }
  return undefined;
}

/** What a declaration or an assignment gives the counter. */
function settingOf(initializer: SyntaxNode, counter: string | undefined): Setting | undefined {
  const declaration = initializer.kind === "variable_declaration" ? initializer : undefined;
  if (!declaration && initializer.operator !== "=") return undefined;
  const declarator = declaration?.childrenOf("variable_declarator").find(({ name }) => name === counter);
  const name = declaration ? declarator?.field("name") : initializer.field("left");
  const start = declaration ? declarator?.field("value") : initializer.field("right");
  return name?.kind === "identifier" && name.name === counter && start ? { name, start, declaration } : undefined;
}

/** The name of the variable that an update changes. */
function targetOf(update: SyntaxNode): string | undefined {
  const target = incrementOf(update) ? bareField(update, "value") : bareField(update, "left");
  return target?.kind === "identifier" ? target.name : undefined;
}

/** The first argument of a call on the range, as in `Enumerable.Range(0, count).Select(i => …)`. */
function lambdaForm(lambda: SyntaxNode): RangeForm | undefined {
  const call = lambda.parent?.kind === "argument" ? callOfArgument(lambda.parent) : undefined;
  const parts = call && callParts(call);
  const parameter = onlyItemOf(parametersOf(lambda));
  if (!parameter || parts?.values[0] !== lambda) return undefined;
  return rangeForm("lambda", lambda, parts.receiver, parameter.field("name") ?? parameter);
}

function rangeForm(
  kind: RangeForm["kind"],
  node: SyntaxNode,
  range: SyntaxNode | undefined,
  name: SyntaxNode | undefined,
): RangeForm | undefined {
  const parts = range && callParts(range);
  const [start, count] = parts?.values ?? [];
  if (!range || parts?.name !== "Range" || parts.hasNamedArguments || !start || !count) return undefined;
  const head = kind === "foreach" ? { start: node.start, end: range.end } : range;
  return { kind, node, head, name, range, start, count, body: { start: range.end, end: node.end } };
}

function onlyItemOf(nodes: readonly SyntaxNode[]): SyntaxNode | undefined {
  return nodes.length === 1 ? nodes[0] : undefined;
}
