import path from "node:path";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { compareVersions, type Framework, isCompatible, parseFramework, platformVersionOf } from "../frameworks.js";
import { childOf, foldersUpFrom } from "../support.js";
import { hasTrailingSlash, resolvePath, type Scope } from "./scope.js";

/** `undefined` where the answer is not known. */
export type FunctionResult = string | boolean | undefined;

const IDENTIFIERS: Readonly<Record<Framework["family"], string>> = {
  netframework: ".NETFramework",
  netstandard: ".NETStandard",
  netcoreapp: ".NETCoreApp",
};

export const identifierOf = (framework: Framework): string => IDENTIFIERS[framework.family];

/** The nearest file of that name in the folder or above it. */
export function fileAbove(disk: FileSystem, folder: string, name: string): string | undefined {
  const candidates = foldersUpFrom(folder).map((ancestor) => childOf(ancestor, name));
  return candidates.find((candidate) => disk.find(candidate)?.isFolder === false);
}

export function exists({ disk, folder }: Scope, spec: string): boolean {
  return spec.trim() !== "" && findIgnoringCase(disk, resolvePath(folder, spec.trim())) !== undefined;
}

/** The property functions that project files commonly use, by their names in lower case. None has a side effect. */
export function callStatic(name: string, args: readonly string[], scope: Scope): FunctionResult {
  return (
    callPathFunction(name, args, scope) ??
    callFrameworkFunction(name, args) ??
    callVersionFunction(name, args) ??
    callOtherFunction(name, args, scope)
  );
}

function callPathFunction(name: string, args: readonly string[], scope: Scope): FunctionResult {
  const [first = "", second = ""] = args;
  switch (name) {
    case "msbuild::getpathoffileabove": {
      const start = args[1] ?? scope.property("MSBuildThisFileDirectory");
      return fileAbove(scope.disk, resolvePath(scope.folder, start), first) ?? "";
    }
    case "msbuild::getdirectorynameoffileabove": {
      const file = fileAbove(scope.disk, resolvePath(scope.folder, first), second);
      return file?.slice(0, -`/${second}`.length) ?? "";
    }
    case "msbuild::normalizepath":
    case "system.io.path::getfullpath":
      return fullPath(scope.folder, args);
    case "msbuild::normalizedirectory":
      return withTrailingSlash(fullPath(scope.folder, args));
    case "msbuild::ensuretrailingslash":
      return withTrailingSlash(first);
    case "system.io.path::combine":
      return args.reduce(combine, "");
    case "system.io.path::getdirectoryname":
      return first.replace(/[\\/]?[^\\/]*$/, "");
    case "system.io.path::getfilename":
      return first.replace(/^.*[\\/]/, "");
    case "system.io.path::getfilenamewithoutextension":
      return path.win32.parse(first).name;
    case "system.io.file::exists":
    case "system.io.directory::exists":
      return exists(scope, first);
    default:
      return undefined;
  }
}

function withTrailingSlash(folder: string): string {
  return folder === "" || hasTrailingSlash(folder) ? folder : folder + path.sep;
}

function combine(folder: string, part: string): string {
  return path.win32.isAbsolute(part) ? part : withTrailingSlash(folder) + part;
}

/** Unlike Node, .NET keeps a slash at the end. */
function fullPath(folder: string, parts: readonly string[]): string {
  const resolved = parts.reduce(resolvePath, folder);
  return hasTrailingSlash(parts.at(-1) ?? "") ? resolved + path.sep : resolved;
}

/** An empty moniker gives an empty answer, and one that is not known here an unknown answer. */
function callFrameworkFunction(name: string, [moniker = "", other = ""]: readonly string[]): FunctionResult {
  const framework = parseFramework(moniker);
  switch (name) {
    case "msbuild::istargetframeworkcompatible":
      return moniker !== "" && isCompatible(framework, parseFramework(other));
    case "msbuild::gettargetframeworkidentifier":
      return moniker === "" ? "" : framework && identifierOf(framework);
    case "msbuild::gettargetframeworkversion":
      return moniker === "" ? "" : framework?.version;
    case "msbuild::gettargetplatformidentifier":
      return moniker === "" ? "" : framework?.platform;
    case "msbuild::gettargetplatformversion":
      return framework?.platformVersion === "" ? "0.0" : framework && platformVersionOf(framework);
    default:
      return undefined;
  }
}

function callVersionFunction(name: string, [left = "", right = ""]: readonly string[]): FunctionResult {
  const order = compareVersions(left, right);
  if (Number.isNaN(order)) return undefined;
  switch (name) {
    case "msbuild::versionequals":
      return order === 0;
    case "msbuild::versionnotequals":
      return order !== 0;
    case "msbuild::versiongreaterthan":
      return order > 0;
    case "msbuild::versiongreaterthanorequals":
      return order >= 0;
    case "msbuild::versionlessthan":
      return order < 0;
    case "msbuild::versionlessthanorequals":
      return order <= 0;
    default:
      return undefined;
  }
}

function callOtherFunction(name: string, [first = "", second = ""]: readonly string[], scope: Scope): FunctionResult {
  const isWindows = (): boolean => scope.property("OS") === "Windows_NT";
  switch (name) {
    case "msbuild::isosplatform":
      return first.toLowerCase() === (isWindows() ? "windows" : "linux");
    case "msbuild::isosunixlike":
      return !isWindows();
    case "msbuild::valueordefault":
      return first || second;
    case "system.string::isnullorempty":
      return first === "";
    case "system.string::isnullorwhitespace":
      return first.trim() === "";
    case "system.string::copy":
      return first;
    default:
      return undefined;
  }
}
