import path from "node:path";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { type Assumptions, defaultLanguageVersion, frameworkSymbols, parseLanguageVersion } from "../frameworks.js";
import type { Host } from "../msbuild/evaluate.js";
import { fileFinder } from "../msbuild/files.js";
import { readXml } from "../msbuild/xml.js";
import { isWithin, memoize } from "../support.js";
import type { ProjectUsing } from "../types.js";
import { type Build, buildsOf } from "./build.js";
import type { ProjectData } from "./data.js";

const CAUTIOUS_FRAMEWORK = "net45";
const CAUTIOUS_LANGUAGE_VERSION = 6;

const unique = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

/** Reads the project files and all that they refer to. */
export function loadProjects(
  disk: FileSystem,
  projectFiles: readonly string[],
  assumptions: Assumptions,
): ProjectData[] {
  const host: Host = {
    disk,
    findFiles: fileFinder(disk),
    readProject: memoize((file: string) => readXml(disk, file, "Project")),
  };
  const builds = new Map<string, Build[]>();
  const pending = new Set(projectFiles);
  for (const file of pending) {
    const ofProject = buildsOf(host, file);
    builds.set(file, ofProject);
    for (const reference of ofProject.flatMap((build) => build.references)) pending.add(reference.path);
  }

  // Old solutions refer to a sibling by the assembly that it builds.
  const builderOf = memoize((assembly: string): string | undefined => {
    const name = path.parse(assembly).name.toLowerCase();
    const namesakes = [...builds].flatMap(([file, [first]]) => (first?.name.toLowerCase() === name ? [file] : []));
    const nearby = namesakes.find((file) => isWithin(path.dirname(file).toLowerCase(), assembly.toLowerCase()));
    return nearby ?? (namesakes.length === 1 && !findIgnoringCase(disk, assembly) ? namesakes[0] : undefined);
  });
  const referencesOf = (file: string): string[] => {
    const own = builds.get(file) ?? [];
    const seen = new Set(
      own.flatMap((build) => [
        ...build.references.map((to) => to.path),
        ...build.hintPaths.flatMap((hint) => builderOf(hint) ?? []),
      ]),
    );
    for (const other of seen) {
      for (const build of builds.get(other) ?? [])
        for (const next of build.references) if (next.flowsToUsers) seen.add(next.path);
    }
    return [...seen].filter((other) => other !== file);
  };
  return [...builds.keys()].sort().map((file) => {
    const project = merge(builds.get(file) ?? [], assumptions);
    const hintPaths = project.hintPaths.filter((hint) => (builderOf(hint) ?? file) === file);
    return { ...project, path: file, references: referencesOf(file), hintPaths };
  });
}

/** A file or a reference counts if any build has it. What a fix may rely on counts only if all have it. */
function merge(builds: readonly Build[], assumptions: Assumptions): Omit<ProjectData, "path" | "references"> {
  const [first] = builds as [Build];
  const assumed = assumedTarget(assumptions);
  const languageVersions = builds.flatMap(({ framework, languageVersions: stated }) => {
    if (stated.length > 0) return stated.map((version) => parseLanguageVersion(version) ?? assumed.languageVersion);
    return framework ? defaultLanguageVersion(framework) : assumed.languageVersion;
  });
  const keyOf = ({ target, alias, isStatic }: ProjectUsing): string => [target, alias, isStatic].join();
  const usings = [...new Map(first.usings.map((using) => [keyOf(using), using]))];
  return {
    name: first.name,
    files: unique(builds.flatMap((build) => build.files)).sort(),
    frameworks: unique(builds.flatMap(({ framework }) => framework?.moniker ?? assumed.frameworks)),
    frameworksAreKnown: assumed.frameworksAreKnown || builds.every(({ framework }) => framework),
    // The flag can lower what a project says, but to raise it would break that project's build.
    languageVersion: Math.min(...languageVersions, assumptions.languageVersion ?? Infinity),
    defines: first.defines,
    usings: usings.flatMap(([key, using]) =>
      builds.every((build) => build.usings.some((other) => keyOf(other) === key)) ? [using] : [],
    ),
    friends: unique(builds.flatMap((build) => build.friends)),
    listsFiles: builds.some((build) => build.listsFiles),
    hintPaths: first.hintPaths,
    assetsFile: first.assetsFile,
    problems: unique(first.problems),
  };
}

function assumedTarget({
  frameworks,
  languageVersion,
}: Assumptions): Pick<ProjectData, "frameworks" | "frameworksAreKnown" | "languageVersion"> {
  const areKnown = frameworks.length > 0;
  return {
    frameworks: areKnown ? unique(frameworks.map(({ moniker }) => moniker)) : [CAUTIOUS_FRAMEWORK],
    frameworksAreKnown: areKnown,
    languageVersion:
      languageVersion ?? (areKnown ? Math.min(...frameworks.map(defaultLanguageVersion)) : CAUTIOUS_LANGUAGE_VERSION),
  };
}

/** The files that no project compiles. They see the types of every project. */
export function looseProject(
  files: readonly string[],
  others: readonly ProjectData[],
  assumptions: Assumptions,
): ProjectData {
  return {
    ...assumedTarget(assumptions),
    path: undefined,
    name: "",
    files,
    references: others.flatMap((other) => other.path ?? []),
    defines: ["DEBUG", "TRACE", ...assumptions.frameworks.slice(0, 1).flatMap(frameworkSymbols)],
    usings: [],
    friends: [],
    listsFiles: false,
    hintPaths: [],
    assetsFile: undefined,
    problems: [],
  };
}
