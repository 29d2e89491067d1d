// What a project's `<ProjectReference>` and `<Reference>` items say.
import type { Evaluation } from "../msbuild/evaluate.js";
import { type Item, itemsOf } from "../msbuild/items.js";
import { isUnknown, resolvePath } from "../msbuild/scope.js";
import { isProjectFile } from "../support.js";
import { flowsToUsers, hasCompileAssets, packageItemsOf } from "./packages.js";

export interface ProjectReference {
  path: string;
  /** Whether the projects that refer to this one see the referenced one too. */
  flowsToUsers: boolean;
}

/** A path to an assembly, as opposed to an assembly's name such as `System.Core, Version=4.0.0.0`. */
const ASSEMBLY_PATH = /[\\/].*\.(dll|exe)$|^[^,]*\.dll$/i;

export interface References {
  references: readonly ProjectReference[];
  /** Whether it also sees what its references refer to. */
  seesTransitively: boolean;
  hintPaths: readonly string[];
  /** By project path, by hint path, or by package id in lower case. */
  aliases: ReadonlyMap<string, readonly string[]>;
  hasOwnAnalyzers: boolean;
}

export function referencesOf(evaluation: Evaluation, onMissing: (spec: string) => void): References {
  const aliases = new Map<string, readonly string[]>();
  const noteAliases = (key: string, { metadata = {} }: Item): void => {
    const names = metadata["aliases"]?.match(/[^\s,;]+/g);
    if (names) aliases.set(key, names);
  };

  const projectItems = itemsOf(evaluation, { type: "ProjectReference", areFiles: true, onMissing });
  const references: ProjectReference[] = [];
  for (const item of projectItems) {
    if (item.real === undefined || !isProjectFile(item.real) || !isCompiledAgainst(item)) continue;
    references.push({ path: item.real, flowsToUsers: flowsToUsers(item) && hasCompileAssets(item) });
    noteAliases(item.real, item);
  }

  const hintPaths: string[] = [];
  for (const item of itemsOf(evaluation, { type: "Reference" }).filter(isCompiledAgainst)) {
    const hint = item.metadata?.["hintpath"] || item.name;
    if (!ASSEMBLY_PATH.test(hint) || isUnknown(hint)) continue;
    const hintPath = resolvePath(evaluation.folder, hint);
    hintPaths.push(hintPath);
    noteAliases(hintPath, item);
  }

  const packageItems = packageItemsOf(evaluation);
  for (const item of packageItems) noteAliases(item.name.toLowerCase(), item);

  const hasOwnAnalyzers = projectItems.some(isAnalyzer) || itemsOf(evaluation, { type: "Analyzer" }).length > 0;
  const seesTransitively = isTransitive(evaluation, packageItems.length > 0);
  return { references, seesTransitively, hintPaths, aliases, hasOwnAnalyzers };
}

/** It is NuGet that makes references transitive, and a legacy project uses it for that only once it opts in. */
function isTransitive({ properties, sdks }: Evaluation, hasPackageItems: boolean): boolean {
  if (properties.isTrue("DisableTransitiveProjectReferences")) return false;
  return sdks.length > 0 || hasPackageItems || /^PackageReference$/i.test(properties.get("RestoreProjectStyle"));
}

function isCompiledAgainst({ metadata = {} }: Item): boolean {
  return metadata["referenceoutputassembly"]?.toLowerCase() !== "false";
}

function isAnalyzer({ metadata = {} }: Item): boolean {
  return metadata["outputitemtype"]?.toLowerCase() === "analyzer";
}
