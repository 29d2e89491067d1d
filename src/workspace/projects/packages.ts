import { obtain } from "../../collections.js";
import type { Evaluation } from "../msbuild/evaluate.js";
import { type Item, itemsOf } from "../msbuild/items.js";
import { splitList } from "../msbuild/scope.js";
import { memoize } from "../support.js";
import type { PackageReference } from "./data.js";

/** Well-known packages that check, build or measure code, and give it neither types nor generated members. */
const TOOLS = [
  /Analy[sz]ers?(\.(CSharp|Unstable))?$/i,
  /^Microsoft\.(SourceLink\.|NET\.ILLink\.|NETFramework\.ReferenceAssemblies|Net\.Compilers)|^coverlet\./i,
  /^(MinVer|DotNet\.ReproducibleBuilds|NETStandard\.Library|xunit\.runner\.visualstudio|NUnit3TestAdapter)$/i,
];

export const isTool = memoize((packageId: string): boolean => TOOLS.some((pattern) => pattern.test(packageId)));

const packageItems = new WeakMap<Evaluation, readonly Item[]>();

export function packageItemsOf(evaluation: Evaluation): readonly Item[] {
  return obtain(packageItems, evaluation, () => itemsOf(evaluation, { type: "PackageReference" }));
}

export function packageReferencesOf(evaluation: Evaluation): PackageReference[] {
  const own = packageItemsOf(evaluation).map((item) => ({
    id: item.name,
    addsTypes: !isTool(item.name) && hasCompileAssets(item),
    flowsToUsers: flowsToUsers(item),
  }));
  const global = itemsOf(evaluation, { type: "GlobalPackageReference" });
  return [...own, ...global.map(({ name }) => ({ id: name, addsTypes: false, flowsToUsers: false }))];
}

/** Whether a package or project reference is compiled against. */
export function hasCompileAssets({ metadata = {} }: Item): boolean {
  return listsCompile(metadata["includeassets"] || "all") && !listsCompile(metadata["excludeassets"]);
}

export function flowsToUsers({ metadata = {} }: Item): boolean {
  return !listsCompile(metadata["privateassets"]);
}

function listsCompile(assetKinds = ""): boolean {
  return splitList(assetKinds).some((kind) => /^(all|compile)$/i.test(kind));
}
