import path from "node:path";
import { type Framework, frameworkSymbols } from "../frameworks.js";
import { evaluate, type Evaluation } from "../msbuild/evaluate.js";
import type { Host } from "../msbuild/host.js";
import { type Item, itemsOf } from "../msbuild/items.js";
import { isUnknown, resolvePath, splitList } from "../msbuild/scope.js";
import { frameworkOf } from "../msbuild/sdk-properties.js";
import { isCSharpFile, unique } from "../support.js";
import type { LeftFile, ProjectUsing } from "../types.js";
import type { PackageReference } from "./data.js";
import { namedPartsOf } from "./framework-references.js";
import { packageReferencesOf } from "./packages.js";
import { type References, referencesOf } from "./reference-items.js";
import { defaultRazorFiles, defaultSources, globsItsFiles, implicitUsings } from "./sdk-defaults.js";

/** How a project is compiled for one target, configuration and operating system. */
export interface Build extends References {
  name: string;
  /** `undefined` where the project names none, or one that is not known here. */
  framework: Framework | undefined;
  /** What `LangVersion` says: nothing, one value, or several where it is unknown which holds. */
  languageVersions: readonly string[];
  files: readonly string[];
  listsFiles: boolean;
  rootNamespace: string;
  razorFiles: readonly string[];
  packageReferences: readonly PackageReference[];
  unseen: readonly LeftFile[];
  /** What `latest` means: the language of the SDK that `global.json` asks for. */
  latestLanguageVersion: number | undefined;
  isDebug: boolean;
  nullable: boolean | undefined;
  namedParts: readonly string[] | undefined;
  noWarn: readonly string[];
  /** This and `defines` are asked of the first build only. */
  analyzerConfigs(): readonly string[];
  findsGlobalConfigs: boolean;
  defines(): readonly string[];
  usings: readonly ProjectUsing[];
  friends: readonly string[];
  assetsFile: string;
  problems: readonly string[];
}

/** Every build of a project that may differ from another. The first is a Windows debug build of its first target. */
export function buildsOf(host: Host, project: string): Build[] {
  const builds: Build[] = [];
  const evaluations: Evaluation[] = [];
  const dependsOn = (property: string): boolean => evaluations.some(({ properties }) => properties.asked.has(property));

  function addBuilds(configuration: string, os: string): void {
    const globals = { Configuration: configuration, OS: os };
    const outer = evaluate(host, project, globals);
    const targets = targetsToEvaluate(outer);
    const inner = targets.map((target) => evaluate(host, project, { ...globals, TargetFramework: target }));
    evaluations.push(outer, ...inner);
    for (const evaluation of inner.length > 0 ? inner : [outer]) {
      builds.push(buildOf(evaluation, project, configuration));
    }
  }

  addBuilds("Debug", "Windows_NT");
  if (dependsOn("os")) addBuilds("Debug", "Unix");
  if (dependsOn("configuration")) addBuilds("Release", "Windows_NT");
  return builds;
}

/** The targets for each of which the SDK evaluates the project again. None where the first evaluation is final. */
function targetsToEvaluate({ properties, sdks }: Evaluation): string[] {
  const single = properties.get("TargetFramework");
  const targets = splitList(single || properties.get("TargetFrameworks"));
  const hasOneTarget = single !== "" && targets.length === 1;
  return sdks.length === 0 || hasOneTarget ? [] : targets;
}

function buildOf(evaluation: Evaluation, project: string, configuration: string): Build {
  const { properties, folder } = evaluation;
  const framework = frameworkOf(properties, evaluation.sdks.length > 0);
  const problems = [...evaluation.problems];
  const unseen = [...evaluation.unseen];
  const references = referencesOf(evaluation, (spec) => {
    problems.push(`refers to ${spec}, which does not exist`);
    const reason = `does not exist, though ${path.basename(project)} refers to it`;
    unseen.push({ path: resolvePath(folder, spec), reason });
  });
  const name = properties.get("AssemblyName");
  const rootNamespace = properties.get("RootNamespace");
  const restoreFolder = properties.get("MSBuildProjectExtensionsPath") || "obj";
  return {
    name: name === "" || isUnknown(name) ? path.parse(project).name : name,
    framework,
    languageVersions: splitList(properties.get("LangVersion")),
    files: sourcesOf(evaluation),
    listsFiles: !globsItsFiles(evaluation),
    rootNamespace: isUnknown(rootNamespace) ? path.parse(project).name : rootNamespace,
    razorFiles: razorFilesOf(evaluation),
    packageReferences: packageReferencesOf(evaluation),
    unseen,
    ...references,
    latestLanguageVersion: evaluation.host.latestLanguageVersion(folder),
    isDebug: configuration === "Debug",
    nullable: nullableOf(evaluation),
    namedParts: unseen.length > 0 ? undefined : namedPartsOf(evaluation, framework),
    noWarn:
      properties
        .get("NoWarn")
        .toUpperCase()
        .match(/[\w-]+/g) ?? [],
    analyzerConfigs: () => analyzerConfigsOf(evaluation),
    findsGlobalConfigs: !properties.isFalse("DiscoverGlobalAnalyzerConfigFiles"),
    defines: () => definesOf(evaluation, framework, configuration),
    usings: usingsOf(evaluation, framework),
    friends: friendsOf(evaluation),
    assetsFile: resolvePath(folder, `${restoreFolder}/project.assets.json`),
    problems,
  };
}

