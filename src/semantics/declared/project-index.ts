import { obtain } from "../../collections.js";
import { selfAndEnclosing } from "../../metadata/names.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { View } from "../../syntax/view.js";
import { indexOf, isStaticUsing } from "./file-index.js";

export interface IndexedNamespace {
  /** The files that declare a type in any of their `#if` branches, by its name with arity. */
  readonly types: Map<string, SourceFile[]>;
  /** The keys of the types that can hold extension members. */
  readonly staticClasses: Set<string>;
}

const TYPE_DECLARATION = /\b(?:class|struct|interface|enum|record)\s+@?([\p{L}_][\p{L}\p{N}_]*)/gu;
/** A type, alias or namespace whose name starts with a small letter or `_`. */
const LOWER_CASE_DECLARATION =
  /\b(?:(?:class|struct|interface|enum|record)\s+|using\s+(?=@?\w+\s*=)|namespace\s+(?:\w+\.)*?)@?([a-z_][\p{L}\p{N}_]*)/gu;

/** Which of a project's files declare which top-level names. */
export class ProjectIndex {
  readonly namespaces = new Map<string, IndexedNamespace>();
  readonly filesWithGlobalUsings = new Set<SourceFile>();
  readonly filesWithStatements = new Set<SourceFile>();
  /** The first parts of the namespaces that its files import, each of which must exist somewhere. */
  readonly importedRoots = new Set<string>();
  /** Whether some file has a `global using static`. */
  hasGlobalStaticUsing = false;
  /** Assembly names in `[assembly: InternalsVisibleTo]`. */
  readonly friends = new Set<string>();
  /** Types that a broken file seems to declare. Such a name must not be taken for another type of that name. */
  readonly unreadableNames = new Set<string>();
  private readonly files: SourceFile[] = [];
  private lowerCase: Set<string> | undefined;

  /** The names that start with a small letter or `_`, and that seem to be those of a type, a namespace or an alias. */
  get lowerCaseTypeNames(): ReadonlySet<string> {
    this.lowerCase ??= new Set(this.files.flatMap(({ text }) => namesMatching(LOWER_CASE_DECLARATION, text)));
    return this.lowerCase;
  }

  add(file: SourceFile): void {
    this.files.push(file);
    const views = file.views();
    if (views.length === 0) this.addUnreadable(file.text);
    for (const view of views) this.addView(file, view);
  }

  /** Takes the text of a file that cannot be decoded or outlined. */
  addUnreadable(text: string): void {
    for (const name of namesMatching(TYPE_DECLARATION, text)) this.unreadableNames.add(name);
  }

  private addView(file: SourceFile, view: View): void {
    const { types, namespaces, globalUsings, importedRoots, friends, firstStatement } = indexOf(view);
    for (const name of namespaces) {
      if (this.namespaces.has(name)) continue;
      for (const each of selfAndEnclosing(name)) this.obtainNamespace(each);
    }
    for (const { namespace, key, outline } of types) {
      const indexed = this.obtainNamespace(namespace);
      const files = obtain(indexed.types, key, () => []);
      if (files.at(-1) !== file) files.push(file);
      if (outline.modifiers.includes("static")) indexed.staticClasses.add(key);
    }
    if (globalUsings.length > 0) this.filesWithGlobalUsings.add(file);
    if (globalUsings.some(isStaticUsing)) this.hasGlobalStaticUsing = true;
    if (firstStatement) this.filesWithStatements.add(file);
    for (const root of importedRoots) this.importedRoots.add(root);
    for (const friend of friends) this.friends.add(friend);
  }

  private obtainNamespace(name: string): IndexedNamespace {
    return obtain(this.namespaces, name, () => ({ types: new Map(), staticClasses: new Set() }));
  }
}

function namesMatching(declaration: RegExp, text: string): string[] {
  return Array.from(text.matchAll(declaration), ([, name = ""]) => name);
}
