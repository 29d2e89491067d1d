// Declares a helper class after its enum.
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { hasNullableAnnotations } from "../../semantics/questions/nullable-context.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Change, Edit } from "../edit.js";
import { Editor } from "../editor.js";
import type { Pinning } from "./helper-cases.js";
import {
  classLines,
  type HelperMethod,
  isNameofFree,
  languageVersionOf,
  methodLines,
  type Spelling,
  withCallee,
} from "./helper-source.js";

/** A file's model and its editor. A transform's context is one. */
export interface EditContext {
  readonly model: Model;
  readonly edit: Editor;
}

/** A place that wants to call one of a helper's methods. */
export interface HelperRequest extends Pinning {
  readonly method: HelperMethod;
  readonly at: Span;
}

/** The class that pins an enum's names. */
export interface NameHelper {
  /** How the place that calls it spells it. */
  readonly qualifier: string;
  /** What declares it, or brings it up to date. */
  readonly changes: Change;
  /** For a helper that exists, the members whose names it gives already. */
  readonly pinned?: ReadonlyMap<bigint, EnumMember | undefined> | undefined;
}

/** A helper right after the enum, as visible as the enum is. */
export function declareAfterEnum(
  context: EditContext,
  request: HelperRequest,
  declaration: SyntaxNode,
  name: string,
): NameHelper | undefined {
  const { type, method, at } = request;
  const home = context.model.modelOf(declaration, type.definition);
  const spelling = spellingAt(home, type, { start: declaration.end, end: declaration.end });
  const members = spelling && methodLines(home, request, withCallee(method), spelling);
  const qualifier = qualifierBeside(context, type.definition, name, at);
  if (!members || !qualifier) return undefined;

  const access = declaration.has("file") ? "file" : type.definition.access;
  const lines = classLines(`${access} static class ${name}`, members, spelling);
  return { qualifier, changes: exclusive(home, context.edit.insertLinesAfter(declaration, ["", ...lines])) };
}

/** How a helper at a place in the model's file spells things. Undefined where it cannot name all that it needs. */
export function spellingAt(home: Model, type: EnumType, at: Span): Spelling | undefined {
  const edit = new Editor(home);
  const isBesideEnum = type.declaration?.end === at.start;
  const enumName = isBesideEnum ? escapeName(type.name) : edit.qualifierFor(type.type, at);
  const systemEnum = edit.qualifierFor(home.findType("System.Enum"), at);
  const systemArray = edit.qualifierFor(home.findType("System.Array"), at);
  if (!enumName || !systemEnum || !systemArray) return undefined;
  return {
    enumName,
    systemEnum,
    systemArray,
    hasNameof: isNameofFree(home, isBesideEnum ? (type.declaration?.field("name") ?? at) : at),
    canName: (member) => home.canName(member, at),
    languageVersion: languageVersionOf(home),
    hasAnnotations: hasNullableAnnotations(home, at.start),
  };
}

/**
 * Makes an insertion one that any number of fixes may bring, but that conflicts with another text at its place, as it
 * rewrites a character beside it. A fix that needs other methods then waits for the next pass, and adds only those.
 */
export function exclusive(model: Model, insertion: Edit): Edit {
  const { file } = model;
  const { start, text } = insertion;
  const before = file.text.charAt(start - 1);
  // Any other character may be half of a pair, or stand for bytes that cannot be written back.
  if (/[ -~]/.test(before)) return { ...insertion, start: start - 1, text: before + text, isShared: true };
  const after = file.text.charAt(start);
  return { ...insertion, end: start + after.length, text: text + after, isShared: true };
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

export function dotted(names: readonly string[]): string {
  return names.map(escapeName).join(".");
}
