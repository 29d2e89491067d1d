import type { Edit } from "../../edits/edit.js";
import { Editor } from "../../edits/editor.js";
import type { NamespaceScope } from "../../semantics/lookup/imports.js";
import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { dottedName, type Type } from "../../semantics/types.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Target } from "./target.js";

/** Words that mean something of their own in some places where a bare name can stand. */
const CONTEXTUAL_KEYWORDS: ReadonlySet<string> = new Set(
  `_ and async await by dynamic equals field from group into join let nameof not on or orderby select var when where
  with yield`.split(/\s+/),
);

/** The names that a rename brings in. */
export type NewNames = readonly { readonly newName: string }[];

export function escapeDotted(dotted: string): string {
  return dotted.split(".").map(escapeName).join(".");
}

/** A type's full name after `global::`, or after the `extern alias` that it lies behind. */
export function rootedNameOf({ compilation, file }: Model, type: TypeDefinition): string {
  let outermost = type;
  while (outermost.container) outermost = outermost.container;
  const { namespace, name } = outermost;
  const holds = (prefix: string): boolean =>
    compilation.namespace(prefix + namespace).find(name, 0, file.path) !== undefined;
  const alias = holds("") ? undefined : compilation.project.externAliases.find((each) => holds(`${each}::`));
  return `${alias ?? "global"}::${escapeDotted(dottedName(type))}`;
}

/** In the hole of an interpolated string, the first colon would start a format. */
export function replaceName(model: Model, name: SyntaxNode, text: string): Edit[] {
  const edit = new Editor(model);
  const hole = text.includes("::") ? name.ancestor("interpolation")?.field("value") : undefined;
  if (!hole || hole.kind === "parenthesized_expression") return [edit.replaceRange(name, text)];
  const opening = hole.start === name.start ? [] : [edit.insertBefore(hole, "(")];
  return [...opening, edit.replaceRange(name, opening.length > 0 ? text : `(${text}`), edit.insertAfter(hole, ")")];
}

/** The innermost scope whose `using static` brings in the target's enum. */
export function importingScope(model: Model, at: Span, target: Target): NamespaceScope | undefined {
  let scope: NamespaceScope | undefined = model.binder.placeAt(at.start).namespace;
  while (scope && !scope.staticImports().some(({ type }) => target.isEnum(type.enum))) scope = scope.parent;
  return scope;
}

export function isInsideEnum(model: Model, at: Span, target: Target): boolean {
  return target.isEnum(model.typeAround(at)?.type.enum);
}

/** How to name a type before a dot once the rename is done, when a new name may hide the start of the usual way. */
export function qualifierFor(model: Model, type: Type, at: Span, targets: NewNames): string | undefined {
  const usual = new Editor(model).qualifierFor(type, at);
  const firstName = usual?.split(/[.<]/)[0];
  if (!targets.some(({ newName }) => escapeName(newName) === firstName)) return usual;
  return type.definition && type.args.length === 0 ? rootedNameOf(model, type.definition) : undefined;
}

/** Whether the new name alone will mean the member at a place where the old one did. */
function mayStayBare(model: Model, at: Span, target: Target, targets: readonly Target[]): boolean {
  if (CONTEXTUAL_KEYWORDS.has(target.newName)) return false;
  if (isInsideEnum(model, at, target)) return true;

  const { symbols, doubts } = model.lookup(target.newName, at);
  const isTaken = symbols.some((symbol) => symbol.kind !== "enumMember" || !target.isEnum(symbol.enum));
  const namesakes = targets.filter((other) => other !== target && other.newName === target.newName);
  return !isTaken && doubts.length === 0 && !namesakes.some((other) => importingScope(model, at, other));
}

/**
 * What must stand before the new name where the old one stood bare: nothing, or `Enum.`. Undefined where a qualifier is
 * needed and the enum cannot be named.
 */
export function prefixForBareName(
  model: Model,
  at: Span,
  target: Target,
  targets: readonly Target[],
): string | undefined {
  if (mayStayBare(model, at, target, targets)) return "";
  const member = model.lookup(target.oldName, at).symbols.find((symbol) => symbol.kind === "enumMember");
  const qualifier = member && qualifierFor(model, member.type, at, targets);
  return qualifier && `${qualifier}.`;
}
