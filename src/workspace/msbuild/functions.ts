import path from "node:path";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { compareVersions, type Framework, isCompatible, parseFramework } from "../frameworks.js";
import { childOf } from "../support.js";
import { resolvePath, type Scope } from "./scope.js";

/** `undefined` where the answer is not known. */
export type Result = string | boolean | undefined;

const IDENTIFIERS: Readonly<Record<Framework["family"], string>> = {
  netframework: ".NETFramework",
  netstandard: ".NETStandard",
  netcoreapp: ".NETCoreApp",
};

export const identifierOf = (framework: Framework): string => IDENTIFIERS[framework.family];

/** The nearest file of that name in the folder or above it. */
export function fileAbove(disk: FileSystem, folder: string, name: string): string | undefined {
  const candidate = childOf(folder, name);
  if (disk.find(candidate)?.isFolder === false) return candidate;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : fileAbove(disk, parent, name);
}

export function exists({ disk, folder }: Scope, spec: string): boolean {
  return spec.trim() !== "" && findIgnoringCase(disk, resolvePath(folder, spec.trim())) !== undefined;
}

const withSlash = (folder: string): string => (folder === "" || /[\\/]$/.test(folder) ? folder : folder + path.sep);

/** The property functions that project files commonly use, by their names in lower case. None has a side effect. */
export function callStatic(name: string, args: readonly string[], scope: Scope): Result {
  const [first = "", second = ""] = args;
  const fullPath = (): string =>
    args.reduce(resolvePath, scope.folder) + (/[\\/]$/.test(args.at(-1) ?? "") ? path.sep : "");
  const framework = parseFramework(first);
  const order = compareVersions(first, second);
  const ordered = (holds: boolean): Result => (Number.isNaN(order) ? undefined : holds);
  switch (name) {
    case "msbuild::getpathoffileabove":
      return (
        fileAbove(
          scope.disk,
          resolvePath(scope.folder, args[1] ?? scope.property("MSBuildThisFileDirectory")),
          first,
        ) ?? ""
      );
    case "msbuild::getdirectorynameoffileabove":
      return fileAbove(scope.disk, resolvePath(scope.folder, first), second)?.slice(0, -second.length - 1) ?? "";
    case "msbuild::normalizepath":
    case "system.io.path::getfullpath":
      return fullPath();
    case "msbuild::normalizedirectory":
      return withSlash(fullPath());
    case "msbuild::ensuretrailingslash":
      return withSlash(first);
    case "msbuild::valueordefault":
      return first || second;
    case "msbuild::isosplatform":
      return first.toLowerCase() === (scope.property("OS") === "Windows_NT" ? "windows" : "linux");
    case "msbuild::isosunixlike":
      return scope.property("OS") !== "Windows_NT";
    case "msbuild::istargetframeworkcompatible":
      return first === "" ? false : isCompatible(framework, parseFramework(second));
    case "msbuild::gettargetframeworkidentifier":
      return first && framework && identifierOf(framework);
    case "msbuild::gettargetframeworkversion":
      return first && framework?.version;
    case "msbuild::gettargetplatformidentifier":
      return first && framework?.platform;
    case "msbuild::versionequals":
      return ordered(order === 0);
    case "msbuild::versionnotequals":
      return ordered(order !== 0);
    case "msbuild::versiongreaterthan":
      return ordered(order > 0);
    case "msbuild::versiongreaterthanorequals":
      return ordered(order >= 0);
    case "msbuild::versionlessthan":
      return ordered(order < 0);
    case "msbuild::versionlessthanorequals":
      return ordered(order <= 0);
    case "system.io.path::combine":
      return args.reduce((joined, part) => (path.win32.isAbsolute(part) ? part : withSlash(joined) + part), "");
    case "system.io.path::getdirectoryname":
      return first.replace(/[\\/]?[^\\/]*$/, "");
    case "system.io.path::getfilename":
      return first.replace(/^.*[\\/]/, "");
    case "system.io.path::getfilenamewithoutextension":
      return path.win32.parse(first).name;
    case "system.io.file::exists":
    case "system.io.directory::exists":
      return exists(scope, first);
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

export function callOnString(value: string, name: string, args: readonly string[]): Result {
  const [first = "", second = ""] = args;
  const fold = (text: string): string => (/IgnoreCase$/i.test(second) ? text.toLowerCase() : text);
  const isTrimmed = (character: string): boolean =>
    args.length === 0 ? character.trim() === "" : args.join("").includes(character);
  const start = (): number =>
    Math.max(
      0,
      value.split("").findIndex((character) => !isTrimmed(character)),
    );
  const end = (): number => value.split("").findLastIndex((character) => !isTrimmed(character)) + 1;
  switch (name) {
    case "contains":
      return fold(value).includes(fold(first));
    case "startswith":
      return fold(value).startsWith(fold(first));
    case "endswith":
      return fold(value).endsWith(fold(first));
    case "equals":
      return fold(value) === fold(first);
    case "replace":
      return first === "" ? undefined : value.split(first).join(second);
    case "tolower":
    case "tolowerinvariant":
      return value.toLowerCase();
    case "toupper":
    case "toupperinvariant":
      return value.toUpperCase();
    case "trim":
      return value.slice(start(), end());
    case "trimstart":
      return end() === 0 ? "" : value.slice(start());
    case "trimend":
      return value.slice(0, end());
    case "length":
      return String(value.length);
    default:
      return undefined;
  }
}
