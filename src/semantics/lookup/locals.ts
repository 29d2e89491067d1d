import { obtain } from "../../collections.js";
import type { Code } from "../../syntax/code.js";
import { isLambda } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { partitionPoint, type Span } from "../../syntax/span.js";
import { type View, viewOf } from "../../syntax/view.js";
import type { Variable } from "../symbols.js";

/** A name that is declared inside a member. `unparsed` is what looks like a declaration in a statement with a syntax error. */
export type Local =
  | Variable
  | {
      readonly kind: "function" | "typeParameter" | "unparsed";
      readonly declaration: SyntaxNode;
      readonly scope: Span;
    };

const NONE: readonly never[] = [];
const WORDS_BEFORE_A_USE = new Set(
  "return new in is as case throw await else ref out typeof goto when select where by on equals orderby group and or not".split(
    " ",
  ),
);
const LONGEST_LOOK_BACK = 400;

const localsByView = new WeakMap<View, Map<SyntaxNode, Map<string, readonly Local[]>>>();

/** The offset of the `(` around `at`; -1 where some other bracket or a statement's start comes first, and undefined where it is too far to tell. */
function openParenthesisAround(code: Code, at: number): number | undefined {
  for (let [offset, depth] = [at - 1, 0]; offset >= Math.max(0, at - LONGEST_LOOK_BACK); offset--) {
    const char = code.text.charAt(offset);
    if (char === ")" || char === "]" || char === "}") depth++;
    else if (char === ";" && depth === 0) return -1;
    else if ((char === "(" || char === "[" || char === "{") && depth-- === 0) return char === "(" ? offset : -1;
  }
  return undefined;
}

/** Rules out most uses of a name by their neighbours, so that their statements need no parse. */
function mayDeclare(code: Code, at: number): boolean {
  const { text } = code;
  const before = code.skipSpaceBack(text[at - 1] === "@" ? at - 1 : at);
  const after = code.afterWord(at);
  const [previous, next] = [text.charAt(before - 1), text.charAt(after)];
  if (next === "." || previous === "." || next === "[") return false;
  if (next === "=" && text[after + 1] === ">") return true;
  if (code.isWordChar(before - 1)) {
    const word = code.wordBefore(before);
    return (
      !WORDS_BEFORE_A_USE.has(word) ||
      ((word === "ref" || word === "out" || word === "in") && ",)".includes(next) && isInDeclaringList(code, at))
    );
  }
  if (previous === "<" || (previous === "," && next === ">")) return next === ">" || next === ",";
  if (previous === "(" || previous === ",") return ",;=)".includes(next) && isInDeclaringList(code, at);
  return previous === ">" ? text[before - 2] !== "=" : "]?*)}".includes(previous);
}

/** Whether the list around `at` may be a lambda's parameters, a deconstruction or a run of declarators, and not a call's arguments. */
function isInDeclaringList(code: Code, at: number): boolean {
  const open = openParenthesisAround(code, at);
  if (open === undefined || open < 0) return true;
  const before = code.skipSpaceBack(open);
  const word = code.wordBefore(before);
  if (
    word === "var" ||
    word === "for" ||
    word === "using" ||
    word === "fixed" ||
    "(,".includes(code.text.charAt(before - 1))
  )
    return true;
  return code.text.startsWith("=>", code.skipSpace(code.groupEnd(open)));
}

function blockAround(statement: SyntaxNode): Span {
  let parent = statement.parent;
  while (parent?.kind === "labeled_statement" || parent?.kind === "switch_section") parent = parent.parent;
  return parent?.kind === "block" || parent?.kind === "switch_body" || parent?.kind === "compilation_unit"
    ? parent
    : statement;
}

const KEEPS_ITS_VARIABLES = new Set([
  "switch_expression_arm",
  "switch_section",
  "catch_clause",
  "arrow_expression_clause",
  "while_statement",
  "do_statement",
  "for_statement",
  "foreach_statement",
  "using_statement",
  "fixed_statement",
  "select_clause",
  "where_clause",
  "let_clause",
  "group_clause",
  "order_by_clause",
]);

/** The scope of a variable that a pattern, an `out` argument or a declarator brings. */
function scopeAround(declaration: SyntaxNode): Span {
  let node = declaration;
  for (; node.parent && !node.outline; node = node.parent) {
    if (KEEPS_ITS_VARIABLES.has(node.kind) || isLambda(node)) return node;
    if (node.kind.endsWith("_statement")) break;
  }
  return node.kind.endsWith("_statement") ? blockAround(node) : node;
}

