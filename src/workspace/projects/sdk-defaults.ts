import type { Framework } from "../frameworks.js";
import type { Evaluation } from "../msbuild/evaluate.js";
import { ALL_SOURCES } from "../msbuild/files.js";
import type { Item } from "../msbuild/items.js";
import { isUnknown, resolvePath, splitList } from "../msbuild/scope.js";
import { RAZOR_SDKS } from "../msbuild/sdk-properties.js";
import { isWithin } from "../support.js";
import { packageItemsOf } from "./packages.js";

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
const MSTEST = ["Microsoft.VisualStudio.TestTools.UnitTesting"];
const ORLEANS = ["Orleans", "Orleans.Hosting", "Orleans.Runtime"];
const USINGS_BY_SDK: ReadonlyMap<string, readonly string[]> = new Map([
  ["microsoft.net.sdk.web", ["System.Net.Http.Json", ...ASP_NET, ...WORKER]],
  ["microsoft.net.sdk.worker", WORKER],
  ["microsoft.net.sdk.blazorwebassembly", EXTENSIONS],
  ["mstest.sdk", MSTEST],
]);

const MAUI_AREAS = `Accessibility ApplicationModel ApplicationModel.Communication ApplicationModel.DataTransfer
  Authentication Controls Controls.Hosting Controls.Xaml Devices Devices.Sensors Dispatching Graphics Hosting Media
  Networking Storage`.split(/\s+/);
const MAUI = [
  "Microsoft.Extensions.DependencyInjection",
  "Microsoft.Maui",
  ...MAUI_AREAS.map((name) => `Microsoft.Maui.${name}`),
];

/** What well-known packages import. After a restore, their own `.props` and `.targets` say it. */
const USINGS_BY_PACKAGE: ReadonlyMap<string, readonly string[]> = new Map([
  ["microsoft.maui.controls", MAUI],
  ["mstest", MSTEST],
  ["mstest.testframework", MSTEST],
  ["tunit", ["TUnit.Core", "TUnit.Assertions", "TUnit.Assertions.Extensions"]],
  ["microsoft.orleans.sdk", ORLEANS],
  ["microsoft.orleans.server", ORLEANS],
  ["microsoft.orleans.client", ORLEANS],
  ["aspire.hosting.apphost", ["Aspire.Hosting", "Aspire.Hosting.ApplicationModel"]],
  ["sentry", ["Sentry"]],
]);

function usingsOfUnrestoredPackages(evaluation: Evaluation): string[] {
  if (evaluation.isRestored) return [];
  const packages = packageItemsOf(evaluation);
  return packages.flatMap(({ name }) => USINGS_BY_PACKAGE.get(name.toLowerCase()) ?? []);
}

/** The namespaces that the SDK, its workloads and packages import under `<ImplicitUsings>`. */
export function implicitUsings(evaluation: Evaluation, framework: Framework | undefined): Item[] {
  const { properties, sdks } = evaluation;
  if (!/^(true|enable)$/i.test(properties.get("ImplicitUsings"))) return [];
  const ofSdks = sdks.flatMap((sdk) => USINGS_BY_SDK.get(sdk) ?? []);
  const ofMaui = properties.isTrue("UseMaui") ? MAUI : [];
  const names = new Set([...BASE, ...ofSdks, ...ofMaui, ...usingsOfUnrestoredPackages(evaluation)]);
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
  if (!globsItsFiles(evaluation)) return [];
  const globs = [ALL_SOURCES, ...freedFolders(evaluation).map((folder) => `${folder}/${ALL_SOURCES}`)];
  return globs.flatMap((glob) => defaultItems(evaluation, glob));
}

/** `bin` and `obj` are folders like any other once the output goes elsewhere, unless it goes to `artifacts`. */
function freedFolders({ properties }: Evaluation): string[] {
  if (properties.isTrue("UseArtifactsOutput")) return [];
  const isMoved = (property: string, folder: string): boolean => {
    const value = properties.get(property);
    return value !== "" && value !== `${folder}/` && !isUnknown(value);
  };
  return [
    ...(isMoved("BaseOutputPath", "bin") ? ["bin"] : []),
    ...(isMoved("BaseIntermediateOutputPath", "obj") ? ["obj"] : []),
  ];
}

/** Undefined for a project whose SDK compiles no Razor. */
export function defaultRazorFiles(evaluation: Evaluation): Item[] | undefined {
  const { properties, sdks } = evaluation;
  if (!sdks.some((sdk) => RAZOR_SDKS.test(sdk))) return undefined;
  if (properties.isFalse("EnableDefaultItems") || properties.isFalse("EnableDefaultContentItems")) return [];
  return ["**/*.razor", "**/*.cshtml"].flatMap((glob) => defaultItems(evaluation, glob));
}

/** What one of the SDK's globs finds, less the output and hidden folders. */
function defaultItems({ properties, folder, host, sdks }: Evaluation, glob: string): readonly Item[] {
  const listsIn = (...names: string[]): string[] => names.flatMap((name) => splitList(properties.get(name)));
  const stated = listsIn("BaseOutputPath", "BaseIntermediateOutputPath", "OutputPath", "ArtifactsPath");
  // No glob enters `obj` beside a project anyway, so the usual project needs no pattern at all.
  const outputFolders = stated.filter((output) => output !== "obj/" && !isWithin(resolvePath(folder, output), folder));
  if (sdks.includes("microsoft.net.sdk.web")) outputFolders.push("**/bower_components", "**/jspm_packages");
  const excludes = [
    ...outputFolders.map((output) => `${output}/**`),
    ...listsIn("DefaultItemExcludes", "DefaultExcludesInProjectFolder"),
  ];
  return host.findDefaultItems(folder, glob, excludes);
}
