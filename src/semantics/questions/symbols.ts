import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { variableNamedBy } from "../binding/names.js";
import { resolveTypeOrNamespace, typeScopeAt } from "../binding/type-syntax.js";
import type { Found, LookupMode } from "../lookup/found.js";
import { localsNamed } from "../lookup/locals.js";
import { findUnusableVariable } from "../lookup/names.js";
import type { NamedSymbol } from "../symbols.js";

/** What a simple name would mean at some place. */
export interface Lookup {
  /** `unknown` also where nothing has that name. */
  readonly status: "resolved" | "ambiguous" | "unknown";
  /** One symbol, the overloads of a method, or the rivals in an ambiguity. */
  readonly symbols: readonly NamedSymbol[];
  /**
   * What the lookup passed without seeing into it, and which may hold the name too: an import that cannot be resolved, the part that
   * a source generator may add to a partial type, or a base type that cannot be resolved or a part from markup.
   */
  readonly doubts: readonly ("import" | "generatedPart" | "base")[];
  /** The `using_directive` that brings the name in, if a file has it. */
  readonly via: SyntaxNode | undefined;
}

function symbolsIn(found: Found | undefined): NamedSymbol[] {
  if (!found) return [];
  switch (found.kind) {
    case "variable":
      return [found.variable];
    case "members":
      return found.members.map(({ member }) => member as NamedSymbol);
    case "ambiguous":
      return found.candidates.flatMap(symbolsIn);
    default:
      return found.kind === "type" && found.type.kind === "unknown" ? [] : [found];
  }
}

export function lookUp(binder: Binder, name: string, offset: number, mode: LookupMode): Lookup {
  const query = { name, arity: 0, mode };
  const usual = binder.lookup(query, offset);
  const isImported =
    usual.found?.kind === "members" &&
    usual.found.members[0].depth === 0 &&
    usual.found.members[0].container !== undefined;
  const hider = isImported ? findUnusableVariable(query, offset, binder.placeAt(offset)) : undefined;
  const { found, doubts, via } = hider ? { ...usual, found: hider, via: undefined } : usual;
  const symbols = symbolsIn(found);
  const status = found?.kind === "ambiguous" ? "ambiguous" : symbols.length > 0 ? "resolved" : "unknown";
  return { status, symbols, doubts: found && status === "unknown" ? [...doubts, "import"] : doubts, via };
}

const ENDS_IN_NAME = new Set(["member_access_expression", "qualified_name", "alias_qualified_name", "generic_name"]);

/** The variable or member that an identifier declares. */
function declaredBy(binder: Binder, identifier: SyntaxNode): NamedSymbol | undefined {
  const { declaration, type } = binder.placeAt(identifier.start);
  const name = identifier.name ?? "";
  if (type?.declarations.includes(identifier.parent ?? identifier)) return { kind: "type", type: type.type };
  for (const local of declaration ? localsNamed(declaration, name) : []) {
    if (local.kind === "function" && local.declaration === identifier.parent)
      return binder.compilation.localFunction(local.declaration) as NamedSymbol;
    if (local.declaration === identifier && "name" in local) return local;
  }
  return type?.members(name).find((member) => member.declaration === identifier.parent) as NamedSymbol | undefined;
}

export function symbolOf(binder: Binder, written: SyntaxNode): NamedSymbol | undefined {
  let node = written;
  while (node.role === "name" && node.parent && ENDS_IN_NAME.has(node.parent.kind)) node = node.parent;
  if (node.parent?.kind === "attribute") return symbolsIn({ kind: "type", type: binder.attributeType(node.parent) })[0];
  const namesMember =
    node.role === "name" && (node.parent?.kind === "subpattern" || node.parent?.kind === "with_initializer");
  if (!isExpression(node) && !namesMember) {
    const declares =
      node.role === "name" ||
      node.role === "left" ||
      node.kind === "implicit_parameter" ||
      node.parent?.kind === "query_expression";
    if (declares || node.role === "label" || node.parent?.kind === "goto_statement")
      return declares ? declaredBy(binder, node) : undefined;
    const found = resolveTypeOrNamespace(typeScopeAt(binder, node.start), node);
    return found?.kind === "ambiguous" ? undefined : symbolsIn(found)[0];
  }
  const variable = variableNamedBy(binder, node);
  if (variable) return variable;
  const meaning = binder.bind(node);
  if (meaning.kind !== "methods")
    return meaning.kind === "value" ? (meaning.symbol as NamedSymbol | undefined) : meaning;
  const methods = (node.role === "function" && node.parent ? binder.callOf(node.parent) : meaning.candidates).map(
    ({ member }) => member,
  );
  return methods.length === 1 ? (methods[0] as NamedSymbol) : undefined;
}
