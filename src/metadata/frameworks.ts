import { obtain } from "../collections.js";
import { compareVersions, type Framework, parseFramework } from "../workspace/frameworks.js";
import type { Availability } from "./types.js";

/** The catalog's versions, oldest first in each family. A version's bit is its index, so a change needs a rebuild. */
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

interface CataloguedVersion {
  readonly version: string;
  readonly bit: Availability;
}

export function bitOf(framework: CataloguedFramework): Availability {
  return 1 << CATALOGUED_FRAMEWORKS.indexOf(framework);
}

/** The bit that a type or member must have for a fix to use it: that of the newest version that the target includes. */
export function availabilityOf(moniker: string): Availability {
  const target = parseFramework(moniker);
  if (!target) return UNCATALOGUED;
  const included = versionsOf(target.family).findLast(({ version }) => compareVersions(version, target.version) <= 0);
  if (included) return included.bit;
  // A .NET Core older than any in the catalog still has all of the .NET Standard that it implements.
  if (target.family !== "netcoreapp") return UNCATALOGUED;
  if (compareVersions(target.version, "3.0") >= 0) return bitOf("netstandard2.1");
  if (compareVersions(target.version, "2.0") >= 0) return bitOf("netstandard2.0");
  return UNCATALOGUED;
}

/** The bits of all that code for a target may refer to. For a target between two catalogued versions, that is both. */
export function visibilityOf(moniker: string): Availability {
  const target = parseFramework(moniker);
  if (!target) return UNCATALOGUED | bitOf("netstandard2.1");
  const including = versionsOf(target.family).find(({ version }) => compareVersions(version, target.version) >= 0);
  return availabilityOf(moniker) | (including?.bit ?? 0);
}

const versionsByFamily = new Map<Framework["family"], CataloguedVersion[]>();

/** The catalogued versions of one family, oldest first. */
function versionsOf(family: Framework["family"]): readonly CataloguedVersion[] {
  return obtain(versionsByFamily, family, () =>
    CATALOGUED_FRAMEWORKS.flatMap((moniker) => {
      const framework = parseFramework(moniker);
      return framework?.family === family ? { version: framework.version, bit: bitOf(moniker) } : [];
    }),
  );
}
