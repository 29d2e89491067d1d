import type { Model } from "../semantics/model.js";
import { callOfArgument, callParts, withParentheses } from "../syntax/expressions.js";
import type { SyntaxNode } from "../syntax/node.js";

const CASE_CHANGES = /^To(?:Lower|Upper)(?:Invariant)?$/;
const TEXT_BUILDERS = /^(?:Format|Concat|Join|Invariant|Trim|To(?:Lower|Upper)(?:Invariant)?)$/;
const LOGGER_NAME = /^_*log|Log(?![a-z])|Log(?:g|s\b)|^(?:Debug|Trace)$|[tT]race(?:r|Source)/;
const MAX_LOCALS = 3;

/** The call whose receiver an expression is. */
function callOn(node: SyntaxNode): SyntaxNode | undefined {
  return node.role === "expression" && node.parent?.role === "function" ? node.parent.parent : undefined;
}

const constantsIn = (patterns: readonly (SyntaxNode | undefined)[]): SyntaxNode[] =>
  patterns
    .flatMap((pattern) => [...(pattern?.descendants("constant_pattern") ?? [])])
    .flatMap((constant) => constant.field("value") ?? []);

export interface Comparison {
  /** What the text is tested for equality with. */
  readonly operands: readonly SyntaxNode[];
  /** Set after `ToLower` and its kin too. */
  readonly ignoresCase: boolean;
  /** Whether a pattern keeps the text for other uses. */
  readonly keepsText: boolean;
}

/** The `==`, `Equals`, `is` or `switch` that tests a text. */
export function comparisonOf(text: SyntaxNode): Comparison | undefined {
  const node = withParentheses(text);
  const { parent } = node;
  const call = callOn(node) ?? (parent?.kind === "argument" ? callOfArgument(parent) : undefined);
  const parts = call && callParts(call);
  if (call && parts) {
    const folded = parts.receiver === node && CASE_CHANGES.test(parts.name) ? comparisonOf(call) : undefined;
    if (folded) return { ...folded, ignoresCase: true };
    const isStatic = /^(?:System\.)?(?:[sS]tring|[oO]bject)$/.test(parts.receiver?.text ?? "string");
    const operands = (isStatic ? parts.values : [parts.receiver, ...parts.values])
      .slice(0, 2)
      .flatMap((operand) => (operand && operand !== node ? operand : []));
    const ignoresCase = parts.values.some(({ name }) => name?.endsWith("IgnoreCase"));
    return parts.name === "Equals" && operands.length === 1 ? { operands, ignoresCase, keepsText: false } : undefined;
  }
  switch (parent?.kind) {
    case "binary_expression":
      if (parent.operator !== "==" && parent.operator !== "!=") return undefined;
      return { operands: parent.children.filter((operand) => operand !== node), ignoresCase: false, keepsText: false };
    case "is_pattern_expression":
    case "switch_expression":
    case "switch_statement": {
      const tests =
        parent.kind === "switch_statement"
          ? (parent.field("body")?.children ?? [])
          : [parent, ...parent.childrenOf("switch_expression_arm")];
      const patterns = tests.map((test) => test.field("pattern"));
      const keepsText = patterns.some(
        (pattern) =>
          pattern && !pattern.descendants("declaration_pattern", "var_pattern", "recursive_pattern").next().done,
      );
      return { operands: constantsIn(patterns), ignoresCase: false, keepsText };
    }
    default:
      return undefined;
  }
}

/** Only the severity rests on this, so a logger that cannot be resolved is known by its name. */
function isExceptionOrLogger(model: Model, call: SyntaxNode): boolean {
  const parts = callParts(call);
  if (parts) {
    const { receiver, name } = parts;
    return (
      [name, receiver?.name, receiver && model.typeOf(receiver).definition?.name].some(
        (word) => word && LOGGER_NAME.test(word),
      ) || isThrown(model, call)
    );
  }
  const isBaseCall = ["constructor_initializer", "primary_constructor_base_type", "base_list"].includes(call.kind);
  const own = isBaseCall ? model.typeAround(call)?.type : undefined;
  return own ? model.derivesFrom(own, "System.Exception") : isThrown(model, call);
}

const isThrown = (model: Model, node: SyntaxNode): boolean =>
  node.parent?.kind.startsWith("throw_") || model.derivesFrom(model.typeOf(node), "System.Exception");

/** Whether a text ends up only in an exception or a log, where people read it and programs do not. */
export function isOnlyDiagnostic(model: Model, text: SyntaxNode, depth = 0): boolean {
  const { parent } = text;
  const follow = (node: SyntaxNode | undefined): boolean => node !== undefined && isOnlyDiagnostic(model, node, depth);
  switch (parent?.kind) {
    case "parenthesized_expression":
    case "interpolation":
    case "interpolated_string_expression":
    case "conditional_expression":
    case "postfix_unary_expression":
      return follow(parent);
    case "binary_expression":
      return (parent.operator === "+" || parent.operator === "??") && follow(parent);
    case "switch_expression_arm":
      return follow(parent.parent);
    case "member_access_expression":
      return TEXT_BUILDERS.test(parent.name ?? "") && follow(callOn(text));
    case "argument": {
      const call = callOfArgument(parent);
      return (
        call !== undefined &&
        (isExceptionOrLogger(model, call) || (TEXT_BUILDERS.test(callParts(call)?.name ?? "") && follow(call)))
      );
    }
    case "variable_declarator":
    case "assignment_expression": {
      const target = parent.field("name") ?? parent.field("left");
      const local = target && depth < MAX_LOCALS ? model.symbolOf(target) : undefined;
      const reads =
        local?.kind === "local"
          ? model.usesOf(local).filter(({ access }) => access === "read" || access === "reference")
          : [];
      return reads.length > 0 && reads.every(({ node }) => isOnlyDiagnostic(model, node, depth + 1));
    }
    default:
      return false;
  }
}
