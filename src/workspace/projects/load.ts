import type { FileSystem } from "../file-system.js";
import type { Notify, ProjectData } from "./data.js";
import { type Assumptions, defaultLanguageVersion, frameworkSymbols } from "./frameworks.js";

export function loadProjects(_disk: FileSystem, _projectFiles: readonly string[], _assumptions: Assumptions, _notify: Notify): ProjectData[] {
  return [];
}

export function looseProject(files: readonly string[], others: readonly ProjectData[], { frameworks, languageVersion }: Assumptions): ProjectData {
  return {
    path: undefined, name: "", files, references: others.flatMap((other) => other.path ?? []),
    frameworks: frameworks.length > 0 ? frameworks.map(({ moniker }) => moniker) : ["net45"],
    frameworksAreKnown: frameworks.length > 0,
    languageVersion: languageVersion ?? (frameworks.length > 0 ? Math.min(...frameworks.map(defaultLanguageVersion)) : 6),
    defines: ["DEBUG", "TRACE", ...frameworks.slice(0, 1).flatMap(frameworkSymbols)],
    usings: [], friends: [], listsFiles: false, hintPaths: [], assetsFile: undefined,
  };
}
