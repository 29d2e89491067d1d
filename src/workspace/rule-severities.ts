// The severity that a build gives an analyzer's rule, by `NoWarn`, `.editorconfig` and global configuration files.
import path from "node:path";
import { addTo } from "../collections.js";
import { parseConfig, type Settings } from "./editorconfig.js";
import { type FileSystem, readText } from "./file-system.js";
import type { ProjectData } from "./projects/data.js";
import { childOf, lazy, memoize, unique } from "./support.js";
import type { Workspace } from "./types.js";

type Values = ReadonlyMap<string, string>;

interface GlobalConfig {
  level: number;
  values: Values;
}

const GLOBAL_CONFIG = ".globalconfig";
/** Of a file with that name. Any other has level 0 unless it says. */
const LEVEL_OF_GLOBAL_CONFIG = 100;

/** The categories of the SDK's rules, by how their ids start. */
const CATEGORIES = [
  { prefix: "CA10", category: "design" },
  { prefix: "CA17", category: "naming" },
  { prefix: "CA18", category: "performance" },
  { prefix: "CA22", category: "usage" },
  { prefix: "IDE", category: "style" },
];

export function ruleSeverities(
  disk: FileSystem,
  projects: readonly ProjectData[],
  settings: Settings,
): Workspace["severityOfRule"] {
  const owners = lazy(() => {
    const byFile = new Map<string, ProjectData[]>();
    for (const project of projects) {
      for (const file of project.files) addTo(byFile, file, project);
    }
    return byFile;
  });
  const readConfig = memoize((file: string) => readGlobalConfig(disk, file));
  const valuesOf = (files: readonly string[]): Values => merge(unique(files).flatMap((file) => readConfig(file) ?? []));

  const configsOver = memoize((folder: string): readonly string[] => {
    const parent = path.dirname(folder);
    const outer = parent === folder ? [] : configsOver(parent);
    return disk.list(folder).has(GLOBAL_CONFIG) ? [...outer, childOf(folder, GLOBAL_CONFIG)] : outer;
  });
  const valuesInFolder = memoize((folder: string) => valuesOf(configsOver(folder)));
  // A file above any one source applies to the whole project.
  const valuesInProject = memoize(({ files, analyzerConfigs, findsGlobalConfigs }: ProjectData) => {
    const folders = findsGlobalConfigs ? unique(files.map((file) => path.dirname(file))) : [];
    return valuesOf([...folders.flatMap(configsOver), ...analyzerConfigs]);
  });

  return (file, ruleId) => {
    const keys = keysFor(ruleId);
    const local = settings.settingsFor(file);
    const severities = (owners().get(file) ?? []).map((project) => {
      if (project.noWarn.includes(ruleId.toUpperCase())) return "none";
      const global = project.path === undefined ? valuesInFolder(path.dirname(file)) : valuesInProject(project);
      const values = keys.map((key) => local[key] ?? global.get(key));
      return values.find((value) => value !== undefined)?.toLowerCase();
    });
    return severities.every((severity) => severity === "none")
      ? severities[0]
      : severities.find((each) => each !== "none");
  };
}

/** The keys that can set a rule's severity, the most specific first. */
const keysFor = memoize((ruleId: string): string[] => {
  const categories = CATEGORIES.filter(({ prefix }) => ruleId.toUpperCase().startsWith(prefix));
  const ownKey = `dotnet_diagnostic.${ruleId.toLowerCase()}.severity`;
  // A key for all analyzers says nothing of one from a package that the project may never have had.
  if (!/^(?:CA|IDE)\d/i.test(ruleId)) return [ownKey];
  return [
    ownKey,
    ...categories.map(({ category }) => `dotnet_analyzer_diagnostic.category-${category}.severity`),
    "dotnet_analyzer_diagnostic.severity",
  ];
});

/** Undefined for a file that is not global. */
function readGlobalConfig(disk: FileSystem, file: string): GlobalConfig | undefined {
  const { preamble } = parseConfig(file, readText(disk, file));
  const values = new Map([...preamble].map(([key, { value }]) => [key, value]));
  const hasGlobalName = path.basename(file) === GLOBAL_CONFIG;
  if (!hasGlobalName && values.get("is_global")?.toLowerCase() !== "true") return undefined;
  const level = Number.parseInt(values.get("global_level") ?? "");
  if (!Number.isNaN(level)) return { level, values };
  return { level: hasGlobalName ? LEVEL_OF_GLOBAL_CONFIG : 0, values };
}

/** The highest level wins. Where files of that level disagree, the compiler drops the key. */
function merge(configs: readonly GlobalConfig[]): Values {
  const merged = new Map<string, string>();
  for (const key of unique(configs.flatMap(({ values }) => [...values.keys()]))) {
    const setters = configs.filter(({ values }) => values.has(key));
    const level = Math.max(...setters.map((config) => config.level));
    const [value, ...others] = unique(
      setters.filter((config) => config.level === level).map(({ values }) => values.get(key)),
    );
    if (value !== undefined && others.length === 0) merged.set(key, value);
  }
  return merged;
}
