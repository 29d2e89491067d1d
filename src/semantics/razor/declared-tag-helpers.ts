// Reads the tag helpers that a project declares. Each view component is one too, as `<vc:its-name>`.
import { obtain } from "../../collections.js";
import { declarationsOf } from "../../syntax/deferred.js";
import { argumentsOf, attributesNamed } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Compilation } from "../compilation.js";
import { DeclaredType } from "../declared/definition.js";
import { indexOf } from "../declared/file-index.js";
import { instancesOf, supertypesOf } from "../inheritance.js";
import { wellKnown } from "../imported/well-known.js";
import type { Member } from "../symbols.js";
import { dottedName, seenThrough, type Type } from "../types.js";
import { frameworkTagHelpers } from "./framework-tag-helpers.js";

/** What an element must be like. Names are in lower case, and may end in `*`. */
export interface Target {
  readonly tag: string;
  readonly attributes: readonly string[];
  readonly parent: string | undefined;
}

export interface TagHelper {
  readonly fullName: string;
  readonly targets: readonly Target[];
  /** Whether a base class that cannot be read may have more properties. */
  readonly isIncomplete: boolean;
  /** The type of the property that an attribute sets, by its name in lower case. */
  typeOfAttribute(name: string): Type | undefined;
  /** Whether the attribute sets an entry of a dictionary, so that the type is that of its values. */
  setsEntry?(name: string): boolean;
  /** The declaration of that property, if it is in source. */
  propertyOf?(name: string): SyntaxNode | undefined;
}

/** An attribute's name, or the start of the names of a dictionary's entries. */
interface Binding {
  readonly name: string;
  readonly isPrefix: boolean;
  readonly type: Type;
  readonly declaration?: SyntaxNode;
}

export const TAG_HELPER = "Microsoft.AspNetCore.Razor.TagHelpers.ITagHelper";
const VIEW_COMPONENT = "Microsoft.AspNetCore.Mvc.ViewComponent";
const DICTIONARY = "System.Collections.Generic.IDictionary`2";
const MAY_DECLARE_ONE = /TagHelper|ViewComponent|HtmlTargetElement/;

const helpersByCompilation = new WeakMap<Compilation, readonly TagHelper[]>();

export function declaredTagHelpers(compilation: Compilation): readonly TagHelper[] {
  return obtain(helpersByCompilation, compilation, () => {
    const { solution, project, defines } = compilation;
    const files = project.files.flatMap((path) => solution.file(path) ?? []);
    const candidates = files.filter(({ text, razor }) => !razor && MAY_DECLARE_ONE.test(text));
    const declarations = candidates.flatMap((file) => indexOf(file.view(defines)).types);
    const types = new Set(declarations.flatMap(({ node }) => compilation.definitionOf(node) ?? []));
    return [...types].flatMap((type) => tagHelperOf(type) ?? viewComponentOf(type) ?? []);
  });
}

function tagHelperOf(definition: DeclaredType): TagHelper | undefined {
  const supertypes = supertypesOf(definition.type);
  const hasUnknownBase = supertypes.some(({ kind }) => kind === "unknown");
  const classes = [definition.type, ...supertypes].filter((type) => type.definition?.kind === "class");
  const written = classes.map((type) => attributesOn(type, "HtmlTargetElement")).find((list) => list.length > 0) ?? [];
  const seemsToBeOne = hasUnknownBase && (written.length > 0 || definition.name.endsWith("TagHelper"));
  if (!seemsToBeOne && !supertypes.some((type) => type.is(TAG_HELPER))) return undefined;

  const inherited = frameworkTagHelpers().filter(({ fullName }) => supertypes.some((type) => type.is(fullName)));
  const byName = { tag: kebabCase(definition.name.replace(/TagHelper$/, "")), attributes: [], parent: undefined };
  const targets = [
    ...written.map((node) => targetOf(definition.compilation, node)),
    ...inherited.flatMap((base) => base.targets),
  ];
  const bindings = classes.flatMap(bindingsDeclaredBy);
  return {
    fullName: dottedName(definition),
    targets: targets.length > 0 ? targets : [byName],
    isIncomplete: hasUnknownBase,
    typeOfAttribute: (name) => bindingOf(bindings, name)?.type ?? inherited[0]?.typeOfAttribute(name),
    setsEntry: (name) => bindingOf(bindings, name)?.isPrefix === true,
    propertyOf: (name) => bindingOf(bindings, name)?.declaration,
  };
}

