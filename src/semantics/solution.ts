import { obtain } from "../collections.js";
import { openAssemblies } from "../metadata/assemblies.js";
import { Clue } from "../metadata/clues.js";
import { isRazorFile } from "../paths.js";
import type { Defines } from "../syntax/conditions.js";
import { SourceFile } from "../syntax/source-file.js";
import type { View } from "../syntax/view.js";
import type { Project, SourceSet } from "../workspace/types.js";
import { ClueDictionary } from "./clues/dictionary.js";
import { findMarks } from "./clues/marker.js";
import type { Marks } from "./clues/marks.js";
import { hashOf, mentions } from "./clues/words.js";
import { Compilation } from "./compilation.js";
import { ProjectIndex } from "./declared/project-index.js";
import { ImportedLibrary } from "./imported/library.js";
import type { ReachedLimit } from "./limits.js";
import { FileScopes } from "./lookup/imports.js";
import { forgetLocals } from "./lookup/locals.js";
import { hasHiddenClues } from "./razor/clues.js";
import { componentNameOf, isComponentPath } from "./razor/placement.js";
import { RazorSources } from "./razor/sources.js";

/** What stays the same from one pass over the files to the next. */
interface Shared {
  readonly libraries: Map<Project, ImportedLibrary | undefined>;
  /** By the paths of their assemblies. */
  readonly aliasedLibraries: Map<string, ImportedLibrary>;
  readonly notices: Set<string>;
  readonly reachedLimits: ReachedLimit[];
  readonly keepsClues: boolean;
  clues?: ClueDictionary;
}

/** All the code that a run can see. Files are read, and projects indexed, when a question leads to them. */
export class Solution {
  private readonly indexes = new Map<Project, ProjectIndex>();
  /** By `#if` symbols, sorted and joined, and then by project. */
  private readonly compilations = new Map<string, Map<Project, Compilation>>();
  private readonly filesByProject = new Map<Project, readonly SourceFile[]>();
  private readonly scopes = new Map<View, Map<Compilation, FileScopes>>();
  private marks: WeakMap<View, Marks | undefined> | undefined;
  private razorSources: RazorSources | undefined;

  private constructor(
    readonly sources: SourceSet,
    /** Texts that stand in for those of the sources, or that are new. */
    private readonly texts: ReadonlyMap<string, string>,
    private readonly files: Map<string, SourceFile | undefined>,
    private readonly shared: Shared,
    private readonly openFile?: (path: string, text: string) => SourceFile | undefined,
  ) {}

  /** Keeping clues takes a scan of every file, which pays once more than a few of them are analysed. */
  static of(sources: SourceSet, { keepsClues = false } = {}): Solution {
    const shared: Shared = {
      libraries: new Map(),
      aliasedLibraries: new Map(),
      notices: new Set(),
      reachedLimits: [],
      keepsClues,
    };
    return new Solution(sources, new Map(), new Map(), shared);
  }

  /** What went wrong with the assemblies that were opened so far. */
  get notices(): string[] {
    return [...this.shared.notices];
  }

  /** The places so far where a limit on work has left an answer unknown. */
  get reachedLimits(): ReachedLimit[] {
    return this.shared.reachedLimits;
  }

  /** The same solution after some edits. Files that did not change keep their trees. */
  withTexts(texts: ReadonlyMap<string, string>): Solution {
    // What is C# in a Razor file depends on declarations in other files.
    const files = new Map([...this.files].filter(([path]) => !isRazorFile(path)));
    for (const [path, text] of texts) {
      if (files.get(path)?.text !== text) files.delete(path);
    }
    return new Solution(this.sources, new Map([...this.texts, ...texts]), files, this.shared);
  }

  /** The same solution with its Razor files read in another way. It shares the C# files, and keeps no clues. */
  withRazorFiles(open: (path: string, text: string) => SourceFile): Solution {
    const openFile = (path: string, text: string): SourceFile | undefined =>
      isRazorFile(path) ? open(path, text) : this.file(path);
    return new Solution(this.sources, this.texts, new Map(), { ...this.shared, keepsClues: false }, openFile);
  }

  /** Frees what only the analysis of this file itself needed. Any model of it must not be used afterwards. */
  release(file: SourceFile): void {
    for (const view of file.openViews()) {
      view.forgetBodies();
      forgetLocals(view);
      this.marks?.delete(view);
      this.scopes.delete(view);
    }
  }

  /** The text of a file after any edits. Undefined for one that cannot be read. */
  textOf(path: string): string | undefined {
    const edited = this.texts.get(path);
    if (edited !== undefined) return edited;
    const read = this.sources.read(path);
    return read.ok ? read.text : undefined;
  }

  file(path: string): SourceFile | undefined {
    if (!this.files.has(path)) {
      const text = this.textOf(path);
      this.files.set(path, text === undefined ? undefined : this.open(path, text));
    }
    return this.files.get(path);
  }

  /** The projects that compile a file. A new file belongs to those of its nearest neighbour. */
  projectsOf(path: string): readonly Project[] {
    return this.isNew(path) ? projectsAround(this.sources.projects, path) : this.sources.projectsOf(path);
  }

