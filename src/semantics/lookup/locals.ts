// Finds locals by searching a member's text for their name, so that only statements that may declare it are parsed.
import { obtain } from "../../collections.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { partitionPoint } from "../../syntax/span.js";
import { type View, viewOf } from "../../syntax/view.js";
import { headerSpanOf } from "../declared/file-index.js";
import { type Local, localDeclaredBy } from "./local-scopes.js";
import { mayDeclare } from "./may-declare.js";

type LocalsByName = Map<string, readonly Local[]>;

const NONE: readonly never[] = [];

const localsByView = new WeakMap<View, Map<SyntaxNode, LocalsByName>>();

/** The innermost declaration of a name that is in scope at an offset. */
export function findLocal(member: SyntaxNode, name: string, offset: number, onlyTypes: boolean): Local | undefined {
  const locals = localsNamed(member, name);
  const started = partitionPoint(locals, ({ scope }) => scope.start <= offset);
  for (let index = started - 1; index >= 0; index--) {
    const local = locals[index];
    if (!local || offset >= local.scope.end) continue;
    if (!onlyTypes || local.kind === "typeParameter") return local;
  }
  return undefined;
}

/** The declarations of a name in a member, outer scopes first. Top-level statements all count as one member. */
export function localsNamed(member: SyntaxNode, name: string): readonly Local[] {
  const holder = member.outline?.kind === "statement" ? (member.outer ?? member) : member;
  const byHolder = obtain(localsByView, viewOf(holder), () => new Map<SyntaxNode, LocalsByName>());
  const byName = obtain(byHolder, holder, (): LocalsByName => new Map());
  return obtain(byName, name, () => declarationsIn(holder, name));
}

/** Drops what was found in a view, so that the trees of its bodies can be freed. */
export function forgetLocals(view: View): void {
  localsByView.delete(view);
}

function declarationsIn(holder: SyntaxNode, name: string): readonly Local[] {
  const { code, root } = viewOf(holder);
  // A type has locals only in its header, among the arguments for its base class.
  const range = holder.outline?.kind === "type" ? headerSpanOf(holder) : holder;
  const occurrences = code.occurrences(name, range);
  if (occurrences.length === 0) return NONE;

  const locals: Local[] = [];
  for (const at of occurrences) {
    const local = mayDeclare(code, at) ? localAt(root.nodeAt(at), name) : undefined;
    if (local) locals.push(local);
  }
  return locals.sort((a, b) => a.scope.start - b.scope.start || b.scope.end - a.scope.end);
}

function localAt(node: SyntaxNode, name: string): Local | undefined {
  if (node.kind === "ERROR") {
    return { kind: "unparsed", declaration: node, scope: node.outline ? node : (node.outer ?? node) };
  }
  return isIdentifierNamed(node, name) ? localDeclaredBy(node, name) : undefined;
}

/** The tree gives the `x` of `x => ...` a kind of its own, which counts as an identifier here. */
export function isIdentifierNamed(node: SyntaxNode, name: string): boolean {
  return (node.kind === "identifier" || node.kind === "implicit_parameter") && node.name === name;
}
