// Declares a helper class: after its enum, or else in a new file.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Change } from "../edit.js";
import type { Editor } from "../editor.js";
import { casesFor, helperLines, isNameofFree, nullFor, type Spelling } from "./helper-source.js";

/** A file's model and its editor. A transform's context is one. */
export interface EditContext {
  readonly model: Model;
  readonly edit: Editor;
}

/** The class that gives an enum's canonical names. */
export interface NameHelper {
  /** How the place that calls it spells it. */
  readonly qualifier: string;
  /** What declares it, or brings it up to date. Every caller gets the same. */
  readonly changes: Change;
}

/** A helper right after the enum, as visible as the enum is. */
export function declareAfterEnum(
  context: EditContext,
  type: EnumType,
  declaration: SyntaxNode,
  name: string,
  at: Span,
): NameHelper | undefined {
  const home = context.model.modelOf(declaration, type.definition);
  const edit = context.edit.under(home);
  const afterEnum = { start: declaration.end, end: declaration.end };
  const systemEnum = edit.qualifierFor(home.findType("System.Enum"), afterEnum);
  const systemArray = edit.qualifierFor(home.findType("System.Array"), afterEnum);
  const qualifier = qualifierBeside(context, type.definition, name, at);
  if (!systemEnum || !systemArray || !qualifier) return undefined;

  const spelling: Spelling = {
    enumName: escapeName(type.name),
    systemEnum,
    systemArray,
    hasNameof: isNameofFree(home, declaration.field("name") ?? declaration),
    null: nullFor(home),
  };
  const cases = casesFor(home, type, spelling);
  if (!cases) return undefined;

  const access = declaration.has("file") ? "file" : type.definition.access;
  const lines = helperLines(`${access} static class ${name}`, type, cases.values(), spelling);
  return { qualifier, changes: edit.shared(edit.insertLinesAfter(declaration, ["", ...lines])) };
}

/** A helper in a new file of the caller's project, in the enum's namespace. */
export function declareInNewFile(context: EditContext, type: EnumType, name: string, at: Span): NameHelper | undefined {
  const { model, edit } = context;
  const { definition } = type;
  const isGeneric = type.type.args.length > 0;
  if (!isSeenInAssembly(definition) || isGeneric || type.declaration?.has("file")) return undefined;

  const isInSystem = /^System(?:\.|$)/.test(definition.namespace);
  const system = isInSystem ? "" : "global::System.";
  const spelling: Spelling = {
    enumName: dotted(pathInNamespace(definition)),
    systemEnum: `${system}Enum`,
    systemArray: `${system}Array`,
    hasNameof: true,
    null: nullFor(model),
  };
  const cases = casesFor(model, type, spelling);
  const qualifier = qualifierBeside(context, outermostOf(definition), name, at);
  if (!cases || !qualifier) return undefined;

  const access = definition.project === model.project && isPublic(definition) ? "public" : "internal";
  const lines = helperLines(`${access} static class ${name}`, type, cases.values(), spelling);
  const changes = edit.newFileInProject(`${name}.cs`, inNamespace(definition.namespace, lines));
  return changes && { qualifier, changes };
}

/** The names of a type and of the types around it, from the outside in. */
export function pathInNamespace({ container, name }: TypeDefinition): string[] {
  return container ? [...pathInNamespace(container), name] : [name];
}

/** How a place spells a type that is yet to be declared beside another. */
function qualifierBeside(context: EditContext, sibling: TypeDefinition, name: string, at: Span): string | undefined {
  const { model, edit } = context;
  const siblingName = escapeName(sibling.name);
  const written = edit.qualifierFor(sibling.type, at);
  if (written?.endsWith(`.${siblingName}`)) return written.slice(0, -siblingName.length) + name;

  const isInScope = written === siblingName && !isAlias(model, sibling.name, at);
  if (isInScope && model.lookup(name, at).status === "unknown") return name;

  if (sibling.container) {
    const container = edit.qualifierFor(sibling.container.type, at);
    return container && `${container}.${name}`;
  }
  const namespaces = sibling.namespace.split(".").filter(Boolean);
  return `global::${dotted([...namespaces, name])}`;
}

/** A `using` alias brings one type into scope, and none of those beside it. */
function isAlias(model: Model, name: string, at: Span): boolean {
  const directive = model.lookup(name, at, "type").via;
  return directive?.field("name") !== undefined || model.project.usings.some(({ alias }) => alias === name);
}

function inNamespace(namespace: string, lines: string[]): string[] {
  if (namespace === "") return lines;
  const indented = lines.map((line) => line && `\t${line}`);
  return [`namespace ${dotted(namespace.split("."))}`, "{", ...indented, "}"];
}

function dotted(names: readonly string[]): string {
  return names.map(escapeName).join(".");
}

function outermostOf(definition: TypeDefinition): TypeDefinition {
  return definition.container ? outermostOf(definition.container) : definition;
}

function isPublic({ access, container }: TypeDefinition): boolean {
  return access === "public" && (!container || isPublic(container));
}

function isSeenInAssembly({ access, container }: TypeDefinition): boolean {
  return /public|internal/.test(access) && (!container || isSeenInAssembly(container));
}
