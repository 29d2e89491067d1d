import { type Assumptions, defaultLanguageVersion, frameworkSymbols, parseLanguageVersion } from "../frameworks.js";
import type { Host } from "../msbuild/host.js";
import { unique } from "../support.js";
import type { ProjectUsing } from "../types.js";
import { type Build, buildsOf } from "./build.js";
import type { ProjectData } from "./data.js";
import { partsFromPackagesFor } from "./framework-references.js";
import { ReferenceGraph } from "./references.js";

// What is assumed of code with no known target: old enough that any fix for it compiles almost everywhere.
const CAUTIOUS_FRAMEWORK = "net45";
const CAUTIOUS_LANGUAGE_VERSION = 6;

type Target = Pick<ProjectData, "frameworks" | "frameworksAreKnown" | "languageVersion">;

/** Reads the project files and all that they refer to. */
export function loadProjects(host: Host, projectFiles: readonly string[], assumptions: Assumptions): ProjectData[] {
  const builds = evaluateProjects(host, projectFiles);
  const graph = new ReferenceGraph(host.disk, builds);
  return [...builds.keys()].sort().map((file) => {
    const project = merge(builds.get(file) ?? [], assumptions);
    // The types of an assembly that another project builds come from that project's sources.
    const hintPaths = project.hintPaths.filter((hint) => {
      const builder = graph.builderOf(hint);
      return builder === undefined || builder === file;
    });
    return {
      ...project,
      path: file,
      references: graph.referencesOf(file),
      packageReferences: graph.packagesOf(file),
      namedParts: graph.namedPartsOf(file),
      aliases: graph.aliasesOf(file),
      hintPaths,
      problems: [...project.problems, ...host.limitsReachedBy(file)],
    };
  });
}

/** The sources of a `.shproj`, which other projects compile. */
export function sharedSources(host: Host, sharedProject: string): readonly string[] {
  return unique(buildsOf(host, sharedProject).flatMap((build) => build.files));
}

function evaluateProjects(host: Host, projectFiles: readonly string[]): Map<string, Build[]> {
  const buildsByFile = new Map<string, Build[]>();
  const pending = new Set(projectFiles);
  for (const file of pending) {
    const builds = buildsOf(host, file);
    buildsByFile.set(file, builds);
    for (const reference of builds.flatMap((build) => build.references)) pending.add(reference.path);
  }
  return buildsByFile;
}

/** A file or a reference counts if any build has it. What a fix may rely on counts only if all have it. */
function merge(
  builds: readonly Build[],
  assumptions: Assumptions,
): Omit<ProjectData, "path" | "references" | "packageReferences" | "namedParts" | "aliases"> {
  const [first] = builds as [Build];
  const assumed = assumedTarget(assumptions);
  const languageVersions = builds.flatMap((build) => languageVersionsOf(build, assumed));
  return {
    name: first.name,
    files: unique(builds.flatMap((build) => [...build.files, ...build.razorFiles])).sort(),
    frameworks: unique(builds.flatMap(({ framework }) => framework?.moniker ?? assumed.frameworks)),
    frameworksAreKnown: assumed.frameworksAreKnown || builds.every(({ framework }) => framework !== undefined),
    // `--lang-version` can lower what a project says, but to raise it would break that project's build.
    languageVersion: Math.min(...languageVersions, assumptions.languageVersion ?? Infinity),
    defines: first.defines(),
    usings: usingsInAll(first.usings, builds),
    friends: unique(builds.flatMap((build) => build.friends)),
    listsFiles: builds.some((build) => build.listsFiles),
    rootNamespace: first.rootNamespace,
    razorFiles: unique(builds.flatMap((build) => build.razorFiles)).sort(),
    hasOwnAnalyzers: builds.some((build) => build.hasOwnAnalyzers),
    nullable: builds.every(({ nullable }) => nullable === first.nullable) ? first.nullable : undefined,
    isUnity: false,
    partsFromPackages: partsFromPackagesOf(builds),
    noWarn: first.noWarn.filter((id) => builds.every(({ isDebug, noWarn }) => !isDebug || noWarn.includes(id))),
    analyzerConfigs: first.analyzerConfigs(),
    findsGlobalConfigs: first.findsGlobalConfigs,
    unseen: first.unseen,
    hintPaths: first.hintPaths,
    assetsFile: first.assetsFile,
    problems: unique(first.problems),
  };
}

function languageVersionsOf(build: Build, assumed: Target): number[] {
  const { framework, languageVersions: stated, latestLanguageVersion: pinned } = build;
  const byDefault = framework ? defaultLanguageVersion(framework) : assumed.languageVersion;
  // An SDK that can build the target has at least that target's language.
  const latest = pinned === undefined ? undefined : Math.max(pinned, byDefault);
  if (stated.length === 0) return [byDefault];
  return stated.map((version) => parseLanguageVersion(version, latest) ?? assumed.languageVersion);
}

function partsFromPackagesOf(builds: readonly Build[]): string[] | undefined {
  const lists = builds.map(({ framework }) => partsFromPackagesFor(framework));
  return lists.includes(undefined) ? undefined : unique(lists.flatMap((parts) => parts ?? []));
}

/** The candidates that every build has, each once. */
function usingsInAll(candidates: readonly ProjectUsing[], builds: readonly Build[]): ProjectUsing[] {
  const keyOf = ({ target, alias, isStatic }: ProjectUsing): string => [target, alias, isStatic].join();
  const distinct = new Map(candidates.map((using) => [keyOf(using), using]));
  const keysOfBuilds = builds.map((build) => new Set(build.usings.map(keyOf)));
  return [...distinct.values()].filter((using) => keysOfBuilds.every((keys) => keys.has(keyOf(using))));
}

function assumedTarget({ frameworks, languageVersion }: Assumptions): Target {
  if (frameworks.length === 0) {
    return {
      frameworks: [CAUTIOUS_FRAMEWORK],
      frameworksAreKnown: false,
      languageVersion: languageVersion ?? CAUTIOUS_LANGUAGE_VERSION,
    };
  }
  return {
    frameworks: unique(frameworks.map(({ moniker }) => moniker)),
    frameworksAreKnown: true,
    languageVersion: languageVersion ?? Math.min(...frameworks.map(defaultLanguageVersion)),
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
    rootNamespace: "",
    razorFiles: [],
    packageReferences: [],
    hasOwnAnalyzers: false,
    nullable: undefined,
    isUnity: false,
    aliases: new Map(),
    namedParts: undefined,
    partsFromPackages: undefined,
    noWarn: [],
    analyzerConfigs: [],
    findsGlobalConfigs: true,
    unseen: [],
    hintPaths: [],
    assetsFile: undefined,
    problems: [],
  };
}
