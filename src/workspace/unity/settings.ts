// What a version of Unity compiles with, from its manual's pages on the C# compiler and on .NET profiles.
import path from "node:path";
import { type FileSystem, readText } from "../file-system.js";
import { compareVersions } from "../frameworks.js";
import { readJsonObject } from "../json.js";
import { fileAbove } from "../msbuild/functions.js";
import { unique } from "../support.js";
import { VERSION_FILE } from "./layout.js";

export interface UnityTarget {
  frameworks: readonly string[];
  languageVersion: number;
  defines: readonly string[];
}

/** The first version of Unity with each version of C#, newest first. */
const LANGUAGE_VERSIONS = [
  { since: "2021.2", languageVersion: 9 },
  { since: "2020.2", languageVersion: 8 },
  { since: "2018.3", languageVersion: 7.3 },
  { since: "2017.1", languageVersion: 6 },
];
const LANGUAGE_VERSION_OF_OLD_RUNTIME = 4;

/** Values of `apiCompatibilityLevel`. Those below these two are .NET 2.0 and its subset. */
const NET_FRAMEWORK_LEVEL = "3";
const NET_STANDARD_LEVEL = "6";

/** The target of the Unity project in a folder, or undefined if its version cannot be read. */
export function targetOfProject(disk: FileSystem, folder: string): UnityTarget | undefined {
  const version = /^m_EditorVersion:\s*(\d+\.\d+)/m.exec(readText(disk, path.join(folder, VERSION_FILE)))?.[1];
  if (version === undefined) return undefined;
  return targetOf(version, readText(disk, path.join(folder, "ProjectSettings/ProjectSettings.asset")));
}

/** A package outside any project must work in the oldest version that its `package.json` allows. */
export function targetOfPackage(disk: FileSystem, folder: string): UnityTarget | undefined {
  const manifest = fileAbove(disk, folder, "package.json");
  const version = manifest && readJsonObject(disk, manifest)?.["unity"];
  return typeof version === "string" && /^\d+\.\d+$/.test(version) ? targetOf(version, "") : undefined;
}

function targetOf(version: string, playerSettings: string): UnityTarget {
  const defines = ["UNITY_EDITOR", "DEBUG", "TRACE", ...versionSymbols(version)];
  const language = LANGUAGE_VERSIONS.find(({ since }) => compareVersions(version, since) >= 0);
  if (!language || usesOldRuntime(version, playerSettings)) {
    return { frameworks: ["net35"], languageVersion: LANGUAGE_VERSION_OF_OLD_RUNTIME, defines };
  }
  const frameworks = unique(apiLevelsIn(playerSettings).map((level) => frameworkOf(level, version)));
  return { frameworks, languageVersion: language.languageVersion, defines };
}

/** The .NET 3.5 runtime was the default until 2018.3, and could be chosen until 2019.2. */
function usesOldRuntime(version: string, playerSettings: string): boolean {
  const chosen = /^\s*scriptingRuntimeVersion: (\d)/m.exec(playerSettings)?.[1];
  if (chosen === undefined) return compareVersions(version, "2018.3") < 0;
  return chosen === "0" && compareVersions(version, "2019.2") < 0;
}

/** The project's level, and those that single platforms have in its place. */
function apiLevelsIn(playerSettings: string): string[] {
  const general = /^\s*apiCompatibilityLevel: (\d+)/m.exec(playerSettings)?.[1] ?? NET_STANDARD_LEVEL;
  const table = /apiCompatibilityLevelPerPlatform:((?:\r?\n {4}.*)*)/.exec(playerSettings)?.[1] ?? "";
  return [general, ...(table.match(/(?<=: )\d+/g) ?? [])];
}

function frameworkOf(level: string, version: string): string {
  const hasNewerApis = compareVersions(version, "2021.2") >= 0;
  if (level === NET_STANDARD_LEVEL) return hasNewerApis ? "netstandard2.1" : "netstandard2.0";
  if (level !== NET_FRAMEWORK_LEVEL) return "net35";
  return hasNewerApis ? "net48" : "net46";
}

/** Such as `UNITY_2022_3` and `UNITY_2019_1_OR_NEWER`. */
function versionSymbols(version: string): string[] {
  const majors = ["5", "2017", "2018", "2019", "2020", "2021", "2022", "2023", "6000"];
  const releases = majors.flatMap((major) => [0, 1, 2, 3, 4].map((minor) => `${major}.${minor}`));
  const included = releases.filter((release) => compareVersions(release, version) <= 0);
  const names = [version.replace(/\..*/, ""), version, ...included.map((release) => `${release}_OR_NEWER`)];
  return names.map((name) => `UNITY_${name.replace(".", "_")}`);
}
