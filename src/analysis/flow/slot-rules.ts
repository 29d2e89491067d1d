// What a slot's declaration says about its cells: who else may call it or set it, and whether it starts out unset.
import { hasUnknownSupertype } from "../../semantics/inheritance.js";
import type { Model } from "../../semantics/model.js";
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import { attributesNamed, callParts, parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Graph, Reason, Slot } from "./graph.js";
import { filesHandling, filesNaming } from "./nearby.js";
import { cellsOf, pin } from "./shapes.js";
import { headerOf } from "./slots.js";

/** The members that the compiler calls by their names, for `foreach`, `await`, queries, handlers and so on. */
const CALLED_BY_COMPILER =
  /^(?:Main|Deconstruct|GetEnumerator|GetAsyncEnumerator|MoveNext|MoveNextAsync|GetResult|AppendLiteral|AppendFormatted|Slice)$/;
const QUERY_PATTERN = /^(?:Select|SelectMany|Where|OrderBy|ThenBy|GroupBy|Join|GroupJoin)$/;

/** Attributes that have no bearing on a member's type, or whose bearing the conversion takes care of. */
const HARMLESS_ATTRIBUTE = new RegExp(
  "^(?:Obsolete|SuppressMessage|MethodImpl|Pure|Debugger\\w+|EditorBrowsable|Browsable|Description|DisplayName|Display|" +
    "Category|ExcludeFromCodeCoverage|DefaultValue|Required|Key|Column|NotMapped|NonSerialized|ThreadStatic|" +
    "Json(?!Converter)\\w+|Xml\\w+|DataMember|IgnoreDataMember|SetsRequiredMembers|NotNullWhen|Parameter|EditorRequired)(?:Attribute)?$",
);

function attributesOf(declaration: SyntaxNode): SyntaxNode[] {
  return declaration.childrenOf("attribute_list").flatMap((list) => list.childrenOf("attribute"));
}

function isCalledByCompiler({ site }: Slot, { name, owner, extension }: Member): boolean {
  if (CALLED_BY_COMPILER.test(name)) return true;
  if (!owner) return false;
  if (name === "Current") return owner.members("MoveNext").length > 0;
  if (name === "Add") {
    return extension !== undefined || site.model.derivesFrom(owner.type, "System.Collections.IEnumerable");
  }
  return QUERY_PATTERN.test(name) && owner.type.args.length > 0;
}

/** Why a slot's type cannot change whatever its uses are. */
function reasonToKeep(slot: Slot, member: Member): string | undefined {
  const header = headerOf(member.declaration!);
  const attributes = attributesOf(headerOf(slot.site.node));
  if (header.has("extern")) return "it is declared for native code";
  if (header.has("partial") && member.name !== ".ctor") return "a generator may write its other part";
  if (isCalledByCompiler(slot, member)) return "the compiler makes calls of its own to this member";
  if (attributes.some(({ name = "" }) => name.startsWith("Caller"))) return "the compiler fills it in";
  if (attributes.some(({ name = "" }) => name.startsWith("JsonConverter"))) return "it has a JSON converter of its own";
  if (attributes.some(({ name = "" }) => name.startsWith("ObservableProperty"))) {
    return "a generator makes a property of it";
  }
  if (attributes.some(({ name = "" }) => /^(?:CascadingParameter|SupplyParameter)/.test(name))) return "Blazor sets it";
  if (isRouteParameter(slot)) return "the router sets it";
  if (member.kind === "property" && /TagHelper$/.test(member.owner?.name ?? "")) return "markup sets it";
  return undefined;
}

/** Whether a page's `@page` or `[Route]` has it in braces. */
function isRouteParameter({ name, site, member }: Slot): boolean {
  const route = new RegExp(`(?:@page|Route\\()\\s*"[^"]*\\{\\*?${name}\\b`, "i");
  const isParameter = attributesNamed(site.node, "Parameter").length > 0;
  return isParameter && member!.owner!.declarations.some(({ source }) => route.test(source.text));
}

