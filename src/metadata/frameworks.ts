import type { Availability } from "./types.js";

/** The catalog's versions, oldest first within each family. A version's bit is its place here, so a change needs a rebuild. */
export const CATALOGUED_FRAMEWORKS = [
  "net20",
  "net35",
  "net40",
  "net45",
  "net452",
  "net461",
  "net462",
  "net471",
  "net472",
  "net48",
  "net481",
  "netstandard2.0",
  "netstandard2.1",
  "netcoreapp3.1",
  "net5.0",
  "net6.0",
  "net7.0",
  "net8.0",
  "net9.0",
  "net10.0",
] as const;

export type CataloguedFramework = (typeof CATALOGUED_FRAMEWORKS)[number];

/** Stands for a target that no catalogued version is a subset of. Nothing in the catalog has this bit. */
const UNCATALOGUED: Availability = 1 << 29;

interface Moniker {
  family: "framework" | "standard" | "core";
  /** 4.7.2 is 40702. */
  version: number;
}

export function bitOf(framework: CataloguedFramework): Availability {
  return 1 << CATALOGUED_FRAMEWORKS.indexOf(framework);
}

/** The one bit that a type or member must have for a fix to rely on it: the newest catalogued version that the target includes. */
export function availabilityOf(framework: string): Availability {
  const target = parseMoniker(framework);
  if (!target) return UNCATALOGUED;
  const included = familyOf(target).findLast(({ version }) => version <= target.version);
  if (included) return included.bit;
  if (target.family !== "core" || target.version < 20000) return UNCATALOGUED;
  return bitOf(target.version < 30000 ? "netstandard2.0" : "netstandard2.1");
}

/** The bits of everything that code for the target may be naming: `availabilityOf`, and the next version if it falls between two. */
export function visibilityOf(framework: string): Availability {
  const target = parseMoniker(framework);
  const including = target
    ? familyOf(target).find(({ version }) => version >= target.version)?.bit
    : bitOf("netstandard2.1");
  return availabilityOf(framework) | (including ?? 0);
}

const CATALOGUED = CATALOGUED_FRAMEWORKS.map((name) => ({ ...parseMoniker(name)!, bit: bitOf(name) }));

function familyOf(target: Moniker): typeof CATALOGUED {
  return CATALOGUED.filter(({ family }) => family === target.family);
}

function parseMoniker(framework: string): Moniker | undefined {
  const [, prefix, digits] =
    /^(netstandard|netcoreapp|net)(\d+(?:\.\d+)*)(?:-|$)/.exec(framework.trim().toLowerCase()) ?? [];
  if (!digits) return undefined;
  const [major = 0, minor = 0, patch = 0] = digits.split(digits.includes(".") ? "." : "").map(Number);
  const family = prefix === "netstandard" ? "standard" : prefix === "netcoreapp" || major >= 5 ? "core" : "framework";
  return { family, version: major * 10000 + minor * 100 + patch };
}
