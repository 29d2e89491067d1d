import { UsageError } from "../errors.js";
import { memoize } from "./support.js";

export interface Framework {
  /** With no platform, such as `net472` or `net8.0`. */
  moniker: string;
  family: "netframework" | "netstandard" | "netcoreapp";
  /** Such as `4.7.2`. */
  version: string;
  /** Such as `windows`, or empty. */
  platform: string;
  /** Such as `10.0.19041`, or empty. */
  platformVersion: string;
}

const LATEST_LANGUAGE_VERSION = 14;
const LANGUAGE_VERSIONS = [1, 2, 3, 4, 5, 6, 7, 7.1, 7.2, 7.3, 8, 9, 10, 11, 12, 13, LATEST_LANGUAGE_VERSION];

const RELEASES: Readonly<Record<Framework["family"], readonly string[]>> = {
  netframework: "1.0 1.1 2.0 3.0 3.5 4.0 4.0.3 4.5 4.5.1 4.5.2 4.6 4.6.1 4.6.2 4.7 4.7.1 4.7.2 4.8 4.8.1".split(" "),
  netstandard: "1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1".split(" "),
  netcoreapp: "1.0 1.1 2.0 2.1 2.2 3.0 3.1".split(" "),
};

/** From this version on, `netcoreapp` is spelt `net`. */
const FIRST_UNIFIED = 5;
/** .NET 5 came with C# 9, and each release since with the next. */
const LANGUAGE_VERSION_OF_FIRST_UNIFIED = 9;

const MONIKER = /^(netstandard|netcoreapp|net)(\d[\d.]*)(?:-([a-z]+)([\d.]*))?$/;

export const parseFramework = memoize((text: string): Readonly<Framework> | undefined => {
  const [, prefix, digits, platform = "", platformVersion = ""] = MONIKER.exec(text.trim().toLowerCase()) ?? [];
  if (prefix === undefined || digits === undefined) return undefined;
  // With no dot each digit is a part: `net48` is 4.8, and `net11` is .NET Framework 1.1.
  const isDotted = digits.includes(".");
  const [major = "", minor = "0", ...rest] = digits.split(isDotted ? "." : "");
  const version = [major, minor, ...rest].join(".");

  if (prefix !== "netstandard" && Number(major) >= FIRST_UNIFIED) {
    if (version !== `${major}.0`) return undefined;
    return { moniker: `net${version}`, family: "netcoreapp", version, platform, platformVersion };
  }
  const family = prefix === "net" ? "netframework" : (prefix as Framework["family"]);
  if (!RELEASES[family].includes(version)) return undefined;
  const moniker = family === "netframework" ? `net${version.replaceAll(".", "")}` : family + version;
  return { moniker, family, version, platform: "", platformVersion: "" };
});

