import { obtain } from "../../collections.js";
import { selfAndEnclosing } from "../../metadata/names.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { indexOf } from "./file-index.js";

export interface IndexedNamespace {
  /** The files that declare a type in any of their `#if` branches, by its name with arity. */
  readonly types: Map<string, SourceFile[]>;
  /** The keys of the types that can hold extension members. */
  readonly staticClasses: Set<string>;
}

const TYPE_DECLARATION = /\b(?:class|struct|interface|enum|record)\s+@?([\p{L}_][\p{L}\p{N}_]*)/gu;
const LOWER_CASE_DECLARATION =
  /\b(?:(?:class|struct|interface|enum|record)\s+|using\s+(?=@?\w+\s*=)|namespace\s+(?:\w+\.)*?)@?([a-z_][\p{L}\p{N}_]*)/gu;

/** Which of a project's files declare which top-level names. */
export class ProjectIndex {
  readonly namespaces = new Map<string, IndexedNamespace>();
  readonly filesWithGlobalUsings = new Set<SourceFile>();
  readonly filesWithStatements = new Set<SourceFile>();
  /** Whether some file has a `global using static`. */
  hasGlobalStaticUsing = false;
  readonly friends = new Set<string>();
  /** Types that a broken file seems to declare. Such a name must not be taken for another type of that name. */
  readonly unreadableNames = new Set<string>();
  private readonly files: SourceFile[] = [];
  private lowerCase: Set<string> | undefined;

  /** The names that start with a small letter or `_`, and that seem to be those of a type, a namespace or an alias. */
  get lowerCaseTypeNames(): ReadonlySet<string> {
    return (this.lowerCase ??= new Set(
      this.files.flatMap(({ text }) => [...text.matchAll(LOWER_CASE_DECLARATION)].map(([, name = ""]) => name)),
    ));
  }

  add(file: SourceFile): void {
    this.files.push(file);
    const views = file.views();
    if (views.length === 0) this.addUnreadable(file.text);
    for (const view of views) {
      const { types, namespaces, globalUsings, friends, firstStatement } = indexOf(view);
      for (const name of namespaces)
        if (!this.namespaces.has(name)) selfAndEnclosing(name).forEach((each) => this.namespace(each));
      for (const { namespace, key, outline } of types) {
        const indexed = this.namespace(namespace);
        const files = obtain(indexed.types, key, () => []);
        if (files.at(-1) !== file) files.push(file);
        if (outline.modifiers.includes("static")) indexed.staticClasses.add(key);
      }
      if (globalUsings.length > 0) this.filesWithGlobalUsings.add(file);
      this.hasGlobalStaticUsing ||= globalUsings.some(({ outline }) => outline?.kind === "using" && outline.isStatic);
      if (firstStatement) this.filesWithStatements.add(file);
      for (const friend of friends) this.friends.add(friend);
    }
  }

  addUnreadable(text: string): void {
    for (const [, name = ""] of text.matchAll(TYPE_DECLARATION)) this.unreadableNames.add(name);
  }

  private namespace(name: string): IndexedNamespace {
    return obtain(this.namespaces, name, () => ({ types: new Map(), staticClasses: new Set() }));
  }
}
