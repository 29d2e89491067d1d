// What a helper class is called, and in which namespace a new file declares it.
import { basename } from "node:path";
import { groupBy, obtain } from "../../collections.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import type { Project } from "../../workspace/types.js";
import { FORMER_SUFFIX, SUFFIX } from "./helper-shape.js";

export interface HelperName {
  readonly name: string;
  readonly fullName: string;
}

/** The namespace of a project's new files. Its name is empty for the global namespace. */
export interface OwnNamespace {
  readonly name: string;
  readonly isFileScoped: boolean;
}

/** Tried in turn after the suffix, where a name is taken. */
const ORDINALS = ["", "2", "3", "4"];
const NAMESPACE_DECLARATION = /^[ \t]*namespace\s+([\p{L}\p{N}_.]+)\s*([;{])/gmu;

const ownNamespaces = new WeakMap<Project, OwnNamespace>();

export function namesAfterEnum({ name, definition }: EnumType): HelperName[] {
  return withOrdinals(name + SUFFIX, definition.fullName + SUFFIX);
}

export function namesInNewFile(model: Model, type: EnumType): HelperName[] {
  const { project } = model;
  const { solution } = model.compilation;
  const namespace = ownNamespaceOf(solution, project).name;
  const mayClash = project.references.some(
    (other) => model.seesInternalsOf(other) && ownNamespaceOf(solution, other).name === namespace,
  );
  const name = (mayClash ? asPrefix(project) : "") + type.name + SUFFIX;
  return withOrdinals(name, inNamespace(namespace, name));
}

/** The full names of the classes in the project's files that are named like these helpers, wherever they have moved. */
export function namesInExistingFiles({ project, compilation }: Model, helpers: readonly HelperName[]): string[] {
  const names = new Set(helpers.map(({ name }) => name));
  return project.files.flatMap((path) => {
    const name = basename(path, ".cs");
    return names.has(name) ? inNamespace(namespaceIn(compilation.solution.textOf(path))?.name ?? "", name) : [];
  });
}

/** The full names that helpers had under their former suffix: beside the enum, or in its namespace. */
export function formerNamesOf({ project }: Model, { definition }: EnumType): string[] {
  const name = pathInNamespace(definition).join("") + FORMER_SUFFIX;
  const inNewFiles = [name, asPrefix(project) + name].map((each) => inNamespace(definition.namespace, each));
  return [definition.fullName + FORMER_SUFFIX, ...inNewFiles].flatMap((each) => ORDINALS.map((end) => each + end));
}

/** The root namespace if most of the project's code is in it, and otherwise the namespace that most files have. */
export function ownNamespaceOf(solution: Solution, project: Project): OwnNamespace {
  return obtain(ownNamespaces, project, () => {
    const root = project.rootNamespace;
    const all = project.files.flatMap((path) => namespaceIn(solution.textOf(path)) ?? []);
    const inRoot = root && root !== "System" ? all.filter(({ name }) => isWithin(name, root)) : [];
    if (inRoot[0] && 2 * inRoot.length >= all.length) return { ...inRoot[0], name: root };
    const candidates = all.filter(({ name }) => !isWithin(name, "System"));
    const groups = [...groupBy(candidates, ({ name }) => name).values()].sort((a, b) => b.length - a.length);
    return groups[0]?.[0] ?? { name: "", isFileScoped: false };
  });
}

/** A file's first namespace. One in `System` counts only if there is no other, as it may just hold a polyfill. */
function namespaceIn(text: string | undefined): OwnNamespace | undefined {
  let inSystem: OwnNamespace | undefined;
  for (const [, name = "", end] of text?.matchAll(NAMESPACE_DECLARATION) ?? []) {
    const namespace = { name, isFileScoped: end === ";" };
    if (!isWithin(name, "System")) return namespace;
    inSystem ??= namespace;
  }
  return inSystem;
}

export function isWithin(namespace: string, outer: string): boolean {
  return outer === "" || namespace === outer || namespace.startsWith(`${outer}.`);
}

/** The names of a type and of the types around it, from the outside in. */
export function pathInNamespace({ container, name }: TypeDefinition): string[] {
  return container ? [...pathInNamespace(container), name] : [name];
}

export function inNamespace(namespace: string, name: string): string {
  return namespace === "" ? name : `${namespace}.${name}`;
}

function withOrdinals(name: string, fullName: string): HelperName[] {
  return ORDINALS.map((ordinal) => ({ name: name + ordinal, fullName: fullName + ordinal }));
}

function asPrefix(project: Project): string {
  return project.name.replace(/^\P{L}+|[^\p{L}\p{N}]/gu, "");
}