function isController(type: TypeDefinition | undefined): boolean {
  return /(?:Controller|Hub)$/.test(type?.name ?? "");
}

/** Whether an action or a route's handler takes this type as a parameter, or it is filled from the configuration. */
function isModelBound({ site }: Slot, type: TypeDefinition): boolean {
  const parameter = new RegExp(
    `(?:\\bpublic [^=;{}]*|\\.Map\\w+\\([^;{}]*)[(,\\]]\\s*${type.name}\\??\\s+\\w+\\s*[,)]`,
  );
  const options = new RegExp(`(?:Configure|AddOptions|IOptions\\w*|(?:\\)|[cC]onfig\\w*)\\.Get)<${type.name}>`);
  const isEndpoint = /class \w+Controller\b|\.Map(?:Post|Put|Patch|Get)\(/;
  return filesNaming(site.model, type).some(
    ({ text }) => options.test(text) || (isEndpoint.test(text) && parameter.test(text)),
  );
}

/** Why code that cannot be followed may use a slot. */
function caveatsOf(slot: Slot, member: Member): Reason[] {
  const { model, node } = slot.site;
  const declarations = new Set([headerOf(node), headerOf(member.declaration!)]);
  const attributes = [...declarations].filter(({ outline }) => outline?.kind !== "type").flatMap(attributesOf);
  const unknown = attributes.find(({ name = "" }) => !HARMLESS_ATTRIBUTE.test(name));
  const isPublic = member.access === "public" && member.name !== ".ctor";
  if (isPublic && member.kind === "method" && isController(member.owner)) {
    return [{ site: slot.site, text: "model binding fills it in, or sends it out" }];
  }
  if (unknown) {
    return [{ site: { model, node: unknown }, text: `what [${unknown.name}] does with it cannot be followed` }];
  }
  if (isPublic && slot.kind === "property" && member.owner && isModelBound(slot, member.owner)) {
    return [{ site: slot.site, text: "model binding fills it in" }];
  }
  return [];
}

/** Whether a constructor's statement names a member, or calls a method of the type that names it. */
function mayRead(statement: SyntaxNode, name: string, owner: TypeDefinition): boolean {
  const isParameter = parametersOf(statement.parent!.parent!).some((parameter) => parameter.name === name);
  const mention = new RegExp(`(?:\\bthis\\.|(?<![.\\w])(?<!nameof\\())${name}\\b`);
  if (!isParameter && mention.test(statement.text)) return true;
  const callees = [...statement.descendants("invocation_expression")].flatMap((call) => {
    const parts = callParts(call);
    return parts && (parts.receiver?.text ?? "this") === "this" ? owner.members(parts.name) : [];
  });
  return callees.some(({ declaration }) => mention.test(declaration?.field("body")?.text ?? ""));
}

/** Whether a statement of the constructor's own body sets the member, or the constructor calls another. */
function setsMember(constructor: SyntaxNode, name: string, owner: TypeDefinition): boolean {
  if (constructor.child("constructor_initializer")?.has("this")) return true;
  const statements = constructor.field("body")?.children ?? [];
  const assignment = new RegExp(`^(?:(?:this\\.)?${name}|\\([\\w\\s,.]*\\b${name}\\b[\\w\\s,.]*\\))\\s*=[^=]`);
  const position = statements.findIndex(({ text }) => assignment.test(text));
  const comesTooEarly = (statement: SyntaxNode): boolean =>
    /\breturn\b/.test(statement.text) || mayRead(statement, name, owner);
  return position >= 0 && !statements.slice(0, position).some(comesTooEarly);
}

function hasStorage(declaration: SyntaxNode, owner: TypeDefinition): boolean {
  if (declaration.kind !== "property_declaration") return true;
  if (owner.kind === "interface" || declaration.has("abstract")) return false;
  const accessors = declaration.field("accessors")?.children ?? [];
  return accessors.some((accessor) => !accessor.field("body")) || /\bfield\b/.test(declaration.text);
}

/** Whether any code near a struct could make its default value. It goes by words, and errs towards yes. */
function mayBeDefault(model: Model, type: TypeDefinition): boolean {
  if (type.kind !== "struct") return false;
  const { name } = type;
  const anyDefault = /\bdefault\b(?!\s*:)|OrDefault|\bnew\s*\(\s*\)|\bout\s|CreateInstance|Deserialize/;
  const unset = new RegExp(`\\bnew\\s+[\\w.]*${name}\\s*(?:\\(\\s*\\)|[{[<])|\\b${name}\\s+\\w+\\s*(?:;|\\{\\s*get)`);
  return filesHandling(model, type).some(({ text }) => anyDefault.test(text) || unset.test(text));
}

/** Whether a field or property can be read before anything has set it. */
function mayBeUnset({ site, name }: Slot, { owner, isStatic }: Member): boolean {
  const { node } = site;
  if (!owner || !hasStorage(node, owner)) return false;
  // The default value of a struct, and what some serializers make, skip initializers and constructors.
  const skipsInitializers = (part: SyntaxNode): boolean =>
    attributesNamed(part, "DataContract").length > 0 && attributesNamed(headerOf(node), "DataMember").length === 0;
  if (!isStatic && (mayBeDefault(site.model, owner) || owner.declarations.some(skipsInitializers))) return true;
  if (node.kind === "parameter" || node.field("value") || headerOf(node).has("required")) return false;

  const members = owner.declarations.flatMap((part) => part.field("body")?.children ?? []);
  const constructors = members.filter(
    (each) => each.kind === "constructor_declaration" && each.has("static") === isStatic,
  );
  const hasPrimary = !isStatic && owner.declarations.some((part) => part.child("parameter_list"));
  return hasPrimary || constructors.length === 0 || !constructors.every((each) => setsMember(each, name, owner));
}

export function applySlotRules(graph: Graph, slot: Slot): void {
  const { member, shape, site } = slot;
  if (!member) return;
  const reason = reasonToKeep(slot, member);
  if (reason) pin(shape, site, reason);

  const { owner } = member;
  const mayOverrideUnseen = member.access !== "private" && !member.isStatic && member.name !== ".ctor";
  const isInDoubt = mayOverrideUnseen && member.kind !== "field" && owner && hasUnknownSupertype(owner.type);
  const caveats = caveatsOf(slot, member);
  for (const cell of cellsOf(shape)) {
    cell.caveats.push(...caveats);
    if (isInDoubt && (member.isOverride || implementsUnknownInterface(owner))) {
      cell.doubts.push({ site, text: "it may override or implement a member of a type that cannot be resolved" });
    }
  }

  const isData = slot.kind === "field" || slot.kind === "property";
  if (isData && (shape.cell || shape.type.isValueType) && mayBeUnset(slot, member)) {
    for (const cell of cellsOf(shape)) cell.isDefaulted = true;
  }
  // An attribute's argument cannot be of a nullable type.
  const isOfAttribute = owner !== undefined && site.model.derivesFrom(owner.type, "System.Attribute");
  const isArgument = member.name === ".ctor" || (isData && /\b(?:set|init)\b/.test(site.node.text));
  // Nor can a volatile field, and the receiver of an extension method is never converted to one.
  const isPlain = (isOfAttribute && isArgument) || site.node.has("this") || headerOf(site.node).has("volatile");
  if (graph.isText && isPlain && (shape.cell || isOfAttribute)) {
    for (const cell of cellsOf(shape)) cell.rejectsNullable = true;
  }
}

/** The first type in a base list may be a class, whose members are hidden and not overridden without `override`. */
function implementsUnknownInterface(owner: TypeDefinition): boolean {
  const listed = owner.declarations.flatMap((part) => part.child("base_list")?.children ?? []);
  const unknown = owner.interfaces().some(({ kind }) => kind === "unknown") || owner.base()?.kind === "unknown";
  return unknown && listed.some(({ name = "" }) => /^I[A-Z]/.test(name));
}