/** Compares up to four parts, with a missing one as 0. NaN where a part that decides is no number. */
export function compareVersions(left: string, right: string): number {
  const leftParts = partsOf(left);
  const rightParts = partsOf(right);
  for (let index = 0; index < 4; index++) {
    const difference = (leftParts[index] ?? 0) - (rightParts[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

function partsOf(version: string): number[] {
  return version.replace(/^v/i, "").split(".").map(Number);
}

/** Whether this is .NET 5 or later. */
function isUnified(family: Framework["family"], version: string): boolean {
  return family === "netcoreapp" && Number.parseInt(version) >= FIRST_UNIFIED;
}

/** Stands for the version of a family that never implemented a standard. */
const NEVER = "99";

/** The first version of a family that implements each version of .NET Standard. Where none is listed, all do. */
const FIRST_WITH_STANDARD: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  netframework: {
    "1.0": "4.5",
    "1.1": "4.5",
    "1.2": "4.5.1",
    "1.3": "4.6",
    "1.4": "4.6.1",
    "1.5": "4.6.1",
    "1.6": "4.6.1",
    "2.0": "4.6.1",
    "2.1": NEVER,
  },
  netcoreapp: { "2.0": "2.0", "2.1": "3.0" },
};

/** Whether a project for `target` can use a library for `library`. */
export function isCompatible(target: Framework | undefined, library: Framework | undefined): boolean | undefined {
  if (!target || !library) return undefined;
  if (library.platform !== "" && library.platform !== target.platform) return false;
  if (target.family === library.family) return compareVersions(target.version, library.version) >= 0;
  if (library.family !== "netstandard") return false;
  const firstVersion = FIRST_WITH_STANDARD[target.family]?.[library.version] ?? "1.0";
  return compareVersions(target.version, firstVersion) >= 0;
}

export function defaultLanguageVersion({ family, version }: Framework): number {
  const major = Number.parseInt(version);
  if (isUnified(family, version)) {
    return Math.min(LANGUAGE_VERSION_OF_FIRST_UNIFIED + major - FIRST_UNIFIED, LATEST_LANGUAGE_VERSION);
  }
  if (family === "netcoreapp" && major === 3) return 8;
  if (family === "netstandard" && version === "2.1") return 8;
  return 7.3;
}

/** The newest C# that a version of the .NET SDK compiles. */
export function languageVersionOfSdk(sdkVersion: string): number | undefined {
  const [major] = /^\d+(?=\.)/.exec(sdkVersion) ?? [];
  const runtime = parseFramework(`netcoreapp${major}.0`);
  return runtime && defaultLanguageVersion(runtime);
}

/** `latest` is what the compiler in use has, which words such as "latest" and "preview" stand for. */
export function parseLanguageVersion(text: string, latest = LATEST_LANGUAGE_VERSION): number | undefined {
  const name = text.trim().toLowerCase();
  if (/^(latest|latestmajor|preview|default)$/.test(name)) return latest;
  const version = Number(name.replace(/^iso-/, ""));
  // A somewhat higher number is a future version. A far higher one is a slip, such as 73 for 7.3.
  const isFuture =
    Number.isInteger(version) && version > LATEST_LANGUAGE_VERSION && version < 2 * LATEST_LANGUAGE_VERSION;
  if (isFuture) return LATEST_LANGUAGE_VERSION;
  return LANGUAGE_VERSIONS.includes(version) ? version : undefined;
}

/** The `#if` symbols that the SDK defines for a target, such as `NET8_0` and `NET6_0_OR_GREATER`. */
export function frameworkSymbols(framework: Framework): string[] {
  const { family, version } = framework;
  const symbols = [family.toUpperCase()];
  if (isUnified(family, version)) symbols.push("NET");
  symbols.push(symbolOf(family, version));
  for (const release of releasesUpTo(family, version)) {
    if (hasOrGreaterSymbol(family, release)) symbols.push(`${symbolOf(family, release)}_OR_GREATER`);
  }
  return [...symbols, ...platformSymbols(framework)];
}

const WINDOWS_BUILDS = [17763, 18362, 19041, 20348, 22000, 22621, 26100];
const WINDOWS_RELEASES = ["7.0", "8.0", ...WINDOWS_BUILDS.map((build) => `10.0.${build}.0`)];

/** The version of the platform as the SDK spells it. Empty where only an installed workload could tell. */
export function platformVersionOf({ platform, platformVersion }: Framework): string {
  if (platformVersion === "") return platform === "windows" ? "7.0" : "";
  const parts = platformVersion.split(".");
  const length = platform === "windows" && Number(parts[0]) >= 10 ? 4 : 2;
  while (parts.length < length) parts.push("0");
  return parts.join(".");
}

/** Such as `WINDOWS`, `WINDOWS7_0` and `WINDOWS7_0_OR_GREATER`. Only the releases of Windows are known here. */
function platformSymbols(framework: Framework): string[] {
  if (framework.platform === "") return [];
  const name = framework.platform.toUpperCase();
  const version = platformVersionOf(framework);
  if (version === "") return [name];
  const symbolFor = (release: string): string => name + release.replaceAll(".", "_");
  const releases = name === "WINDOWS" ? WINDOWS_RELEASES : [version];
  const included = releases.filter((release) => compareVersions(release, version) <= 0);
  return [name, symbolFor(version), ...included.map((release) => `${symbolFor(release)}_OR_GREATER`)];
}

function symbolOf(family: Framework["family"], release: string): string {
  if (family === "netframework") return `NET${release.replaceAll(".", "")}`;
  const prefix = isUnified(family, release) ? "NET" : family.toUpperCase();
  return prefix + release.replaceAll(".", "_");
}

function releasesUpTo(family: Framework["family"], version: string): string[] {
  const releases = RELEASES[family].filter((release) => compareVersions(release, version) <= 0);
  if (!isUnified(family, version)) return releases;
  for (let major = FIRST_UNIFIED; major <= Number.parseInt(version); major++) releases.push(`${major}.0`);
  return releases;
}

/** The SDK has none for .NET Framework 1.x and 4.0.3. */
function hasOrGreaterSymbol(family: Framework["family"], release: string): boolean {
  return family !== "netframework" || !/^1\.|^4\.0\.3$/.test(release);
}

/** What `--framework` and `--lang-version` say. */
export interface Assumptions {
  frameworks: readonly Framework[];
  languageVersion: number | undefined;
}

export function parseAssumptions(options: { frameworks?: readonly string[]; languageVersion?: string }): Assumptions {
  const { frameworks = [], languageVersion } = options;
  const names = frameworks.flatMap((list) => list.split(/[,;]/)).map((name) => name.trim());
  return {
    frameworks: names.filter((name) => name !== "").map(requireFramework),
    languageVersion: languageVersion === undefined ? undefined : requireLanguageVersion(languageVersion),
  };
}

function requireFramework(name: string): Framework {
  // Nobody who types `net10` means .NET Framework 1.0.
  const framework = parseFramework(name.replace(/^net1\d(?=-|$)/i, "$&.0"));
  if (framework) return framework;
  throw new UsageError(
    `--framework: "${name}" is not a target framework.`,
    "Use a moniker such as net48, netstandard2.0 or net8.0.",
  );
}

function requireLanguageVersion(name: string): number {
  const version = parseLanguageVersion(name);
  if (version !== undefined) return version;
  throw new UsageError(`--lang-version: "${name}" is not a C# version.`, "Use a version such as 7.3, 12 or latest.");
}
