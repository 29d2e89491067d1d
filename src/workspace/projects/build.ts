import path from "node:path";
import { type Framework, frameworkSymbols, parseFramework } from "../frameworks.js";
import { evaluate, type Evaluation, type Host } from "../msbuild/evaluate.js";
import { type Item, itemsOf } from "../msbuild/items.js";
import { isUnknown, resolvePath, splitList } from "../msbuild/scope.js";
import { isCSharpFile, isProjectFile } from "../support.js";
import type { ProjectUsing } from "../types.js";
import { defaultSources, globsItsFiles, implicitUsings } from "./sdk-defaults.js";

/** How a project is compiled for one target, configuration and operating system. */
export interface Build {
  name: string;
  /** `undefined` where the project names none, or one that is not known here. */
  framework: Framework | undefined;
  /** What `LangVersion` says: nothing, one value, or several where it is unknown which holds. */
  languageVersions: readonly string[];
  files: readonly string[];
  listsFiles: boolean;
  references: readonly { path: string; flowsToUsers: boolean }[];
  defines: readonly string[];
  usings: readonly ProjectUsing[];
  friends: readonly string[];
  hintPaths: readonly string[];
  assetsFile: string;
  problems: readonly string[];
}

/** Every build of a project that may differ from another. The first is a debug build of its first target on Windows. */
export function buildsOf(host: Host, project: string): Build[] {
  let isAboutOs = false;
  let isAboutConfiguration = false;
  const buildsFor = (Configuration: string, OS: string): Build[] => {
    const outer = evaluate(host, project, { Configuration, OS });
    const single = outer.properties.get("TargetFramework");
    const targets = splitList(single || outer.properties.get("TargetFrameworks"));
    const isFinal = outer.sdks.length === 0 || targets.length === 0 || (targets.length === 1 && single !== "");
    const evaluations = isFinal
      ? [outer]
      : targets.map((TargetFramework) => evaluate(host, project, { Configuration, OS, TargetFramework }));
    const builds = evaluations.map((evaluation) => buildOf(evaluation, project, Configuration));
    isAboutOs ||= [outer, ...evaluations].some(({ properties }) => properties.asked.has("os"));
    isAboutConfiguration ||= [outer, ...evaluations].some(({ properties }) => properties.asked.has("configuration"));
    return builds;
  };
  const builds = buildsFor("Debug", "Windows_NT");
  if (isAboutOs) builds.push(...buildsFor("Debug", "Unix"));
  if (isAboutConfiguration) builds.push(...buildsFor("Release", "Windows_NT"));
  return builds;
}

function buildOf(evaluation: Evaluation, project: string, configuration: string): Build {
  const { properties, folder } = evaluation;
  const framework = frameworkOf(evaluation);
  const problems = [...evaluation.problems];
  const onMissing = (spec: string): void => void problems.push(`refers to ${spec}, which does not exist`);
  const sources = itemsOf(evaluation, { type: "Compile", areFiles: true, defaults: defaultSources(evaluation) });
  const references = itemsOf(evaluation, { type: "ProjectReference", areFiles: true, onMissing }).filter(isVisible);
  const usings = itemsOf(evaluation, { type: "Using", defaults: implicitUsings(evaluation, framework) });
  const name = properties.get("AssemblyName");
  return {
    name: name === "" || isUnknown(name) ? path.parse(project).name : name,
    framework,
    languageVersions: splitList(properties.get("LangVersion")),
    files: sources.flatMap(({ real = "" }) => (isCSharpFile(real) ? [real] : [])),
    listsFiles: !globsItsFiles(evaluation),
    references: references
      .filter(({ real = "" }) => isProjectFile(real))
      .map(({ real = "", metadata }) => ({
        path: real,
        flowsToUsers: !/all|compile/i.test(metadata?.["privateassets"] ?? ""),
      })),
    defines: definesOf(evaluation, framework, configuration),
    usings: evaluation.sdks.length > 0 ? usings.filter(({ isSure }) => isSure !== false).map(usingOf) : [],
    friends: friendsOf(evaluation),
    hintPaths: itemsOf(evaluation, { type: "Reference" })
      .filter(isVisible)
      .map((item) => item.metadata?.["hintpath"] || item.name)
      .flatMap((hint) =>
        /[\\/].*\.(dll|exe)$|^[^,]*\.dll$/i.test(hint) && !isUnknown(hint) ? [resolvePath(folder, hint)] : [],
      ),
    assetsFile: resolvePath(folder, `${properties.get("MSBuildProjectExtensionsPath") || "obj"}/project.assets.json`),
    problems,
  };
}

/** An analyzer, or an assembly behind an `extern alias`, adds no names. */
function isVisible({ metadata = {} }: Item): boolean {
  return (
    metadata["referenceoutputassembly"]?.toLowerCase() !== "false" && /^$|\bglobal\b/.test(metadata["aliases"] ?? "")
  );
}

function frameworkOf({ properties, sdks }: Evaluation): Framework | undefined {
  if (sdks.length > 0) return parseFramework(properties.get("TargetFramework"));
  // Portable libraries, Xamarin and Silverlight count their versions in their own ways.
  const isDesktop =
    /^(\.NETFramework)?$/i.test(properties.get("TargetFrameworkIdentifier")) &&
    !/^Profile/i.test(properties.get("TargetFrameworkProfile"));
  const framework = isDesktop
    ? parseFramework(properties.get("TargetFrameworkVersion").replace(/^v?/i, "net"))
    : undefined;
  return framework?.family === "netframework" ? framework : undefined;
}

function definesOf(
  { properties, sdks }: Evaluation,
  framework: Framework | undefined,
  configuration: string,
): string[] {
  const symbols = properties.get("DefineConstants").split(/[;,\s]+/);
  if (sdks.length > 0 && !properties.isTrue("DisableImplicitConfigurationDefines"))
    symbols.push(configuration.toUpperCase());
  if (sdks.length > 0 && framework && !properties.isTrue("DisableImplicitFrameworkDefines"))
    symbols.push(...frameworkSymbols(framework));
  return [...new Set(symbols)].filter((symbol) => symbol !== "" && !isUnknown(symbol));
}

function usingOf({ name, metadata = {} }: Item): ProjectUsing {
  const { alias } = metadata;
  return {
    target: name,
    ...(alias && { alias }),
    ...(metadata["static"]?.toLowerCase() === "true" && { isStatic: true }),
  };
}

function friendsOf(evaluation: Evaluation): string[] {
  const attributes = itemsOf(evaluation, { type: "AssemblyAttribute" }).filter(({ name }) =>
    /\bInternalsVisibleTo(Attribute)?$/.test(name),
  );
  const names = [
    ...itemsOf(evaluation, { type: "InternalsVisibleTo" }).map(({ name }) => name),
    ...attributes.map(({ metadata }) => metadata?.["_parameter1"] ?? ""),
  ];
  return names.map((name) => name.replace(/,.*/s, "").trim()).filter((name) => name !== "" && !isUnknown(name));
}
