// Declares a helper class in a new file, for an enum whose own file cannot take it.
import type { Model } from "../../semantics/model.js";
import { hasNullableAnnotations } from "../../semantics/questions/nullable-context.js";
import type { NamedSymbol, TypeDefinition } from "../../semantics/symbols.js";
import type { Span } from "../../syntax/span.js";
import { indented } from "../layout.js";
import {
  type HelperName,
  inNamespace,
  isWithin,
  type OwnNamespace,
  ownNamespaceOf,
  pathInNamespace,
} from "./helper-names.js";
import { classLines, languageVersionOf, methodLines, type Spelling, withCallee } from "./helper-source.js";
import { dotted, type EditContext, type HelperRequest, type NameHelper } from "./new-helper.js";

const FIRST_WITH_NAMEOF = 6;
const FIRST_WITH_FILE_SCOPED_NAMESPACES = 10;
/** A place that sees the project's global imports, and no declaration's own names. */
const TOP_OF_FILE: Span = { start: 0, end: 0 };

/** An internal helper in the caller's project, in that project's own namespace. */
export function declareInNewFile(
  { model, edit }: EditContext,
  request: HelperRequest,
  helper: HelperName,
): NameHelper | undefined {
  const { type, method, at } = request;
  const { definition } = type;
  const isGeneric = type.type.args.length > 0;
  if (!isSeenInAssembly(definition) || isGeneric || type.declaration?.has("file")) return undefined;

  const namespace = ownNamespaceOf(model.compilation.solution, model.project);
  const nameOf = (named: TypeDefinition | undefined): string => nameInNewFile(model, named, namespace.name);
  const spelling: Spelling = {
    enumName: nameOf(definition),
    systemEnum: nameOf(model.findType("System.Enum").definition),
    systemArray: nameOf(model.findType("System.Array").definition),
    hasNameof: languageVersionOf(model) >= FIRST_WITH_NAMEOF,
    canName: (member) => model.canName(member, TOP_OF_FILE),
    languageVersion: languageVersionOf(model),
    hasAnnotations: hasNullableAnnotations(model, 0),
  };
  const members = methodLines(model, request, withCallee(method), spelling);
  if (!members) return undefined;

  const usesSystem = type.isFlags || method.startsWith("GetName");
  const usings = usingLines(model, usesSystem ? ["System", definition.namespace] : [definition.namespace], namespace);
  const declaration = classLines(`internal static class ${helper.name}`, members, spelling);
  const changes = edit.newFileInProject(`${helper.name}.cs`, [...usings, ...enclosed(model, namespace, declaration)]);
  return changes && { qualifier: qualifierAt(model, helper, namespace.name, at), changes };
}

/** A type's name below a `using` of its namespace, or its full name where something else may have the short one. */
function nameInNewFile(model: Model, type: TypeDefinition | undefined, namespace: string): string {
  if (!type) return "";
  const path = pathInNamespace(type);
  const [outermost = ""] = path;
  const fullName = inNamespace(type.namespace, outermost);
  const parts = namespace.split(".").filter(Boolean);
  const scopes = ["System", "", ...parts.map((_, index) => parts.slice(0, index + 1).join("."))];
  const rivals = scopes.map((scope) => inNamespace(scope, outermost)).filter((rival) => rival !== fullName);
  const imported = model.lookup(outermost, TOP_OF_FILE, "type");
  const isImportedRival = imported.status !== "unknown" && !isType(imported.symbols, fullName);
  const isHidden = isImportedRival || rivals.some((rival) => isDeclared(model, rival));
  return isHidden ? `global::${dotted([...type.namespace.split(".").filter(Boolean), ...path])}` : dotted(path);
}

function isType([symbol, ...rivals]: readonly NamedSymbol[], fullName: string): boolean {
  return rivals.length === 0 && symbol?.kind === "type" && symbol.type.is(fullName);
}

/** Whether a type or a namespace has this full name. */
function isDeclared(model: Model, fullName: string): boolean {
  return model.findType(fullName).kind !== "unknown" || model.compilation.hasNamespace(fullName);
}

function usingLines({ project }: Model, needed: readonly string[], own: OwnNamespace): string[] {
  const isImported = (namespace: string): boolean =>
    isWithin(own.name, namespace) || project.usings.some(({ target, alias }) => target === namespace && !alias);
  const missing = [...new Set(needed)].filter((namespace) => !isImported(namespace));
  const lines = missing.map((namespace) => `using ${dotted(namespace.split("."))};`);
  return lines.length > 0 ? [...lines, ""] : [];
}

function enclosed(model: Model, { name, isFileScoped }: OwnNamespace, lines: string[]): string[] {
  if (name === "") return lines;
  const header = `namespace ${dotted(name.split("."))}`;
  if (isFileScoped && languageVersionOf(model) >= FIRST_WITH_FILE_SCOPED_NAMESPACES) {
    return [`${header};`, "", ...lines];
  }
  return [header, "{", ...indented(lines), "}"];
}

/** How a place spells the helper, which is yet to be declared. */
function qualifierAt(model: Model, { name, fullName }: HelperName, namespace: string, at: Span): string {
  const isInScope = isWithin(model.typeAround(at)?.namespace ?? "", namespace);
  if (isInScope && model.lookup(name, at).status === "unknown") return name;
  const path = fullName.split(".");
  const start = model.lookup(path[0] ?? "", at).symbols[0];
  const isPlain = start?.kind === "namespace" && start.name === path[0];
  return isPlain ? dotted(path) : `global::${dotted(path)}`;
}

function isSeenInAssembly({ access, container }: TypeDefinition): boolean {
  return /public|internal/.test(access) && (!container || isSeenInAssembly(container));
}
