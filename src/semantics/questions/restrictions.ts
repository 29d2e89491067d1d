// Attributes, such as `[Obsolete]`, that make the build warn of each mention of a type or member.
import { argumentsOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { setsProperty } from "../binding/calls.js";
import type { DeclaredType } from "../declared/definition.js";
import type { Member, TypeDefinition } from "../symbols.js";
import { isDisabledByPragma } from "./pragmas.js";

export interface Restriction {
  /** The attribute's name, less `Attribute`. */
  readonly attribute: string;
  /** The warning that a pragma can turn off. Undefined for an error, and where the id is not known. */
  readonly diagnosticId: string | undefined;
}

/** A mention inside a declaration that has the same attribute draws no warning. */
const CONTAGIOUS_ATTRIBUTES = new Set(["Obsolete", "Experimental", "RequiresPreviewFeatures"]);
/** The SDK's analyzers enforce these by default. Code that has a value of the type has met the type's own already. */
const PLATFORM_ATTRIBUTES = new Map([
  ["SupportedOSPlatform", "CA1416"],
  ["UnsupportedOSPlatform", "CA1416"],
  ["ObsoletedOSPlatform", "CA1422"],
]);

/** What makes the build warn if a symbol's own name is written at an offset. */
export function restrictionOn(
  binder: Binder,
  symbol: TypeDefinition | Member,
  offset: number,
): Restriction | undefined {
  const restrictions = "declarations" in symbol ? ofType(symbol) : ofMember(symbol);
  return restrictions.find((restriction) => !isWaived(binder, restriction, offset));
}

/** Whether neither a type's name nor those of the types around it draw a warning at an offset. */
export function isUnrestrictedType(binder: Binder, definition: TypeDefinition, offset: number): boolean {
  if (restrictionOn(binder, definition, offset)) return false;
  return !definition.container || isUnrestrictedType(binder, definition.container, offset);
}

function ofType(definition: TypeDefinition): Restriction[] {
  if (!definition.project) return ofImported(definition);
  const all = definition.declarations.flatMap((part) => writtenOn(part, definition));
  return all.filter(({ attribute }) => !PLATFORM_ATTRIBUTES.has(attribute));
}

function ofMember(member: Member): Restriction[] {
  const { declaration, owner } = member;
  if (!declaration || !owner) return ofImported(member);
  const header = declaration.kind === "variable_declarator" ? declaration.parent?.parent : declaration;
  return header ? writtenOn(header, owner) : [];
}

function ofImported({ isObsolete, isExperimental }: TypeDefinition | Member): Restriction[] {
  if (isObsolete) return [{ attribute: "Obsolete", diagnosticId: undefined }];
  return isExperimental ? [{ attribute: "Experimental", diagnosticId: undefined }] : [];
}

function writtenOn(declaration: SyntaxNode, owner: TypeDefinition): Restriction[] {
  const attributes = attributesOn(declaration);
  if (attributes.length === 0) return [];
  const binder = (owner as DeclaredType).compilation.binderAt(declaration);
  return attributes.flatMap((attribute) => restrictionBy(binder, attribute) ?? []);
}

function attributesOn(declaration: SyntaxNode): SyntaxNode[] {
  // The test for `[` spares the parse of a header with no attributes.
  if (declaration.source.text[declaration.start] !== "[") return [];
  return declaration.childrenOf("attribute_list").flatMap((list) => list.childrenOf("attribute"));
}

/** Sees through an alias. An attribute that cannot be resolved goes by its spelling. */
function nameOfAttribute(binder: Binder, attribute: SyntaxNode): string {
  const name = binder.attributeType(attribute).definition?.name ?? attribute.name ?? "";
  return name.replace(/Attribute$/, "");
}

function restrictionBy(binder: Binder, node: SyntaxNode): Restriction | undefined {
  const attribute = nameOfAttribute(binder, node);
  if (attribute === "Obsolete") return { attribute, diagnosticId: idOfObsolete(binder, node) };
  if (attribute === "Experimental") return { attribute, diagnosticId: idGivenBy(binder, argumentsOf(node)[0]) };
  if (attribute === "RequiresPreviewFeatures") return { attribute, diagnosticId: "CA2252" };
  const diagnosticId = PLATFORM_ATTRIBUTES.get(attribute);
  return diagnosticId ? { attribute, diagnosticId } : undefined;
}

function idOfObsolete(binder: Binder, attribute: SyntaxNode): string | undefined {
  const args = argumentsOf(attribute);
  const [message, isError] = args.filter((argument) => !setsProperty(argument));
  if (isError && binder.constantOf(isError.field("value")) !== false) return undefined;
  const custom = args.find(({ name }) => name === "DiagnosticId");
  if (custom) return idGivenBy(binder, custom);
  return message ? "CS0618" : "CS0612";
}

function idGivenBy(binder: Binder, argument: SyntaxNode | undefined): string | undefined {
  const id = binder.constantOf(argument?.field("value"));
  return typeof id === "string" ? id.toUpperCase() : undefined;
}

function isWaived(binder: Binder, { attribute, diagnosticId }: Restriction, offset: number): boolean {
  const { view } = binder.scopes;
  const file = binder.compilation.solution.file(view.path);
  if (diagnosticId && file?.text === view.text && isDisabledByPragma(file, offset, diagnosticId)) return true;
  if (!CONTAGIOUS_ATTRIBUTES.has(attribute)) return false;

  for (let node: SyntaxNode | undefined = view.root.nodeAt(offset); node; node = node.parent) {
    // Text that is put in front of a declaration lies outside it.
    if (node.start === offset || node === view.root) continue;
    if (attributesOn(node).some((each) => nameOfAttribute(binder, each) === attribute)) return true;
  }
  return false;
}
