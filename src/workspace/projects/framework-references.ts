// Which parts of .NET a project refers to.
import { FrameworkPart } from "../framework-parts.js";
import type { Framework } from "../frameworks.js";
import type { Evaluation } from "../msbuild/evaluate.js";
import { itemsOf } from "../msbuild/items.js";
import { isUnknown } from "../msbuild/scope.js";
import { RAZOR_SDKS } from "../msbuild/sdk-properties.js";

const { base, aspNetCore, wpf, windowsForms, desktop } = FrameworkPart;

const SHARED_FRAMEWORKS: ReadonlyMap<string, readonly string[]> = new Map([
  ["microsoft.aspnetcore.app", [aspNetCore]],
  ["microsoft.windowsdesktop.app", [wpf, windowsForms, desktop]],
  ["microsoft.windowsdesktop.app.wpf", [wpf, desktop]],
  ["microsoft.windowsdesktop.app.windowsforms", [windowsForms, desktop]],
]);

/** Any other SDK comes from NuGet, and may add references of its own. */
const KNOWN_SDKS = /^microsoft\.net\.sdk(\.(web|razor|worker|blazorwebassembly|windowsdesktop))?$/;

// The assemblies of .NET Framework that the SDK adds by itself.
const IMPLICIT_ASSEMBLIES = `System System.Data System.Drawing System.Xml System.Runtime.Serialization System.Xml.Linq
  System.Numerics System.IO.Compression.FileSystem`.split(/\s+/);
const WPF_ASSEMBLIES = `PresentationCore PresentationFramework WindowsBase System.Xaml UIAutomationClient
  UIAutomationClientSideProviders UIAutomationProvider UIAutomationTypes System.Windows.Controls.Ribbon`.split(/\s+/);

/** The parts that a `<FrameworkReference>` brings. */
export function partsOfSharedFramework(name: string): readonly string[] {
  return SHARED_FRAMEWORKS.get(name.toLowerCase()) ?? [];
}

/** Undefined where the project may refer to parts in ways that cannot be seen. */
export function namedPartsOf(evaluation: Evaluation, framework: Framework | undefined): string[] | undefined {
  const { sdks, problems } = evaluation;
  if (!framework || problems.length > 0 || !sdks.every((sdk) => KNOWN_SDKS.test(sdk))) return undefined;
  if (framework.family === "netframework") return [base, ...assembliesOf(evaluation).map((name) => name.toLowerCase())];

  const names = itemsOf(evaluation, { type: "FrameworkReference" }).map(({ name }) => name);
  if (sdks.some((sdk) => RAZOR_SDKS.test(sdk))) names.push("Microsoft.AspNetCore.App");
  if (mayBeOn(evaluation, "UseWPF")) names.push("Microsoft.WindowsDesktop.App.WPF");
  if (mayBeOn(evaluation, "UseWindowsForms")) names.push("Microsoft.WindowsDesktop.App.WindowsForms");
  return [base, ...names.flatMap(partsOfSharedFramework)];
}

/** What a package that cannot be read may bring, or hold a copy of. Undefined for any part. */
export function partsFromPackagesFor(framework: Framework | undefined): string[] | undefined {
  if (!framework || framework.family === "netframework") return undefined;
  const canUseWindows = framework.platform === "windows" || framework.moniker.startsWith("netcoreapp");
  return canUseWindows ? [aspNetCore, desktop, wpf, windowsForms] : [aspNetCore, desktop];
}

function assembliesOf(evaluation: Evaluation): string[] {
  const references = itemsOf(evaluation, { type: "Reference" });
  // Such as `System.Xml, Version=4.0.0.0`, or a path.
  const names = references.map(({ name }) => name.replace(/^.*[\\/]|\.dll$|\s*,.*/gis, ""));
  names.push("System.Core");
  if (evaluation.sdks.length === 0) return names;
  names.push(...IMPLICIT_ASSEMBLIES);
  if (mayBeOn(evaluation, "UseWPF")) names.push(...WPF_ASSEMBLIES, "WindowsFormsIntegration");
  if (mayBeOn(evaluation, "UseWindowsForms")) names.push("System.Windows.Forms");
  return names;
}

function mayBeOn({ properties }: Evaluation, name: string): boolean {
  return properties.isTrue(name) || isUnknown(properties.get(name));
}
