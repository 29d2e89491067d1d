import path from "node:path";
import { editorConfigSettings } from "./editorconfig.js";
import type { FileSystem } from "./file-system.js";
import { whyGenerated } from "./generated.js";
import { hintedAssemblies, namedAssemblies, packageAssemblies } from "./projects/assemblies.js";
import type { Notify, ProjectData } from "./projects/data.js";
import { isProjectFile, isWithin, lazy, memoize, relativePath } from "./support.js";
import { type Codec, findCodec, UTF8 } from "./text/codecs.js";
import { textStore } from "./text/store.js";
import type { LeftFile, Project, Workspace } from "./types.js";

/** All that discovery found, as data that `structuredClone` can copy. */
export interface WorkspaceDescription {
  cwd: string;
  root: string;
  encoding: string | undefined;
  references: readonly string[];
  projects: readonly ProjectData[];
  /** The sorted C# files among the given paths that are not excluded. Some may yet prove to be generated. */
  selected: readonly string[];
  otherFiles: readonly string[];
  leftOut: readonly LeftFile[];
  notices: readonly string[];
  /** The contents of a workspace that is not on disk. */
  memory?: ReadonlyMap<string, string>;
}

export function noticeCollector(cwd: string, notices: Set<string>): Notify {
  return (file, problem) => void notices.add(`${relativePath(cwd, file)}: ${problem}`);
}

/** Brings a description to life. No file is read until something about it is asked. */
export function workspaceFrom(description: WorkspaceDescription, disk: FileSystem): Workspace {
  const notices = new Set(description.notices);
  const notify = noticeCollector(description.cwd, notices);
  const settings = editorConfigSettings(disk);
  const statedCodecOf = (file: string): Codec | undefined => {
    if (description.encoding !== undefined) return findCodec(description.encoding);
    // Templates say `charset = utf-8` whatever the old files are in, so that is no evidence.
    const { charset } = settings.settingsFor(file);
    const codec = charset === undefined ? undefined : findCodec(charset);
    return codec === UTF8 ? undefined : codec;
  };
  const files = { ...settings, ...textStore(disk, statedCodecOf) };

  const named = lazy(() => namedAssemblies(disk, description.references, notify));
  const projects = linkProjects(description.projects, (data) => [
    ...new Set([...packageAssemblies(disk, data, notify), ...hintedAssemblies(disk, data, notify), ...named()]),
  ]);
  const owners = lazy(() => ownersByFile(projects));

  const selected = new Set(description.selected);
  const generatedReason = memoize((file: string) => whyGenerated(file, files));
  const isTarget = (file: string): boolean => selected.has(file) && generatedReason(file) === undefined;
  const targets = lazy(() => description.selected.filter(isTarget));
  const leftOut = lazy(() => {
    const generated = description.selected.flatMap((file) => {
      const reason = generatedReason(file);
      return reason === undefined ? [] : [{ path: file, reason }];
    });
    return [...description.leftOut, ...generated].sort((left, right) => (left.path < right.path ? -1 : 1));
  });
  // Checked here, so that the notices do not depend on which thread happened to need an assembly.
  const checkReferences = lazy(() => {
    named();
    for (const data of description.projects)
      if (data.files.some((file) => selected.has(file))) hintedAssemblies(disk, data, notify);
  });

  return {
    ...files,
    root: description.root,
    projects,
    projectsOf: (file) => owners().get(file) ?? [],
    isEditable: (file) =>
      isProjectFile(file)
        ? projects.some((project) => project.path === file && project.files.some(isTarget))
        : isTarget(file),
    otherFiles(extensions) {
      const endings = extensions.map((extension) => extension.toLowerCase().replace(/^\.?/, "."));
      return description.otherFiles
        .filter((file) => endings.some((ending) => file.toLowerCase().endsWith(ending)))
        .sort();
    },
    get targets() {
      return targets();
    },
    get leftOut() {
      return leftOut();
    },
    get notices() {
      checkReferences();
      return [...notices];
    },
  };
}

function linkProjects(all: readonly ProjectData[], assembliesOf: (data: ProjectData) => readonly string[]): Project[] {
  const projects = all.map((data) => ({
    ...data,
    references: [] as Project[],
    assemblies: lazy(() => assembliesOf(data)),
  }));
  const byPath = new Map(projects.map((project) => [project.path, project]));
  for (const data of all)
    byPath.get(data.path)?.references.push(...data.references.flatMap((file) => byPath.get(file) ?? []));
  return projects;
}

/** The project whose folder is nearest above a file comes first, before those that only link to it. */
function ownersByFile(projects: readonly Project[]): Map<string, Project[]> {
  const owners = new Map<string, Project[]>();
  for (const project of projects) {
    for (const file of project.files) owners.set(file, [...(owners.get(file) ?? []), project]);
  }
  for (const [file, sharers] of owners) {
    const nearness = (project: Project): number => {
      const folder = path.dirname(project.path ?? file);
      return isWithin(folder, file) ? folder.length : 0;
    };
    if (sharers.length > 1) sharers.sort((left, right) => nearness(right) - nearness(left));
  }
  return owners;
}
