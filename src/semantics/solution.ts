import { obtain } from "../collections.js";
import { openAssemblies } from "../metadata/assemblies.js";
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
import { FileScopes } from "./lookup/imports.js";
import { forgetLocals } from "./lookup/locals.js";

/** What stays the same from one pass over the files to the next. */
interface Shared {
  readonly libraries: Map<Project, ImportedLibrary | undefined>;
  readonly notices: Set<string>;
  readonly onNotice: (message: string) => void;
  readonly keepsClues: boolean;
  clues?: ClueDictionary;
}

/** All the code that a run can see. Files are read, and projects indexed, when a question leads to them. */
export class Solution {
  private readonly indexes = new Map<Project, ProjectIndex>();
  private readonly compilations = new Map<string, Map<Project, Compilation>>();
  private readonly filesByProject = new Map<Project, readonly SourceFile[]>();
  private readonly scopes = new Map<View, Map<Compilation, FileScopes>>();
  private marks: WeakMap<View, Marks> | undefined;

  private constructor(
    readonly sources: SourceSet,
    /** Texts that stand in for those of the sources, or that are new. */
    private readonly texts: ReadonlyMap<string, string>,
    private readonly files: Map<string, SourceFile | undefined>,
    private readonly shared: Shared,
  ) {}

  /** Clues take a look at every file, which pays once more than a few of them are analysed. */
  static of(sources: SourceSet, { keepsClues = false } = {}): Solution {
    const notices = new Set<string>();
    return new Solution(sources, new Map(), new Map(), {
      libraries: new Map(),
      notices,
      onNotice: (message) => void notices.add(message),
      keepsClues,
    });
  }

  get notices(): string[] {
    return [...this.shared.notices];
  }

  /** The same solution after some edits. Files that did not change keep their trees. */
  withTexts(texts: ReadonlyMap<string, string>): Solution {
    const files = new Map(this.files);
    for (const [path, text] of texts) if (files.get(path)?.text !== text) files.delete(path);
    return new Solution(this.sources, new Map([...this.texts, ...texts]), files, this.shared);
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

  textOf(path: string): string | undefined {
    const edited = this.texts.get(path);
    if (edited !== undefined) return edited;
    const read = this.sources.read(path);
    return read.ok ? read.text : undefined;
  }

  file(path: string): SourceFile | undefined {
    if (!this.files.has(path)) {
      const text = this.textOf(path);
      this.files.set(path, text === undefined ? undefined : new SourceFile(path, text));
    }
    return this.files.get(path);
  }

  /** A new file belongs to the projects of its nearest neighbour. */
  projectsOf(path: string): readonly Project[] {
    return this.isNew(path) ? projectsAround(this.sources.projects, path) : this.sources.projectsOf(path);
  }

  indexOf(project: Project): ProjectIndex {
    return obtain(this.indexes, project, () => {
      const index = new ProjectIndex();
      for (const file of this.filesOf(project)) index.add(file);
      for (const read of project.files.map((path) => this.sources.read(path)))
        if (!read.ok && read.brokenText) index.addUnreadable(read.brokenText);
      return index;
    });
  }

  allFiles(): SourceFile[] {
    return [...new Set(this.sources.projects.flatMap((project) => this.filesOf(project)))];
  }

  /** Where a view may have to do with an enum. Undefined where the solution keeps no clues. */
  marksOf(view: View): Marks | undefined {
    if (!this.shared.keepsClues) return undefined;
    const dictionary = (this.shared.clues ??= new ClueDictionary(this));
    if (!this.marks) {
      this.marks = new WeakMap();
      dictionary.update(this);
    }
    if (!this.marks.has(view)) this.marks.set(view, findMarks(view, dictionary));
    return this.marks.get(view);
  }

  /** The files of a project whose code may have this word in some `#if` branch. */
  filesMentioning(project: Project, word: string): SourceFile[] {
    const hash = hashOf(word);
    return this.filesOf(project).filter((file) => mentions(file, hash));
  }

  /** The assemblies that a project points to, if any. */
  libraryOf(project: Project): ImportedLibrary | undefined {
    const { libraries, onNotice } = this.shared;
    if (!libraries.has(project)) {
      const paths = project.assemblies();
      libraries.set(project, paths.length > 0 ? new ImportedLibrary(openAssemblies(paths, onNotice)) : undefined);
    }
    return libraries.get(project);
  }

  compilation(project: Project, defines: Defines): Compilation {
    const ofWorld = obtain(this.compilations, [...defines].sort().join(), () => new Map<Project, Compilation>());
    return obtain(
      ofWorld,
      project,
      () => new Compilation(this, project, defines, (referenced) => this.compilation(referenced, defines)),
    );
  }

  scopesOf(compilation: Compilation, view: View): FileScopes {
    return obtain(
      obtain(this.scopes, view, () => new Map()),
      compilation,
      () => new FileScopes(compilation, view),
    );
  }

  private filesOf(project: Project): readonly SourceFile[] {
    return obtain(this.filesByProject, project, () => {
      const added = [...this.texts.keys()].filter(
        (path) => /\.cs$/i.test(path) && this.isNew(path) && this.projectsOf(path).includes(project),
      );
      return [...project.files, ...added].flatMap((path) => this.file(path) ?? []);
    });
  }

  private isNew(path: string): boolean {
    return this.texts.has(path) && !this.sources.read(path).ok;
  }
}

const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

function projectsAround(projects: readonly Project[], path: string): Project[] {
  for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder.slice(0, -1))) {
    const owners = projects.filter((project) => project.path !== undefined && folderOf(project.path) === folder);
    const neighbours =
      owners.length > 0
        ? owners
        : projects.filter((project) => project.files.some((file) => folderOf(file) === folder));
    if (neighbours.length > 0) return neighbours;
  }
  return projects.filter((project) => project.path === undefined);
}