function viewComponentOf(definition: DeclaredType): TagHelper | undefined {
  const [attribute] = attributesOn(definition.type, "ViewComponent");
  const isOne =
    definition.name.endsWith("ViewComponent") || supertypesOf(definition.type).some((type) => type.is(VIEW_COMPONENT));
  const [invoke] = [...definition.members("InvokeAsync"), ...definition.members("Invoke")];
  if (!invoke || !(isOne || attribute)) return undefined;

  const name =
    (attribute && textOfArgument(definition.compilation, attribute, "Name")) ??
    definition.name.replace(/ViewComponent$/, "");
  const bindings = invoke.parameters.flatMap((parameter) => bindingsNamed(kebabCase(parameter.name), parameter.type));
  return {
    fullName: dottedName(definition),
    targets: [{ tag: `vc:${kebabCase(name)}`, attributes: [], parent: undefined }],
    isIncomplete: false,
    typeOfAttribute: (attributeName) => bindingOf(bindings, attributeName)?.type,
    setsEntry: (attributeName) => bindingOf(bindings, attributeName)?.isPrefix === true,
  };
}

function attributesOn({ definition }: Type, name: string): SyntaxNode[] {
  return definition?.declarations.flatMap((part) => attributesNamed(part, name)) ?? [];
}

/** The value of an attribute's argument with this name, or with none. */
function textOfArgument(compilation: Compilation, attribute: SyntaxNode, name: string | undefined): string | undefined {
  const argument = argumentsOf(attribute).find((each) => each.field("name")?.name === name);
  const value = compilation.binderAt(attribute).constantOf(argument?.field("value"));
  return typeof value === "string" ? value : undefined;
}

/** `Attributes` is a list such as `size, [type=text], data-*`. Only the names in it are compared. */
function targetOf(compilation: Compilation, attribute: SyntaxNode): Target {
  const text = (name: string | undefined): string | undefined =>
    textOfArgument(compilation, attribute, name)?.toLowerCase();
  const required = text("Attributes")?.split(",") ?? [];
  return {
    tag: text(undefined) ?? text("tag") ?? "*",
    attributes: required.flatMap((each) => /[\w:.-]+\*?/.exec(each)?.[0] ?? []),
    parent: text("ParentTag"),
  };
}

function bindingsDeclaredBy(type: Type): Binding[] {
  const { definition } = type;
  if (!(definition instanceof DeclaredType)) return [];
  const outlines = definition.declarations.flatMap(declarationsOf).map(({ outline }) => outline);
  const names = outlines.flatMap((outline) => (outline?.kind === "member" ? outline.names : []));
  const members = [...new Set(names)].flatMap((name) => definition.members(name));
  return members.flatMap((member) => bindingsOf(definition.compilation, member, seenThrough(type, member.type)));
}

function bindingsOf(compilation: Compilation, member: Member, type: Type): Binding[] {
  const { declaration } = member;
  const isCandidate = member.kind === "property" && member.access === "public" && !member.isStatic;
  if (!isCandidate || !declaration || attributesNamed(declaration, "HtmlAttributeNotBound").length > 0) return [];
  const [naming] = attributesNamed(declaration, "HtmlAttributeName");
  const name = (naming && textOfArgument(compilation, naming, undefined)) ?? kebabCase(member.name);
  const prefix = naming && textOfArgument(compilation, naming, "DictionaryAttributePrefix");
  const bindings = bindingsNamed(name.toLowerCase(), type, prefix?.toLowerCase()).map((each) => ({
    ...each,
    declaration,
  }));
  return hasPublicSetter(declaration) ? bindings : bindings.filter(({ isPrefix }) => isPrefix);
}

function hasPublicSetter(property: SyntaxNode): boolean {
  const accessors = property.field("accessors")?.children ?? [];
  return accessors.some((accessor) => accessor.has("set") && !accessor.child("modifier"));
}

function bindingsNamed(name: string, type: Type, prefix = `${name}-`): Binding[] {
  const [dictionary] = instancesOf(type, wellKnown(DICTIONARY).definition);
  const entries = dictionary ? [{ name: prefix, isPrefix: true, type: dictionary.arg(1) }] : [];
  return [{ name, isPrefix: false, type }, ...entries];
}

function bindingOf(bindings: readonly Binding[], name: string): Binding | undefined {
  const exact = bindings.find((each) => !each.isPrefix && each.name === name);
  return exact ?? bindings.find((each) => each.isPrefix && name.startsWith(each.name));
}

/** `UISize` becomes `ui-size`. */
function kebabCase(name: string): string {
  return name.replace(/(?<!^)(?:(?<=[a-zA-Z0-9])[A-Z][a-z]|(?<=[a-z])[A-Z])/g, "-$&").toLowerCase();
}