function sourcesOf(evaluation: Evaluation): string[] {
  const items = itemsOf(evaluation, { type: "Compile", areFiles: true, defaults: defaultSources(evaluation) });
  return items.map(({ real = "" }) => real).filter(isCSharpFile);
}

/** The Razor SDK compiles the `Content` items that have its extensions. */
function razorFilesOf(evaluation: Evaluation): string[] {
  const defaults = defaultRazorFiles(evaluation);
  if (!defaults) return [];
  const content = itemsOf(evaluation, { type: "Content", areFiles: true, defaults });
  const named = ["RazorComponent", "RazorGenerate"].flatMap((type) => itemsOf(evaluation, { type, areFiles: true }));
  return [...content, ...named].map(({ real = "" }) => real).filter((file) => /\.(razor|cshtml)$/i.test(file));
}

function nullableOf({ properties }: Evaluation): boolean | undefined {
  const setting = properties.get("Nullable");
  return isUnknown(setting) ? undefined : /^(enable|annotations)$/i.test(setting);
}

function analyzerConfigsOf(evaluation: Evaluation): string[] {
  const types = ["GlobalAnalyzerConfigFiles", "EditorConfigFiles"];
  return types.flatMap((type) => itemsOf(evaluation, { type, areFiles: true })).flatMap(({ real }) => real ?? []);
}

function definesOf(
  { properties, sdks }: Evaluation,
  framework: Framework | undefined,
  configuration: string,
): string[] {
  const stated = properties.get("DefineConstants").split(/[;,\s]+/);
  const symbols = stated.filter((symbol) => symbol !== "TRACE" || !properties.isTrue("DisableDiagnosticTracing"));
  if (sdks.length > 0) {
    if (!properties.isTrue("DisableImplicitConfigurationDefines")) symbols.push(configuration.toUpperCase());
    if (framework && !properties.isTrue("DisableImplicitFrameworkDefines")) {
      symbols.push(...frameworkSymbols(framework));
    }
  }
  return unique(symbols).filter((symbol) => symbol !== "" && !isUnknown(symbol));
}

function usingsOf(evaluation: Evaluation, framework: Framework | undefined): ProjectUsing[] {
  const items = itemsOf(evaluation, { type: "Using", defaults: implicitUsings(evaluation, framework) });
  // Only the SDK turns these items into directives.
  if (evaluation.sdks.length === 0) return [];
  return items.filter(({ isSure }) => isSure !== false).map(usingOf);
}

function usingOf({ name, metadata = {} }: Item): ProjectUsing {
  const using: ProjectUsing = { target: name };
  if (metadata["alias"]) using.alias = metadata["alias"];
  if (metadata["static"]?.toLowerCase() === "true") using.isStatic = true;
  return using;
}

function friendsOf(evaluation: Evaluation): string[] {
  const attributes = itemsOf(evaluation, { type: "AssemblyAttribute" });
  const friendAttributes = attributes.filter(({ name }) => /\bInternalsVisibleTo(Attribute)?$/.test(name));
  const fromAttributes = friendAttributes.map(({ metadata }) => metadata?.["_parameter1"] ?? "");
  const fromItems = itemsOf(evaluation, { type: "InternalsVisibleTo" }).map(({ name }) => name);
  // A public key may follow the name, after a comma.
  const names = [...fromItems, ...fromAttributes].map((name) => name.replace(/,.*/s, "").trim());
  return names.filter((name) => name !== "" && !isUnknown(name));
}
