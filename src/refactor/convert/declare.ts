// Puts the new enum and its class of conversions into files.
import { basename, dirname, join } from "node:path";
import type { Site } from "../../analysis/flow/graph.js";
import { typeDeclarationsIn } from "../../analysis/references/declarations.js";
import { compareText } from "../../collections.js";
import { flattenChange } from "../../edits/edit.js";
import { Editor } from "../../edits/editor.js";
import { indentAt, indented, indentUnitOf, layOut, lineEndAt } from "../../edits/layout.js";
import { hasNullableAnnotations } from "../../semantics/questions/nullable-context.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import type { Conversion } from "./conversion.js";
import { enumLines, type TypeNamer } from "./enum-source.js";
import { helperLines } from "./helper-source.js";
import type { StoredForm } from "./serializers.js";

const FILE_SCOPED_NAMESPACES = 10;

function accessOf({ home }: Conversion): string {
  return home.isPublic ? "public" : "internal";
}

function isDocumented({ home }: Conversion): boolean {
  return home.isPublic && home.site.model.file.text.includes("/// <");
}

function inNamespace({ home }: Conversion, lines: readonly string[]): string[] {
  const { model } = home.site;
  if (home.namespace === "") return [...lines];
  const isModern = model.projects.every(({ languageVersion }) => languageVersion >= FILE_SCOPED_NAMESPACES);
  if (isModern && !/\bnamespace\s+[\w.]+\s*\{/.test(model.view.masked)) {
    return [`namespace ${home.namespace};`, "", ...lines];
  }
  return [`namespace ${home.namespace}`, "{", ...indented(lines), "}"];
}

/** The comment at the top of the neighbouring file, if it is a notice of copyright. */
function noticeOf({ model }: Site): string[] {
  const header = /^(?:\/\/(?!\/).*\r?\n)+(?=\s*\n)/.exec(model.file.text)?.[0] ?? "";
  const isNotice = /copyright|licen[cs]e/i.test(header) && !header.includes(".cs");
  return isNotice ? [...header.trimEnd().split(/\r?\n/), ""] : [];
}

/** Declares a type in a file of its own, beside the enum's home. */
function addFile(conversion: Conversion, name: string, linesOf: (nameOf: TypeNamer) => string[]): void {
  const { site } = conversion.home;
  const namespaces = new Set<string>();
  const lines = linesOf((namespace, type) => {
    const isTaken = conversion.home.namespace
      .split(".")
      .some((_, index, parts) => site.model.findType([...parts.slice(0, index + 1), type].join(".")).definition);
    if (isTaken || site.model.findType(type).definition) return `${namespace}.${type}`;
    namespaces.add(namespace);
    return type;
  });
  const isImplicit = (namespace: string): boolean =>
    site.model.projects.every(({ usings }) => usings.some(({ target, alias }) => target === namespace && !alias));
  const usings = [...namespaces]
    .filter((each) => !isImplicit(each))
    .sort(compareText)
    .map((each) => `using ${each};`);
  const text = [...noticeOf(site), ...usings, ...(usings.length > 0 ? [""] : []), ...inNamespace(conversion, lines)];
  const editor = new Editor(site.model);
  const change =
    editor.newFileBeside(site.node, `${name}.cs`, text) ?? editor.newFileBeside(site.node, `${name}.Enum.cs`, text);
  if (!change) {
    conversion.refuse(
      site,
      `${name}.cs cannot be added beside this file: the name is taken, or the project lists its files under conditions.`,
    );
    return;
  }
  for (const part of flattenChange(change)) {
    if ("start" in part) conversion.plan.addEdits([part]);
    else conversion.plan.addEdits([], [part]);
  }
}

function replaceClass(conversion: Conversion, form: StoredForm, type: TypeDefinition): void {
  const node = type.declarations[0]!;
  const model = conversion.home.site.model.modelOf(node, type);
  const site = { model, node };
  const { text, path } = model.file;
  const nameOf: TypeNamer = (namespace, name) => conversion.spelling.libraryType(site, namespace, name);
  const access = type.container ? type.access : accessOf(conversion);
  const lines = enumLines(conversion, form, {
    nameOf,
    access,
    vacated: node,
    isDocumented: isDocumented(conversion),
  });
  const laidOut = layOut(lines, indentAt(text, node.start), indentUnitOf(model.view.masked));
  const edit = { path, start: node.start, end: node.end, text: laidOut.join(lineEndAt(text, node.start)).trimStart() };
  conversion.edits.replaceWhole(edit, `The class ${type.name} becomes the enum ${conversion.request.name}.`);
  if (typeDeclarationsIn(model.root).length === 1) renameFileOf(conversion, type, path);
}

/** A file that was named after the class is named after the enum, unless a project file would have to follow. */
function renameFileOf({ plan, request, session }: Conversion, type: TypeDefinition, path: string): void {
  const newPath = join(dirname(path), `${request.name}.cs`);
  const isListed = session.workspace
    .projectsOf(path)
    .some((project) => project.listsFiles || session.solution.textOf(project.path ?? "")?.includes(basename(path)));
  const isFree = session.solution.textOf(newPath) === undefined;
  if (basename(path) === `${type.name}.cs` && isFree && !isListed) plan.renameFile(path, newPath);
}

function refuseIfNameIsTaken(conversion: Conversion, name: string): void {
  const { site, namespace } = conversion.home;
  const outermost = typeDeclarationsIn(site.model.root).find(
    ({ start, end }) => start <= site.node.start && site.node.end <= end,
  );
  const at = { start: (outermost?.start ?? 1) - 1, end: (outermost?.start ?? 1) - 1 };
  const isOwnNamespace = site.model.binder.placeAt(site.node.start).namespace.name === namespace;
  const isTaken =
    isOwnNamespace && !site.model.file.razor
      ? site.model.mayHideName(name, at)
      : site.model.findType(`${namespace}.${name}`).definition;
  if (isTaken) {
    conversion.refuse(
      site,
      `A type ${name} beside this would clash with another of that name, or hide it. Choose another name with --to.`,
    );
  }
}

/** `vacated` is a class that is left with nothing in it. */
export function declareTypes(conversion: Conversion, form: StoredForm, vacated: TypeDefinition | undefined): void {
  const { request, home, helperName, helpers } = conversion;
  if (!request.existing && !home.replaced) refuseIfNameIsTaken(conversion, request.name);
  if (vacated) {
    replaceClass(conversion, form, vacated);
  } else if (!request.existing) {
    const layout = { access: accessOf(conversion), isDocumented: isDocumented(conversion) };
    addFile(conversion, request.name, (nameOf) => enumLines(conversion, form, { ...layout, nameOf }));
  }
  if (helpers.size === 0) return;
  refuseIfNameIsTaken(conversion, helperName);
  const container = request.existing?.definition ?? home.replaced;
  if (container?.container && /private|^protected$/.test(container.access)) {
    conversion.refuse(home.site, `${helperName} could not see ${request.name}, which is ${container.access}.`);
  }
  // A new file has none of its neighbour's `#nullable` directives.
  const mark = hasNullableAnnotations(home.site.model, 0) ? "?" : "";
  addFile(conversion, helperName, (nameOf) => helperLines(conversion, { nameOf, mark, access: accessOf(conversion) }));
}