/** A range variable lives from its clause to the `into` that starts the query anew. */
function rangeVariableScope(identifier: SyntaxNode, clause: SyntaxNode): Span {
  const query = clause.ancestor("query_expression") ?? clause;
  const end =
    query.children.find((child) => child.kind === "identifier" && child.start > identifier.start)?.start ?? query.end;
  const key = clause.kind === "join_clause" ? clause.field("right") : undefined;
  return key ? { start: key.start, end: clause.field("into") ? key.end : end } : { start: clause.end, end };
}

function localDeclaredBy(identifier: SyntaxNode, name: string): Local | undefined {
  const { parent, role } = identifier;
  if (!parent) return undefined;
  const variable = (kind: Variable["kind"], scope: Span): Variable => ({ kind, name, declaration: identifier, scope });
  if (identifier.kind === "implicit_parameter") return variable("parameter", parent);
  if (parent.kind === "query_expression") return variable("rangeVariable", rangeVariableScope(identifier, identifier));
  if (parent.kind === "foreach_statement")
    return role === "left" ? variable("local", parent.field("body") ?? parent) : undefined;
  if (role !== "name") return undefined;
  switch (parent.kind) {
    case "parameter": {
      const owner = parent.parent?.parent;
      return owner && owner.outline?.kind !== "type"
        ? variable("parameter", { start: parent.parent?.end ?? owner.start, end: owner.end })
        : undefined;
    }
    case "type_parameter": {
      const owner = parent.parent?.parent;
      return owner && owner.outline?.kind !== "type"
        ? { kind: "typeParameter", declaration: parent, scope: owner }
        : undefined;
    }
    case "local_function_statement":
      return { kind: "function", declaration: parent, scope: blockAround(parent) };
    case "variable_declarator":
      return parent.parent?.parent?.outline?.kind === "member" ? undefined : variable("local", scopeAround(parent));
    case "from_clause":
    case "let_clause":
    case "join_clause":
    case "join_into_clause":
      return variable("rangeVariable", rangeVariableScope(identifier, parent));
    case "catch_declaration":
    case "declaration_expression":
    case "parenthesized_variable_designation":
      return variable("local", scopeAround(parent));
    default:
      return parent.kind.endsWith("_pattern") ? variable("local", scopeAround(parent)) : undefined;
  }
}

function declarationsIn(holder: SyntaxNode, name: string): readonly Local[] {
  const { code, root } = viewOf(holder);
  const range =
    holder.outline?.kind === "type"
      ? { start: holder.start, end: holder.outline.bodies[0]?.start ?? holder.end }
      : holder;
  const occurrences = code.occurrences(name, range);
  if (occurrences.length === 0) return NONE;
  const locals = occurrences.flatMap((at): Local | never[] => {
    const node = mayDeclare(code, at) ? root.nodeAt(at) : undefined;
    if (node?.kind === "ERROR")
      return { kind: "unparsed", declaration: node, scope: node.outline ? node : (node.outer ?? node) };
    const isName = node && (node.kind === "identifier" || node.kind === "implicit_parameter") && node.name === name;
    return (isName && localDeclaredBy(node, name)) || [];
  });
  return locals.sort((a, b) => a.scope.start - b.scope.start || b.scope.end - a.scope.end);
}

/** The declarations of a name in a member, in the order of their scopes. Top-level statements all count as one member. */
export function localsNamed(member: SyntaxNode, name: string): readonly Local[] {
  const holder = member.outline?.kind === "statement" ? (member.outer ?? member) : member;
  const byName = obtain(
    obtain(localsByView, viewOf(holder), () => new Map()),
    holder,
    () => new Map<string, readonly Local[]>(),
  );
  return obtain(byName, name, () => declarationsIn(holder, name));
}

export function forgetLocals(view: View): void {
  localsByView.delete(view);
}

/** The innermost declaration of a name that is in scope at an offset. */
export function findLocal(member: SyntaxNode, name: string, offset: number, onlyTypes: boolean): Local | undefined {
  const locals = localsNamed(member, name);
  for (let index = partitionPoint(locals, ({ scope }) => scope.start <= offset) - 1; index >= 0; index--) {
    const local = locals[index];
    if (local && offset < local.scope.end && (!onlyTypes || local.kind === "typeParameter")) return local;
  }
  return undefined;
}
