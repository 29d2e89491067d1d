// What a Razor file's path decides: the name of its class, and the files that it imports.
import path from "node:path";
import { obtain } from "../../collections.js";
import { isInside, relativeName } from "../../paths.js";
import { argumentsOfDirective } from "../../syntax/razor/directives.js";
import type { RazorDocument } from "../../syntax/razor/document.js";
import type { RazorContext } from "../../syntax/razor/razor-file.js";
import type { Project } from "../../workspace/types.js";

export type Placement = Pick<RazorContext, "namespace" | "className" | "imports">;

const VIEWS_NAMESPACE = "AspNetCoreGeneratedDocument";
const IMPORTS_FILE = /(?:^|[\\/])(?:_Imports\.razor|_ViewImports\.cshtml)$/i;

const importsByProject = new WeakMap<Project, readonly string[]>();

export const isComponentPath = (file: string): boolean => /\.razor$/i.test(file);
export const isImportsFile = (file: string): boolean => IMPORTS_FILE.test(file);
export const componentNameOf = (file: string): string => identifierFrom(path.parse(file).name);

export function placementOf(
  file: string,
  project: Project | undefined,
  documentOf: (file: string) => RazorDocument,
): Placement {
  const imports = project ? importsOf(file, project) : [];
  const projectFolder = path.dirname(project?.path ?? file);
  const isComponent = isComponentPath(file);
  const className = isComponent
    ? componentNameOf(file)
    : identifierFrom(relativeName(projectFolder, file).replace(/\.\w+$/, ""));

  for (const declaring of [file, ...imports.toReversed()]) {
    const [declared] = argumentsOfDirective(documentOf(declaring), "namespace");
    if (declared) return { imports, className, namespace: namespaceUnder(declared, path.dirname(declaring), file) };
  }
  const namespace = isComponent ? namespaceUnder(project?.rootNamespace ?? "", projectFolder, file) : VIEWS_NAMESPACE;
  return { imports, className, namespace };
}

function importsOf(file: string, project: Project): string[] {
  const all = obtain(importsByProject, project, () =>
    project.razorFiles.filter(isImportsFile).sort((a, b) => a.length - b.length),
  );
  const isOfSameKind = (other: string): boolean => other !== file && isComponentPath(other) === isComponentPath(file);
  return all.filter((other) => isOfSameKind(other) && isInside(path.dirname(other), file));
}

/** The namespace of `folder`, and after it the folders from there down to the file. */
function namespaceUnder(namespace: string, folder: string, file: string): string {
  const folders = isInside(folder, file) ? relativeName(folder, path.dirname(file)).split("/") : [];
  const parts = [...namespace.replaceAll("@", "").split("."), ...folders];
  return parts
    .filter((part) => part !== "")
    .map(identifierFrom)
    .join(".");
}

function identifierFrom(name: string): string {
  return name.replace(/[^\p{L}\p{N}\p{Mn}\p{Mc}_]/gu, "_").replace(/^(?=\p{N})/u, "_");
}
