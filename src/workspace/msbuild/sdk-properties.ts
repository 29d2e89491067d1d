// The properties that the SDK's own .props and .targets set, and that project files test or that matter here.
import path from "node:path";
import { defaultLanguageVersion, type Framework, parseFramework, platformVersionOf } from "../frameworks.js";
import { identifierOf } from "./functions.js";
import type { Properties } from "./properties.js";
import { hasTrailingSlash, UNKNOWN } from "./scope.js";

/** The properties by which each SDK announces itself before `Directory.Build.props`. */
const MARKERS: ReadonlyMap<string, string> = new Map([
  ["microsoft.net.sdk.web", "UsingMicrosoftNETSdkWeb"],
  ["microsoft.net.sdk.worker", "UsingMicrosoftNETSdkWorker"],
  ["microsoft.net.sdk.blazorwebassembly", "UsingMicrosoftNETSdkBlazorWebAssembly"],
  ["mstest.sdk", "UsingMSTestSdk"],
]);
const SDKS_OF_PROGRAMS = /^microsoft\.net\.sdk\.(web|worker|blazorwebassembly)$/;
export const RAZOR_SDKS = /^microsoft\.net\.sdk\.(razor|web|blazorwebassembly)$/;

export function announceSdks(properties: Properties, sdks: readonly string[]): void {
  if (sdks.length === 0) return;
  const markers = sdks.flatMap((sdk) => MARKERS.get(sdk) ?? []);
  for (const name of ["UsingMicrosoftNETSdk", "UsingNETSdkDefaults", ...markers]) properties.set(name, "true");
}

/** Decides where a restore puts its files. `propsFile` is the `Directory.Build.props` in use, if any. */
export function setIntermediatePaths(properties: Properties, propsFile: string | undefined): void {
  if (properties.get("ArtifactsPath") !== "") properties.setDefault("UseArtifactsOutput", "true");
  if (properties.isTrue("UsingMicrosoftNETSdk") && properties.isTrue("UseArtifactsOutput")) {
    setArtifactsPaths(properties, propsFile);
  }
  setFolder(properties, "BaseIntermediateOutputPath", "obj/");
  setFolder(properties, "MSBuildProjectExtensionsPath", properties.get("BaseIntermediateOutputPath"));
}

function setArtifactsPaths(properties: Properties, propsFile: string | undefined): void {
  const isShared = propsFile !== undefined || properties.get("ArtifactsPath") !== "";
  if (isShared) properties.setDefault("IncludeProjectNameInArtifactsPaths", "true");
  const home = propsFile === undefined ? properties.get("MSBuildProjectDirectory") : path.dirname(propsFile);
  properties.setDefault("ArtifactsPath", `${home}/artifacts`);
  properties.setDefault("ArtifactsProjectName", properties.get("MSBuildProjectName"));
  if (properties.isFalse("UseArtifactsIntermediateOutput")) return;
  const hasSubfolder = properties.isTrue("IncludeProjectNameInArtifactsPaths");
  const subfolder = hasSubfolder ? properties.get("ArtifactsProjectName") : "";
  properties.setDefault("BaseIntermediateOutputPath", `${properties.get("ArtifactsPath")}/obj/${subfolder}`);
}

function setFolder(properties: Properties, name: string, fallback: string): void {
  const folder = properties.get(name) || fallback;
  properties.set(name, hasTrailingSlash(folder) ? folder : `${folder}/`);
}

/** What an SDK sets between `Directory.Build.props` and the body of the project. */
export function setSdkDefaults(properties: Properties, sdks: readonly string[]): void {
  const name = properties.get("MSBuildProjectName");
  const defaults = {
    AssemblyName: name,
    RootNamespace: name.replaceAll(" ", "_"),
    Configurations: "Debug;Release",
    Platforms: "AnyCPU",
    Platform: "AnyCPU",
    OutputType: sdks.some((sdk) => SDKS_OF_PROGRAMS.test(sdk)) ? "Exe" : "Library",
    NoWarn: "1701;1702",
    TreatWarningsAsErrors: "false",
    AllowUnsafeBlocks: "false",
    SignAssembly: "false",
  };
  for (const [key, value] of Object.entries(defaults)) properties.setDefault(key, value);
  if (sdks.some((sdk) => RAZOR_SDKS.test(sdk))) properties.set("UsingMicrosoftNETSdkRazor", "true");
  const symbols = properties.get("DefineConstants");
  properties.set("DefineConstants", symbols === "" ? "TRACE" : `${symbols};TRACE`);
}

/** What is worked out from the target between the body of the project and `Directory.Build.targets`. */
export function setTargetDefaults(properties: Properties, hasSdk: boolean): void {
  const framework = frameworkOf(properties, hasSdk);
  properties.setDefault("AssemblyName", properties.get("MSBuildProjectName"));
  properties.setDefault("Language", "C#");
  properties.setDefault("LangVersion", framework ? defaultLanguageVersion(framework).toFixed(1) : UNKNOWN);
  if (!framework) return;
  const identifier = identifierOf(framework);
  properties.setDefault("TargetFrameworkIdentifier", identifier);
  properties.setDefault("TargetFrameworkVersion", `v${framework.version}`);
  properties.setDefault("TargetFrameworkMoniker", `${identifier},Version=v${framework.version}`);
  properties.set("_TargetFrameworkVersionWithoutV", framework.version);
  properties.setDefault("TargetPlatformIdentifier", framework.platform.replace("windows", "Windows"));
  if (framework.platformVersion !== "") properties.setDefault("TargetPlatformVersion", platformVersionOf(framework));
}

/** Before .NET 5, every target counts as one for Windows 7. */
export function setPlatformOfOldTargets(properties: Properties): void {
  const major = Number.parseInt(properties.get("_TargetFrameworkVersionWithoutV"));
  if (Number.isNaN(major) || major >= 5) return;
  properties.setDefault("TargetPlatformIdentifier", "Windows");
  properties.setDefault("TargetPlatformVersion", "7.0");
}

/** Undefined where the project names no target, or one that is not known here. */
export function frameworkOf(properties: Properties, hasSdk: boolean): Framework | undefined {
  const named = hasSdk ? parseFramework(properties.get("TargetFramework")) : undefined;
  if (named) return named;
  // An SDK project may give its target any name, and then spells it out as a legacy project does.
  const identifier = properties.get("TargetFrameworkIdentifier") || (hasSdk ? "" : ".NETFramework");
  // Portable libraries, Xamarin and Silverlight count their versions in their own ways.
  if (/^Profile/i.test(properties.get("TargetFrameworkProfile"))) return undefined;
  const prefix = identifier.toLowerCase().replace(/^\.|framework$/g, "");
  const framework = parseFramework(properties.get("TargetFrameworkVersion").replace(/^v?/i, prefix));
  return framework && identifierOf(framework).toLowerCase() === identifier.toLowerCase() ? framework : undefined;
}
