import type { Framework } from "../frameworks.js";
import type { Evaluation } from "../msbuild/evaluate.js";
import { ALL_SOURCES, pathMatcher } from "../msbuild/files.js";
import type { Item } from "../msbuild/items.js";
import { splitList } from "../msbuild/scope.js";

const BASE = [
  "System",
  "System.Collections.Generic",
  "System.IO",
  "System.Linq",
  "System.Net.Http",
  "System.Threading",
  "System.Threading.Tasks",
];
const EXTENSIONS = ["Configuration", "DependencyInjection", "Logging"].map((name) => `Microsoft.Extensions.${name}`);
const WORKER = [...EXTENSIONS, "Microsoft.Extensions.Hosting"];
const ASP_NET = ["Builder", "Hosting", "Http", "Routing"].map((name) => `Microsoft.AspNetCore.${name}`);
const USINGS_BY_SDK: ReadonlyMap<string, readonly string[]> = new Map([
  ["microsoft.net.sdk.web", ["System.Net.Http.Json", ...ASP_NET, ...WORKER]],
  ["microsoft.net.sdk.worker", WORKER],
  ["microsoft.net.sdk.blazorwebassembly", EXTENSIONS],
  ["mstest.sdk", ["Microsoft.VisualStudio.TestTools.UnitTesting"]],
]);

/** The namespaces that the SDK imports under `<ImplicitUsings>`. */
export function implicitUsings({ properties, sdks }: Evaluation, framework: Framework | undefined): Item[] {
  if (!/^(true|enable)$/i.test(properties.get("ImplicitUsings"))) return [];
  const names = new Set([...BASE, ...sdks.flatMap((sdk) => USINGS_BY_SDK.get(sdk) ?? [])]);
  if (properties.isTrue("UseWindowsForms")) names.add("System.Drawing").add("System.Windows.Forms");
  if (properties.isTrue("UseWPF")) names.delete("System.IO");
  if (properties.isTrue("UseWPF") || framework?.family === "netframework") names.delete("System.Net.Http");
  return [...names].map((name) => ({ name }));
}

const SDKS_THAT_COMPILE_NOTHING = ["microsoft.build.notargets", "microsoft.build.traversal"];

/** Whether the project compiles the C# files below its folder without listing them. */
export function globsItsFiles({ properties, sdks }: Evaluation): boolean {
  if (sdks.length === 0 || sdks.some((sdk) => SDKS_THAT_COMPILE_NOTHING.includes(sdk))) return false;
  return !properties.isFalse("EnableDefaultItems") && !properties.isFalse("EnableDefaultCompileItems");
}

export function defaultSources(evaluation: Evaluation): Item[] {
  return globsItsFiles(evaluation) ? defaultItems(evaluation, ALL_SOURCES) : [];
}

const RAZOR_SDKS = /^microsoft\.net\.sdk\.(razor|web|blazorwebassembly)$/;

/** Undefined for a project whose SDK compiles no Razor. */
export function defaultRazorFiles(evaluation: Evaluation): Item[] | undefined {
  const { properties, sdks } = evaluation;
  if (!sdks.some((sdk) => RAZOR_SDKS.test(sdk))) return undefined;
  if (properties.isFalse("EnableDefaultItems") || properties.isFalse("EnableDefaultContentItems")) return [];
  return ["**/*.razor", "**/*.cshtml"].flatMap((glob) => defaultItems(evaluation, glob));
}

/** What one of the SDK's globs finds, less the output and hidden folders. */
function defaultItems({ properties, folder, host }: Evaluation, glob: string): Item[] {
  const listsIn = (...names: string[]): string[] => names.flatMap((name) => splitList(properties.get(name)));
  // No glob enters `obj` anyway, so the usual project needs no pattern at all.
  const outputFolders = listsIn("BaseOutputPath", "BaseIntermediateOutputPath").filter((output) => output !== "obj/");
  const isExcluded = pathMatcher(folder, [
    ...outputFolders.map((output) => `${output}/**`),
    ...listsIn("DefaultItemExcludes", "DefaultExcludesInProjectFolder"),
  ]);
  const isInHiddenFolder = (file: string): boolean => /[\\/]\.[^\\/]*[\\/]/.test(file.slice(folder.length));
  return host.findFiles(folder, glob).filter(({ name }) => !isInHiddenFolder(name) && !isExcluded(name));
}
