// The symbols that names stand for, in the form that transforms see.
import { isExpression } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { variableNamedBy } from "../binding/names.js";
import { resolveTypeOrNamespace, typeScopeAt } from "../binding/type-syntax.js";
import type { Doubt, Found, LookupMode } from "../lookup/found.js";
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
   * The scopes that the lookup passed without seeing into them, and which may declare the name too:
   * - `import`: a using directive that cannot be resolved
   * - `generatedPart`: the part that a source generator may add to a partial type
   * - `base`: a base type that cannot be resolved, or a generated part that is likely to have the name
   */
  readonly doubts: readonly ("import" | "generatedPart" | "base")[];
  /** The `using_directive` that brings the name in, if a file has it. */
  readonly via: SyntaxNode | undefined;
}

/** Names that stand for the same symbol as their `name` field. */
const COMPOUND_NAMES: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "member_access_expression",
  "qualified_name",
  "alias_qualified_name",
  "generic_name",
]);

/** What a simple name would mean if it were written at an offset. */
export function lookUp(binder: Binder, name: string, offset: number, mode: LookupMode): Lookup {
  const query = { name, arity: 0, mode };
  const { found, doubts, via } = binder.lookup(query, offset);
  const hider = isStaticallyImported(found) ? findUnusableVariable(query, offset, binder.placeAt(offset)) : undefined;
  return hider ? asLookup(hider, doubts, undefined) : asLookup(found, doubts, via);
}

/** Members of enclosing types are found at a depth of one or more, and local functions have no container. */
function isStaticallyImported(found: Found | undefined): boolean {
  if (found?.kind !== "members") return false;
  const [{ depth, container }] = found.members;
  return depth === 0 && container !== undefined;
}

function asLookup(found: Found | undefined, doubts: readonly Doubt[], via: SyntaxNode | undefined): Lookup {
  const symbols = symbolsIn(found);
  if (found?.kind === "ambiguous") return { status: "ambiguous", symbols, doubts, via };
  if (symbols.length > 0) return { status: "resolved", symbols, doubts, via };
  // Something found with no symbol, such as an alias of an unknown type, has the name but cannot be resolved.
  return { status: "unknown", symbols, doubts: found ? [...doubts, "import"] : doubts, via };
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
    case "type":
      return found.type.kind === "unknown" ? [] : [found];
    case "namespace":
      return [found];
  }
}

/** What a name refers to or declares: Roslyn's `GetSymbolInfo` and `GetDeclaredSymbol` in one. */
export function symbolOf(binder: Binder, name: SyntaxNode): NamedSymbol | undefined {
  let node = name;
  while (node.role === "name" && node.parent && COMPOUND_NAMES.has(node.parent.kind)) node = node.parent;

  if (node.parent?.kind === "attribute") return symbolsIn({ kind: "type", type: binder.attributeType(node.parent) })[0];
  if (isExpression(node) || namesMemberOfOperand(node)) return symbolOfExpression(binder, node);
  if (isDeclaredName(node)) return symbolDeclaredBy(binder, node);
  if (node.role === "label" || node.parent?.kind === "goto_statement") return undefined;
  const found = resolveTypeOrNamespace(typeScopeAt(binder, node.start), node);
  return found?.kind === "ambiguous" ? undefined : symbolsIn(found)[0];
}

/** The `Hue` of `x is { Hue: ... }` or of `x with { Hue = ... }`. */
function namesMemberOfOperand({ role, parent }: SyntaxNode): boolean {
  return role === "name" && (parent?.kind === "subpattern" || parent?.kind === "with_initializer");
}

/** For a node that is no expression. `left` is then the variable of a `foreach`. */
function isDeclaredName({ role, kind, parent }: SyntaxNode): boolean {
  return role === "name" || role === "left" || kind === "implicit_parameter" || parent?.kind === "query_expression";
}

function symbolOfExpression(binder: Binder, node: SyntaxNode): NamedSymbol | undefined {
  const variable = variableNamedBy(binder, node);
  if (variable) return variable;
  const meaning = binder.bind(node);
  if (meaning.kind === "value") return meaning.symbol as NamedSymbol | undefined;
  if (meaning.kind !== "methods") return meaning;
  // A method group has a symbol if it has one method, or if overload resolution leaves one.
  const methods = node.role === "function" && node.parent ? binder.callOf(node.parent) : meaning.candidates;
  return methods.length === 1 ? (methods[0]?.member as NamedSymbol) : undefined;
}

function symbolDeclaredBy(binder: Binder, identifier: SyntaxNode): NamedSymbol | undefined {
  const { declaration, type } = binder.placeAt(identifier.start);
  const { parent, name = "" } = identifier;
  if (type?.declarations.includes(parent ?? identifier)) return { kind: "type", type: type.type };

  const locals = declaration ? localsNamed(declaration, name) : [];
  for (const local of locals) {
    if (local.kind === "function" && local.declaration === parent) {
      return binder.compilation.localFunction(local.declaration) as NamedSymbol;
    }
    const isVariable = "name" in local;
    if (isVariable && local.declaration === identifier) return local;
  }
  return type?.members(name).find((member) => member.declaration === parent) as NamedSymbol | undefined;
}
