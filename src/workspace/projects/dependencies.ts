import path from "node:path";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { lazy, memoize, unique } from "../support.js";
import type { Project } from "../types.js";
import { hintedAssemblies, notifyMissing } from "./assemblies.js";
import { GLOBAL_ALIAS, type Notify, type ProjectData } from "./data.js";
import { isTool } from "./packages.js";
import { type RestoredPackage, restoredPackages } from "./restore.js";

/** What is known of a project only once the assemblies and packages that it names have been looked for. */
export type Dependencies = Pick<
  Project,
  "assemblies" | "assembliesBehind" | "missingReferences" | "mayHaveGenerators" | "frameworkParts"
>;

/** `common` gives the assemblies that every project sees. Nothing is read until it is asked for. */
export function dependenciesOf(
  disk: FileSystem,
  project: ProjectData,
  common: () => readonly string[],
  notify: Notify,
): Dependencies {
  const restored = lazy(() => restoredPackages(disk, project, notify));
  const unrestored = lazy(() => {
    const ids = new Set(restored().map(({ id }) => id.toLowerCase()));
    return project.packageReferences.filter(({ id }) => !ids.has(id.toLowerCase()));
  });
  const missingPackages = lazy(() => {
    const absent = unrestored().filter(({ addsTypes }) => addsTypes);
    const incomplete = restored().filter(({ missing }) => missing.length > 0);
    return [...absent, ...incomplete].map(({ id }) => id);
  });
  const missingHints = lazy(() => project.hintPaths.filter((hint) => !findIgnoringCase(disk, hint)));

  const assembliesBehind = memoize((alias: string): string[] => {
    const hasAlias = (key: string): boolean => (project.aliases.get(key) ?? [GLOBAL_ALIAS]).includes(alias);
    const missing = restored().flatMap((each) => each.missing);
    notifyMissing(project.assetsFile ?? "", missing, notify);
    const packages = restored().filter(({ id }) => hasAlias(id.toLowerCase()));
    const hinted = [...hintedAssemblies(disk, project, notify)].filter(([hint]) => hasAlias(hint));
    return unique([
      ...packages.flatMap(({ assemblies }) => assemblies),
      ...hinted.map(([, assembly]) => assembly),
      ...(alias === GLOBAL_ALIAS ? common() : []),
    ]);
  });

  return {
    assemblies: () => assembliesBehind(GLOBAL_ALIAS),
    assembliesBehind,
    missingReferences: lazy(() => [...missingPackages(), ...missingHints().map((hint) => path.parse(hint).name)]),
    mayHaveGenerators: lazy(() => {
      const candidates = [...unrestored(), ...restored().filter(({ hasAnalyzers }) => hasAnalyzers)];
      return project.hasOwnAnalyzers || candidates.some(({ id }) => !isTool(id));
    }),
    frameworkParts: lazy(() => {
      const hasUnreadPackages = missingPackages().length > 0 || hasPackagesOfLaterTargets(restored());
      const fromUnread = hasUnreadPackages ? project.partsFromPackages : [];
      if (!project.namedParts || !fromUnread) return undefined;
      const fromRestored = restored().flatMap(({ frameworkParts }) => frameworkParts);
      return new Set([...project.namedParts, ...fromRestored, ...fromUnread]);
    }),
  };
}

/** Only the assemblies of the first target's packages are read. */
function hasPackagesOfLaterTargets(packages: readonly RestoredPackage[]): boolean {
  const ofFirst = new Set(packages.filter(({ isOfFirstTarget }) => isOfFirstTarget).map(({ id }) => id));
  return packages.some(({ id }) => !ofFirst.has(id) && !isTool(id));
}
