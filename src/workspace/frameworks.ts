import { UsageError } from "../errors.js";

export interface Framework {
  /** With no platform, such as `net472` or `net8.0`. */
  moniker: string;
  family: "netframework" | "netstandard" | "netcoreapp";
  /** Such as `4.7.2`. */
  version: string;
  /** Such as `windows`, or empty. */
  platform: string;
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

export function parseFramework(text: string): Framework | undefined {
  const [, prefix, digits, platform = ""] =
    /^(netstandard|netcoreapp|net)(\d[\d.]*)(?:-([a-z]+)[\d.]*)?$/.exec(text.trim().toLowerCase()) ?? [];
  if (prefix === undefined || digits === undefined) return undefined;
  // `net48` is 4.8, but nobody who writes `net10` means 1.0.
  const isDotted = digits.includes(".") || (prefix === "net" && /^1\d$/.test(digits));
  const [major = "", minor = "0", ...rest] = isDotted ? digits.split(".") : digits;
  const version = [major, minor, ...rest].join(".");
  if (prefix !== "netstandard" && Number(major) >= FIRST_UNIFIED) {
    return version === `${major}.0` ? { moniker: `net${version}`, family: "netcoreapp", version, platform } : undefined;
  }
  const family = prefix === "net" ? "netframework" : (prefix as Framework["family"]);
  const moniker = prefix + (prefix === "net" ? version.replaceAll(".", "") : version);
  return RELEASES[family].includes(version) ? { moniker, family, version, platform: "" } : undefined;
}

export function compareVersions(left: string, right: string): number {
  const [leftParts = [], rightParts = []] = [left, right].map((version) =>
    version.replace(/^v/i, "").split(".").map(Number),
  );
  return (
    [0, 1, 2, 3]
      .map((index) => (leftParts[index] ?? 0) - (rightParts[index] ?? 0))
      .find((difference) => difference !== 0) ?? 0
  );
}

/** The first version of each family that implements .NET Standard 1.x, 2.0 and 2.1. */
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
    "2.1": "99",
  },
  netcoreapp: { "2.0": "2.0", "2.1": "3.0" },
};

/** Whether a project for `target` can use a library for `library`. */
export function isCompatible(target: Framework | undefined, library: Framework | undefined): boolean | undefined {
  if (!target || !library) return undefined;
  if (library.platform !== "" && library.platform !== target.platform) return false;
  if (target.family === library.family) return compareVersions(target.version, library.version) >= 0;
  return (
    library.family === "netstandard" &&
    compareVersions(target.version, FIRST_WITH_STANDARD[target.family]?.[library.version] ?? "1.0") >= 0
  );
}

export function defaultLanguageVersion({ family, version }: Framework): number {
  const major = Number.parseInt(version);
  if (family === "netcoreapp" && major >= FIRST_UNIFIED) return Math.min(major + 4, LATEST_LANGUAGE_VERSION);
  return (family === "netcoreapp" && major === 3) || (family === "netstandard" && version === "2.1") ? 8 : 7.3;
}

export function parseLanguageVersion(text: string): number | undefined {
  const name = text.trim().toLowerCase();
  if (/^(latest|latestmajor|preview|default)$/.test(name)) return LATEST_LANGUAGE_VERSION;
  const version = Number(name.replace(/^iso-/, ""));
  if (Number.isInteger(version) && version > LATEST_LANGUAGE_VERSION && version < 2 * LATEST_LANGUAGE_VERSION)
    return LATEST_LANGUAGE_VERSION;
  return LANGUAGE_VERSIONS.includes(version) ? version : undefined;
}

/** The `#if` symbols that the SDK defines for a target, such as `NET8_0` and `NET6_0_OR_GREATER`. */
export function frameworkSymbols({ family, version, platform }: Framework): string[] {
  const major = Number.parseInt(version);
  const isUnified = (release: string): boolean => family === "netcoreapp" && Number.parseInt(release) >= FIRST_UNIFIED;
  const symbolOf = (release: string): string =>
    family === "netframework"
      ? `NET${release.replaceAll(".", "")}`
      : `${isUnified(release) ? "NET" : family.toUpperCase()}${release.replaceAll(".", "_")}`;
  const unified = isUnified(version)
    ? Array.from({ length: major - FIRST_UNIFIED + 1 }, (_, index) => `${FIRST_UNIFIED + index}.0`)
    : [];
  const earlier = [...RELEASES[family], ...unified].filter((release) => compareVersions(release, version) <= 0);
  const targetable = earlier.filter((release) => family !== "netframework" || !/^1\.|^4\.0\.3$/.test(release));
  return [
    family.toUpperCase(),
    ...(isUnified(version) ? ["NET"] : []),
    symbolOf(version),
    ...targetable.map((release) => `${symbolOf(release)}_OR_GREATER`),
    ...(platform === "" ? [] : [platform.toUpperCase()]),
  ];
}

/** What `--framework` and `--lang-version` say. */
export interface Assumptions {
  frameworks: readonly Framework[];
  languageVersion: number | undefined;
}

export function parseAssumptions(options: { frameworks?: readonly string[]; languageVersion?: string }): Assumptions {
  const frameworks = (options.frameworks ?? [])
    .flatMap((list) => list.split(/[,;]/))
    .map((name) => {
      const framework = parseFramework(name);
      if (framework) return framework;
      throw new UsageError(
        `--framework: "${name}" is not a target framework.`,
        "Use a moniker such as net48, netstandard2.0 or net8.0.",
      );
    });
  const languageVersion =
    options.languageVersion === undefined ? undefined : parseLanguageVersion(options.languageVersion);
  if (options.languageVersion !== undefined && languageVersion === undefined) {
    throw new UsageError(
      `--lang-version: "${options.languageVersion}" is not a C# version.`,
      "Use a version such as 7.3, 12 or latest.",
    );
  }
  return { frameworks, languageVersion };
}
