import type { NamespaceScope } from "../../semantics/lookup/imports.js";
import type { NamedSymbol } from "../../semantics/symbols.js";
import { dottedName, type Type } from "../../semantics/types.js";
import { isExpression } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import { type Site, siteAt, type Tools } from "./sites.js";
import type { Target } from "./targets.js";

/** Words that mean something of their own in some places where a bare name can stand. */
const CONTEXTUAL_KEYWORDS =
  /^(?:_|and|async|await|by|dynamic|equals|field|from|group|into|join|let|nameof|not|on|or|orderby|select|var|when|where|with|yield)$/;

const rooted = (dotted: string): string => `global::${dotted.split(".").map(escapeName).join(".")}`;

/** The innermost scope whose `using static` brings in the target's enum. */
function importingScope({ model }: Tools, at: Span, target: Target): NamespaceScope | undefined {
  let scope: NamespaceScope | undefined = model.binder.placeAt(at.start).namespace;
  while (scope && !scope.staticImports().some(({ type }) => target.isEnum(type.enum))) scope = scope.parent;
  return scope;
}

/** A type's qualifier, which must not itself start with one of the new names. */
function qualifierFor({ edit }: Tools, type: Type, at: Span, all: readonly Target[]): string | undefined {
  const written = edit.qualifierFor(type, at);
  if (!all.some(({ newName }) => written?.split(/[.<]/)[0] === escapeName(newName))) return written;
  return type.definition && type.args.length === 0 ? rooted(dottedName(type.definition)) : undefined;
}

/** What must stand before the new name where the old one stood bare: nothing, or `Enum.`. Undefined where the enum cannot be named. */
export function qualifierForBareName(
  tools: Tools,
  at: Span,
  target: Target,
  all: readonly Target[],
): string | undefined {
  const { model } = tools;
  if (target.isEnum(model.typeAround(at)?.type.enum) && !CONTEXTUAL_KEYWORDS.test(target.newName)) return "";
  const { symbols, doubts } = model.lookup(target.newName, at);
  const isTaken = symbols.some((symbol) => symbol.kind !== "enumMember" || !target.isEnum(symbol.enum));
  const hasRival = all.some(
    (other) => other !== target && other.newName === target.newName && importingScope(tools, at, other),
  );
  if (!isTaken && !hasRival && doubts.length === 0 && !CONTEXTUAL_KEYWORDS.test(target.newName)) return "";
  const member = model.lookup(target.oldName, at).symbols.find((symbol) => symbol.kind === "enumMember");
  const qualifier = member && qualifierFor(tools, member.type, at, all);
  return qualifier && `${qualifier}.`;
}

/** Whether the renamed member will hide what a simple name means now, or make it ambiguous. */
function isThreatened(tools: Tools, name: SyntaxNode, target: Target): boolean {
  const { binder, compilation, file } = tools.model;
  if (target.isEnum(tools.model.typeAround(name)?.type.enum)) return true;
  const scope = importingScope(tools, name, target);
  const query = { name: target.newName, arity: 0, mode: "value" } as const;
  // A namespace's own members and aliases come before its imports.
  if (
    !scope ||
    compilation.namespace(scope.name).find(query.name, 0, file.path) ||
    scope.alias(query.name) !== scope.parent?.alias(query.name)
  )
    return false;
  return scope.lookup(query).found === binder.lookup(query, name.start).found;
}

function longerNameOf(
  tools: Tools,
  symbol: NamedSymbol | undefined,
  name: SyntaxNode,
  all: readonly Target[],
): string | undefined {
  if (symbol?.kind === "namespace") return rooted(symbol.name);
  const definition = symbol?.kind === "type" ? symbol.type.definition : undefined;
  const owner = definition ? definition.container : symbol && "owner" in symbol ? symbol.owner : undefined;
  if (owner)
    return qualifierFor(tools, owner.type, name, all)?.concat(
      ".",
      definition ? escapeName(definition.name) : name.text,
    );
  if (!definition || definition.type.args.length > 0) return undefined;
  const [head = ""] = definition.namespace.split(".");
  const [found] = tools.model.lookup(head, name).symbols;
  const isReachable =
    found?.kind === "namespace" && found.name === head && !all.some(({ newName }) => newName === head);
  return rooted(dottedName(definition)).slice(isReachable ? "global::".length : 0);
}

/** The names that are spelled like the new one, and need a qualifier to keep their meaning. */
export function capturesIn(tools: Tools, target: Target, all: readonly Target[]): Site[] {
  const { model, edit } = tools;
  return model.mentionsOf(target.newName).flatMap((name): Site | [] => {
    if (
      name.kind !== "identifier" ||
      !isExpression(name) ||
      name.role === "function" ||
      !isThreatened(tools, name, target)
    )
      return [];
    const symbol = model.symbolOf(name);
    const isInitializedMember = name.role === "left" && name.parent?.parent?.kind === "initializer_expression";
    if (isInitializedMember || all.some((other) => other.is(symbol))) return [];
    const text = longerNameOf(tools, symbol, name, all);
    const threat = `The renamed ${target.toString()} would take the place of this ${target.newName}`;
    const site =
      text === undefined
        ? siteAt(name, "stuck", `${threat}, which cannot be resolved. Qualify it first.`)
        : siteAt(name, "certain", `${threat}, so it gets its qualifier.`, edit.replace(name, text));
    return { ...site, isCapture: true };
  });
}
