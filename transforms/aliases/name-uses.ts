import { callOfArgument, callParts, type Model, type SyntaxNode, withParentheses } from "../../src/index.js";

const CASE_CHANGES = /^To(?:Lower|Upper)(?:Invariant)?$/;
const TEXT_BUILDERS = /^(?:Format|Concat|Join|Invariant|Trim|To(?:Lower|Upper)(?:Invariant)?)$/;
const LOGGER_NAME = /^_*log|Log(?![a-z])|Log(?:g|s\b)|^(?:Debug|Trace)$|[tT]race(?:r|Source)/;
const MAX_LOCALS = 3;

/** The call whose receiver an expression is. */
function callOn(node: SyntaxNode): SyntaxNode | undefined {
  return node.role === "expression" && node.parent?.role === "function" ? node.parent.parent : undefined;
}

const constantsIn = (patterns: readonly (SyntaxNode | undefined)[]): SyntaxNode[] =>
  patterns.flatMap((pattern) => [...(pattern?.descendants("constant_pattern") ?? [])]).flatMap((constant) => constant.field("value") ?? []);

/** What a text is tested for equality with, if that is all that becomes of it. */
export function comparandsOf(text: SyntaxNode): SyntaxNode[] | undefined {
  const node = withParentheses(text);
  const { parent } = node;
  const call = callOn(node) ?? (parent?.kind === "argument" ? callOfArgument(parent) : undefined);
  const parts = call && callParts(call);
  if (call && parts) {
    if (parts.receiver === node && CASE_CHANGES.test(parts.name)) return comparandsOf(call);
    const isStatic = /^(?:System\.)?(?:[sS]tring|[oO]bject)$/.test(parts.receiver?.text ?? "string");
    const operands = (isStatic ? parts.values : [parts.receiver, ...parts.values]).slice(0, 2);
    return parts.name === "Equals" ? operands.flatMap((operand) => (operand && operand !== node ? operand : [])) : undefined;
  }
  switch (parent?.kind) {
    case "binary_expression":
      return parent.operator === "==" || parent.operator === "!=" ? parent.children.filter((operand) => operand !== node) : undefined;
    case "is_pattern_expression":
    case "switch_expression":
    case "switch_statement": {
      const tests = parent.kind === "switch_statement" ? (parent.field("body")?.children ?? []) : [parent, ...parent.childrenOf("switch_expression_arm")];
      const patterns = tests.map((test) => test.field("pattern"));
      const keepsText = patterns.some((pattern) => pattern && !pattern.descendants("declaration_pattern", "var_pattern", "recursive_pattern").next().done);
      return keepsText ? undefined : constantsIn(patterns);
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
    return [name, receiver?.name, receiver && model.typeOf(receiver).definition?.name].some((word) => word && LOGGER_NAME.test(word)) || isThrown(model, call);
  }
  const isBaseCall = ["constructor_initializer", "primary_constructor_base_type", "base_list"].includes(call.kind);
  const own = isBaseCall ? model.typeAround(call)?.type : undefined;
  return own ? model.derivesFrom(own, "System.Exception") : isThrown(model, call);
}

const isThrown = (model: Model, node: SyntaxNode): boolean => node.parent?.kind.startsWith("throw_") || model.derivesFrom(model.typeOf(node), "System.Exception");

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
      return call !== undefined && (isExceptionOrLogger(model, call) || (TEXT_BUILDERS.test(callParts(call)?.name ?? "") && follow(call)));
    }
    case "variable_declarator":
    case "assignment_expression": {
      const target = parent.field("name") ?? parent.field("left");
      const local = target && depth < MAX_LOCALS ? model.symbolOf(target) : undefined;
      const reads = local?.kind === "local" ? model.usesOf(local).filter(({ access }) => access === "read" || access === "reference") : [];
      return reads.length > 0 && reads.every(({ node }) => isOnlyDiagnostic(model, node, depth + 1));
    }
    default:
      return false;
  }
}