  indexOf(project: Project): ProjectIndex {
    return obtain(this.indexes, project, () => {
      const index = new ProjectIndex();
      for (const file of this.filesOf(project)) index.add(file);
      for (const path of project.files) {
        const read = this.sources.read(path);
        if (!read.ok && read.brokenText) index.addUnreadable(read.brokenText);
        if (isComponentPath(path) && !this.file(path)?.views().length) index.unreadableNames.add(componentNameOf(path));
      }
      return index;
    });
  }

  allFiles(): SourceFile[] {
    return [...new Set(this.sources.projects.flatMap((project) => this.filesOf(project)))];
  }

  /** Where a view may have to do with an enum. Undefined where no clues are kept, or they do not tell all. */
  marksOf(view: View): Marks | undefined {
    if (!this.shared.keepsClues) return undefined;
    this.shared.clues ??= new ClueDictionary(this);
    const dictionary = this.shared.clues;
    if (!this.marks) {
      this.marks = new WeakMap();
      dictionary.update(this);
    }
    if (!this.marks.has(view)) {
      const isUntold = view.razor && hasHiddenClues(this, view.razor, dictionary);
      this.marks.set(view, isUntold ? undefined : findMarks(view, dictionary));
    }
    return this.marks.get(view);
  }

  /** False only where no enum has the word with this hash for its name. Some file's marks must have been asked for. */
  mayNameEnum(hash: number): boolean {
    const dictionary = this.shared.keepsClues ? this.shared.clues : undefined;
    return !dictionary || (dictionary.clues[hash]! & Clue.enumName) !== 0;
  }

  /** The files of a project whose code may have this word in some `#if` branch. */
  filesMentioning(project: Project, word: string): SourceFile[] {
    const hash = hashOf(word);
    return this.filesOf(project).filter((file) => mentions(file, hash));
  }

  /** The assemblies that a project references, if any. */
  libraryOf(project: Project): ImportedLibrary | undefined {
    const { libraries, notices } = this.shared;
    return obtain(libraries, project, () => {
      const paths = project.assemblies();
      if (paths.length === 0) return undefined;
      return new ImportedLibrary(openAssemblies(paths, (message) => notices.add(message)));
    });
  }

  /** The assemblies that a project references under an `extern alias`, if any. */
  libraryBehind(project: Project, alias: string): ImportedLibrary | undefined {
    const { aliasedLibraries, notices } = this.shared;
    const paths = project.assembliesBehind(alias);
    if (paths.length === 0) return undefined;
    // A type that is reached both ways must be one symbol.
    if (paths.every((path) => project.assemblies().includes(path))) return this.libraryOf(project);
    const open = (): ImportedLibrary => new ImportedLibrary(openAssemblies(paths, (message) => notices.add(message)));
    return obtain(aliasedLibraries, paths.join("\n"), open);
  }

  /** A project under these `#if` symbols. The projects that it references get the same symbols. */
  compilation(project: Project, defines: Defines): Compilation {
    const key = [...defines].sort().join();
    const byProject = obtain(this.compilations, key, () => new Map<Project, Compilation>());
    const compilationOf = (referenced: Project): Compilation => this.compilation(referenced, defines);
    return obtain(byProject, project, () => new Compilation(this, project, defines, compilationOf));
  }

  scopesOf(compilation: Compilation, view: View): FileScopes {
    const byCompilation = obtain(this.scopes, view, () => new Map<Compilation, FileScopes>());
    return obtain(byCompilation, compilation, () => new FileScopes(compilation, view));
  }

  private open(path: string, text: string): SourceFile | undefined {
    if (this.openFile) return this.openFile(path, text);
    if (!isRazorFile(path)) return new SourceFile(path, text);
    this.razorSources ??= new RazorSources(this);
    return this.razorSources.open(path, text);
  }

  private filesOf(project: Project): readonly SourceFile[] {
    return obtain(this.filesByProject, project, () => {
      const newPaths = [...this.texts.keys()].filter((path) => /\.cs$/i.test(path) && this.isNew(path));
      const added = newPaths.filter((path) => this.projectsOf(path).includes(project));
      return [...project.files, ...added].flatMap((path) => this.file(path) ?? []);
    });
  }

  /** Whether an edit made this file. */
  private isNew(path: string): boolean {
    return this.texts.has(path) && !this.sources.read(path).ok;
  }
}

/** The projects of the nearest folder above a path that holds a project file or a source file. */
function projectsAround(projects: readonly Project[], path: string): Project[] {
  for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder.slice(0, -1))) {
    const isInFolder = (file: string | undefined): boolean => file !== undefined && folderOf(file) === folder;
    const withProjectFile = projects.filter((project) => isInFolder(project.path));
    if (withProjectFile.length > 0) return withProjectFile;
    const withSourceFile = projects.filter((project) => project.files.some(isInFolder));
    if (withSourceFile.length > 0) return withSourceFile;
  }
  return projects.filter((project) => project.path === undefined);
}

/** A path up to and including its last separator. */
function folderOf(path: string): string {
  const separator = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
  return path.slice(0, separator + 1);
}
