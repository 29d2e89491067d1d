// The ways to write a loop that counts, going by syntax alone.
import {
  callOfArgument,
  callParts,
  type NodeKind,
  parametersOf,
  type Span,
  type SyntaxNode,
} from "../../src/authoring.js";
import { bareField } from "./operands.js";
import { namesComparedBy, stepOfLoop, targetOf } from "./while-steps.js";

interface Form {
  readonly node: SyntaxNode;
  /** Where a finding goes. */
  readonly head: Span;
  readonly start: SyntaxNode;
  /** The code that sees each value. */
  readonly body: Span;
}

/** `for (name = start; condition; update) body`, or a `while` or `do` with the same parts. */
export interface SteppingForm extends Form {
  readonly kind: "for" | "while" | "do";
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
  "do_statement",
  "foreach_statement",
  "query_expression",
  "lambda_expression",
];

export function isStepping(form: LoopForm): form is SteppingForm {
  return form.kind === "for" || form.kind === "while" || form.kind === "do";
}

/** Takes a node of one of `LOOP_KINDS`, or a call of `Cast`. */
export function loopFormOf(node: SyntaxNode): LoopForm | undefined {
  switch (node.kind) {
    case "for_statement":
      return forForm(node);
    case "while_statement":
      return whileForm("while", node);
    case "do_statement":
      return whileForm("do", node);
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

/** A loop that follows the start of its counter, and has a step that no jump can pass by. */
function whileForm(kind: "while" | "do", node: SyntaxNode): SteppingForm | undefined {
  const condition = bareField(node, "condition");
  if (!condition) return undefined;
  const end = kind === "do" ? node.start + kind.length : (node.field("condition") ?? condition).end;
  for (const counter of namesComparedBy(condition)) {
    const setting = settingBefore(node, counter);
    const step = setting && stepOfLoop(node, counter);
    if (step) return { kind, node, head: { start: node.start, end }, ...setting, condition, ...step };
  }
  return undefined;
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
