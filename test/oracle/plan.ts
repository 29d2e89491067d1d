import path from "node:path";
import type { Project, ProjectUsing, SourceSet } from "../../src/workspace/types.js";
import { familyOf, frameworkAssemblies, generatorsFor, type Family } from "./frameworks.js";
import type { Mode, ProjectPlan } from "./types.js";

const relativeTo = (root: string, file: string) => path.relative(root, file).replaceAll(path.sep, "/");

/** A folder, and the projects in and around it. */
export interface Subject {
  folder: string;
  sources: SourceSet;
}

/** Unique among several folders under `root`. */
export const projectId = (root: string, folder: string, project: Project) =>
  relativeTo(root, project.path ?? path.join(folder, "(no project)"));

/** How to compile the projects that have a file inside the folder, and those they reference. Paths are relative to `root`. */
export function planProjects(
  { folder, sources }: Subject,
  root: string,
  mode: Mode,
  extraDefines: readonly string[],
): ProjectPlan[] {
  const idOf = (project: Project) => projectId(root, folder, project);
  const textOf = (file: string) => {
    const result = sources.read(file);
    return result.ok ? result.text : undefined;
  };
  const isInside = (file: string) => file.startsWith(path.join(folder, path.sep));
  const inside = sources.projects.filter((project) => project.files.some(isInside));
  const projects = [...new Set(inside.flatMap((project) => [project, ...project.references]))];
  const namesDesktop = (text = "") => /\bSystem\.Windows\b/.test(text);
  const desktop = new Set(
    projects.filter(
      ({ files, usings }) =>
        usings.some(({ target }) => namesDesktop(target)) || files.some((file) => namesDesktop(textOf(file))),
    ),
  );

  return projects.map((project) => {
    const files = project.files.filter((file) => textOf(file) !== undefined).sort();
    const usesDesktop = [project, ...project.references].some((each) => desktop.has(each));
    const framework = frameworkAssemblies(compatibleFamily(project), usesDesktop);
    return {
      id: idOf(project),
      name: project.path ? project.name : "Program",
      files: files.map((file) => relativeTo(root, file)),
      listed: files.filter(isInside).map((file) => relativeTo(root, file)),
      // Roslyn cannot compile a cycle of references, so those that lead back are dropped.
      projects: project.references
        .filter((other) => other !== project && !other.references.includes(project))
        .map(idOf),
      assemblies: [...framework, ...project.assemblies()],
      // enumshift never sees generated members, so they are left out where its answers are judged.
      generators: mode === "expressions" ? [] : generatorsFor(framework),
      defines: [...project.defines, ...extraDefines],
      // With no project file the version is only a cautious default, and the code may be newer.
      languageVersion: project.path ? String(project.languageVersion) : "latest",
      usings: project.usings.map(usingText),
      friends: [...project.friends],
    };
  });
}

/** An older framework cannot reference .NET. */
function compatibleFamily(project: Project): Family {
  return project.references.some((other) => ownFamily(other) === "core") ? "core" : ownFamily(project);
}

/** That of the first target. But old targets get types such as `Span<T>` from packages, so with none restored a .NET target binds more. */
function ownFamily(project: Project): Family {
  if (!project.frameworksAreKnown) return "core";
  const families = project.frameworks.map(familyOf);
  return families.includes("core") && project.assemblies().length === 0 ? "core" : families[0]!;
}

function usingText({ target, alias, isStatic }: ProjectUsing): string {
  return alias ? `${alias} = ${target}` : `${isStatic ? "static " : ""}${target}`;
}
