import path from "node:path";
import { type FileSystem, readText } from "../file-system.js";
import { type Assumptions, parseLanguageVersion } from "../frameworks.js";
import { fileFinder } from "../msbuild/files.js";
import type { ProjectData } from "../projects/data.js";
import { looseProject } from "../projects/load.js";
import { isWithin, unique } from "../support.js";
import { assembliesOf, isAssemblyDefinition, type UnityAssembly } from "./assemblies.js";
import { VERSION_FILE } from "./layout.js";
import { targetOfPackage, targetOfProject, type UnityTarget } from "./settings.js";

interface Context {
  disk: FileSystem;
  assumptions: Assumptions;
}

/** The folders of the Unity projects among these files. */
export function unityFoldersIn(files: readonly string[]): string[] {
  const ending = path.sep + path.normalize(VERSION_FILE);
  return files.filter((file) => file.endsWith(ending)).map((file) => file.slice(0, -ending.length));
}

/**
 * Adds a project for each of Unity's assemblies. It takes the place of the `.csproj` that the editor may have generated
 * for it, which goes stale as files are added, but which knows where the engine's assemblies are.
 */
export function withUnityProjects(
  projects: readonly ProjectData[],
  rootFiles: readonly string[],
  context: Context,
): ProjectData[] {
  const folders = unityFoldersIn(rootFiles);
  const packageFiles = filesOfPackages(rootFiles, folders, projects);
  if (folders.length === 0 && packageFiles.length === 0) return [...projects];

  const ofUnity = folders.flatMap((folder) => projectsIn(folder, packageFiles, projects, context));
  if (folders.length === 0) ofUnity.push(...projectsOfPackages(packageFiles, context));
  const distinct = [...new Map(ofUnity.map((project) => [project.path, project])).values()];
  const successors = new Map(distinct.map((project) => [project.generatedProject, project.path]));
  const kept = projects.filter((project) => !successors.has(project.path));
  return [...kept, ...distinct].map((project) => ({
    ...project,
    references: unique(project.references.map((reference) => successors.get(reference) ?? reference)),
  }));
}

/** The files outside Unity projects that no `.csproj` compiles, if an `.asmdef` is among them. */
function filesOfPackages(
  rootFiles: readonly string[],
  unityFolders: readonly string[],
  projects: readonly ProjectData[],
): string[] {
  if (!rootFiles.some(isAssemblyDefinition)) return [];
  const ownFolders = unityFolders.flatMap(sourceFoldersOf);
  const handWritten = projects.filter((project) => !unityFolders.includes(path.dirname(project.path ?? "")));
  const compiled = new Set(handWritten.flatMap(({ files }) => files));
  return rootFiles.filter((file) => !compiled.has(file) && !ownFolders.some((folder) => isWithin(folder, file)));
}

function sourceFoldersOf(unityFolder: string): string[] {
  return ["Assets", "Packages"].map((name) => path.join(unityFolder, name));
}

/** Packages elsewhere in the repository count as the project's, which refers to them by `file:` paths. */
function projectsIn(
  folder: string,
  packageFiles: readonly string[],
  csprojs: readonly ProjectData[],
  context: Context,
): ProjectData[] {
  const { disk } = context;
  const findFiles = fileFinder(disk);
  // Unity compiles what git ignores too.
  const files = sourceFoldersOf(folder).flatMap((start) => findFiles(start, "**").map(({ real }) => real));
  const assets = path.join(folder, "Assets");
  const { assemblies, unreadable } = assembliesOf(disk, [...files, ...packageFiles], assets);
  const target = targetOfProject(disk, folder);
  const generated = csprojs.filter((project) => path.dirname(project.path ?? "") === folder);
  return assemblies.map((assembly) => {
    const project = { ...projectOf(assembly, target, assets, context), unseen: unreadable };
    const twin = generated.find(({ name }) => name === assembly.name);
    if (!twin) return project;
    const { hintPaths, defines } = twin;
    const references = [...project.references, ...twin.references];
    return { ...project, generatedProject: twin.path, hintPaths, defines, references };
  });
}

function projectsOfPackages(files: readonly string[], context: Context): ProjectData[] {
  const { assemblies, unreadable } = assembliesOf(context.disk, files, undefined);
  return assemblies.map((assembly) => {
    const folder = path.dirname(assembly.path);
    return { ...projectOf(assembly, targetOfPackage(context.disk, folder), folder, context), unseen: unreadable };
  });
}

/** A `csc.rsp` beside the definition, or else in `assets`, adds options of the compiler. */
function projectOf(
  assembly: UnityAssembly,
  target: UnityTarget | undefined,
  assets: string,
  { disk, assumptions }: Context,
): ProjectData {
  const base = looseProject(assembly.files.toSorted(), [], assumptions);
  const responseFiles = [path.dirname(assembly.path), assets].map((folder) =>
    readText(disk, path.join(folder, "csc.rsp")),
  );
  const options = responseFiles.find((text) => text !== "")?.replace(/^\s*#.*/gm, "") ?? "";
  const { frameworks, defines, languageVersion } = target ?? base;
  // Words such as "latest" mean the compiler that Unity ships, which is known to have no more than its default.
  const stated = valuesOf("langversion", options).flatMap((name) => parseLanguageVersion(name, languageVersion) ?? []);
  return {
    ...base,
    path: assembly.path,
    name: assembly.name,
    isUnity: true,
    nullable: /(^|\s)[-/]nullable(\+|:enable|:annotations)?(\s|$)/i.test(options),
    references: assembly.references.map((reference) => reference.path),
    frameworks,
    frameworksAreKnown: target !== undefined || base.frameworksAreKnown,
    languageVersion: Math.min(stated.at(-1) ?? languageVersion, assumptions.languageVersion ?? Infinity),
    defines: [...defines, ...valuesOf("define|d", options)],
    noWarn: valuesOf("nowarn", options).map((id) => id.toUpperCase()),
  };
}

/** The values of an option in a response file, such as `-define:A;B`. */
function valuesOf(names: string, responseFile: string): string[] {
  const options = responseFile.matchAll(new RegExp(`(?:^|\\s)[-/](?:${names}):(\\S+)`, "gi"));
  return [...options].flatMap(([, list = ""]) => list.match(/[^;,"]+/g) ?? []);
}
