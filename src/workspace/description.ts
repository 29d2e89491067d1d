import { compareText } from "../collections.js";
import { editorConfigSettings, type Settings } from "./editorconfig.js";
import type { FileSystem } from "./file-system.js";
import { whyGenerated } from "./generated.js";
import { hintedAssemblies, namedAssemblies } from "./projects/assemblies.js";
import type { Notify, ProjectData } from "./projects/data.js";
import { dependenciesOf } from "./projects/dependencies.js";
import { linkProjects, ownersByFile } from "./projects/link.js";
import { ruleSeverities } from "./rule-severities.js";
import { type StagedState, unstagedCode } from "./staged.js";
import { isProjectFile, lazy, memoize, relativePath } from "./support.js";
import { type Codec, findCodec, UTF8 } from "./text/codecs.js";
import { textStore } from "./text/store.js";
import type { LeftFile, Workspace } from "./types.js";

/** All that discovery found, as data that `structuredClone` can copy. */
export interface WorkspaceDescription {
  cwd: string;
  root: string;
  encoding: string | undefined;
  references: readonly string[];
  projects: readonly ProjectData[];
  /** The sorted C# files among the given paths that are not excluded. Some may yet prove to be generated. */
  selected: readonly string[];
  /** Likewise, the XAML and resource files. */
  selectedMarkup: readonly string[];
  otherFiles: readonly string[];
  leftOut: readonly LeftFile[];
  unseen: readonly LeftFile[];
  notices: readonly string[];
  /** The contents of a workspace that is not on disk. */
  memory?: ReadonlyMap<string, string>;
  /** For a workspace of git's index, how that differs from the disk. */
  staged?: StagedState | undefined;
}

export function noticeCollector(cwd: string, notices: Set<string>): Notify {
  return (file, problem) => {
    notices.add(`${relativePath(cwd, file)}: ${problem}`);
  };
}

/** The workspace that a description stands for. No file is read until something about it is asked. */
export function workspaceFrom(description: WorkspaceDescription, disk: FileSystem): Workspace {
  const notices = new Set(description.notices);
  const notify = noticeCollector(description.cwd, notices);
  const settings = editorConfigSettings(disk);
  const files = { ...settings, ...textStore(disk, (file) => statedCodecOf(file, description, settings)) };

  const commonAssemblies = lazy(() => namedAssemblies(disk, description.references, notify));
  const projects = linkProjects(description.projects, (data) => dependenciesOf(disk, data, commonAssemblies, notify));
  const owners = lazy(() => ownersByFile(projects));

  const selected = new Set(description.selected);
  const generatedReason = memoize((file: string) => whyGenerated(file, files));
  const isTarget = (file: string): boolean => selected.has(file) && generatedReason(file) === undefined;
  const targets = lazy(() => description.selected.filter(isTarget));
  const leftOut = lazy(() => leftOutFiles(description, generatedReason));

  // Looking for an assembly raises the notice if it is missing. This looks for all of them, so that the notices do not
  // depend on which thread happened to need one.
  const noteMissingAssemblies = lazy(() => {
    commonAssemblies();
    for (const project of description.projects) {
      if (project.files.some((file) => selected.has(file))) hintedAssemblies(disk, project, notify);
    }
  });

  return {
    ...files,
    root: description.root,
    unseen: description.unseen,
    unstaged: description.staged && unstagedCode(description.staged),
    projects,
    severityOfRule: ruleSeverities(disk, description.projects, settings),
    projectsOf: (file) => owners().get(file) ?? [],
    isEditable(file) {
      if (!isProjectFile(file)) return isTarget(file);
      return projects.some((project) => project.path === file && project.files.some(isTarget));
    },
    isAmongPaths: (file) => selected.has(file) || description.selectedMarkup.includes(file),
    otherFiles: (extensions) => withExtensions(description.otherFiles, extensions),
    get targets() {
      return targets();
    },
    get leftOut() {
      return leftOut();
    },
    get notices() {
      noteMissingAssemblies();
      return [...notices];
    },
  };
}

/** The encoding that `--encoding` or `.editorconfig` gives a file. */
function statedCodecOf(file: string, { encoding }: WorkspaceDescription, settings: Settings): Codec | undefined {
  if (encoding !== undefined) return findCodec(encoding);
  const { charset } = settings.settingsFor(file);
  if (charset === undefined) return undefined;
  const codec = findCodec(charset);
  // Project templates say `charset = utf-8` whatever the old files are in, so that is no evidence.
  return codec === UTF8 ? undefined : codec;
}

function leftOutFiles(
  { leftOut, selected }: WorkspaceDescription,
  generatedReason: (file: string) => string | undefined,
): LeftFile[] {
  const files = [...leftOut];
  for (const path of selected) {
    const reason = generatedReason(path);
    if (reason !== undefined) files.push({ path, reason });
  }
  return files.sort((left, right) => compareText(left.path, right.path));
}

/** Case is ignored, and the dot before an extension is optional. */
function withExtensions(files: readonly string[], extensions: readonly string[]): string[] {
  const endings = extensions.map((extension) => extension.toLowerCase().replace(/^\.?/, "."));
  const hasEnding = (file: string): boolean => endings.some((ending) => file.toLowerCase().endsWith(ending));
  return files.filter(hasEnding).sort();
}
