import { addTo } from "../../collections.js";
import { frameworkClues } from "../../metadata/catalog.js";
import { Clue, cluesOfEnum, type Leads, TYPE_CLUES } from "../../metadata/clues.js";
import { NO_DEFINES, type SourceFile } from "../../syntax/source-file.js";
import type { View } from "../../syntax/view.js";
import type { ProjectUsing } from "../../workspace/types.js";
import { declarationAt } from "../lookup/names.js";
import type { Solution } from "../solution.js";
import { mayHaveAliases } from "./aliases.js";
import { learnGenericMembers } from "./generic-members.js";
import { charAfterWord } from "./neighbours.js";
import { HASH_COUNT } from "./splitter.js";
import { learnFromTypeMention } from "./type-mentions.js";
import { hashOf, wordsOf, wordsWithClues } from "./words.js";

const ENUM_KEYWORD = hashOf("enum");

/** In the target of a using directive, as in `A.B.List<C.Suit>`. */
const QUALIFIER = /[^<>,()]*[.:]/g;
const SIMPLE_NAME = /[^\s<>,()[\]?*]+/g;

/**
 * The words that may lead to an enum anywhere in a solution, whatever the project, scope or `#if` branch: the names of
 * enums, the members whose types mention those, and so on. Code with none of them has nothing to do with an enum.
 */
export class ClueDictionary {
  /** The `Clue` bits of each word, by its hash. */
  readonly clues = new Uint8Array(HASH_COUNT);
  /** The clues of the enums that are imported for all files with `using static`. */
  importedEverywhere = 0;
  /** The clues of the positional parts of all records. */
  ofRecordParts = 0;

  private readonly seenFiles = new WeakSet<SourceFile>();
  /** The words in referenced assemblies that lead to a type, by the hash of the type's name. */
  private readonly leadsByType = new Map<number, Leads[]>();

  /** Goes up each time that a word gains a clue to a type, which any file may then build on. */
  private revision = 0;
  private readonly revisionOfWord = new Int32Array(HASH_COUNT);
  private readonly revisionWhenRead = new WeakMap<View, number>();

  constructor(solution: Solution) {
    const { projects } = solution.sources;
    const libraries = projects.flatMap((project) => [
      solution.libraryOf(project),
      ...project.externAliases.map((alias) => solution.libraryBehind(project, alias)),
    ]);
    const assemblies = new Set(libraries.flatMap((library) => library?.types.leads?.() ?? []));
    for (const { leads } of assemblies) {
      for (const lead of leads) addTo(this.leadsByType, hashOf(lead.type), lead);
    }
    const compilations = projects.map((project) => solution.compilation(project, NO_DEFINES));
    const ofFrameworks = frameworkClues((homes) => compilations.some((each) => each.refersTo(homes)));
    for (const [word, clues] of ofFrameworks) this.learn(hashOf(word), clues);
    for (const { words } of assemblies) {
      for (const [word, clues] of words) this.learn(hashOf(word), clues);
    }
  }

  /** Takes in the files that it has not seen. What it has learnt from their earlier versions stays. */
  update(solution: Solution): void {
    const allFiles = solution.allFiles();
    const newFiles = allFiles.filter((file) => !this.seenFiles.has(file));
    const revisionAtStart = this.revision;
    for (const file of newFiles) {
      this.seenFiles.add(file);
      for (const view of file.views()) this.readEnums(solution, file, view);
    }
    learnGenericMembers(
      this,
      newFiles.flatMap((file) => file.views()),
    );

    // Any file may mention a type that has gained a clue, so all are read again until none gains one.
    let pending = this.revision > revisionAtStart ? allFiles : newFiles;
    while (pending.length > 0) {
      const revisionBefore = this.revision;
      this.readDeclarations(solution, pending);
      pending = this.revision > revisionBefore ? allFiles : [];
    }
  }

  learn(hash: number, clues: number): void {
    const gained = clues & ~this.clues[hash]!;
    this.clues[hash]! |= clues;
    if ((gained & TYPE_CLUES) === 0) return;
    this.revision++;
    this.revisionOfWord[hash] = this.revision;
    for (const lead of this.leadsByType.get(hash) ?? []) {
      for (const [word, cluesOfWord] of lead.follow(clues)) this.learn(hashOf(word), cluesOfWord);
    }
  }

  learnFromUsing(using: ProjectUsing, isGlobal: boolean): void {
    if (using.alias !== undefined) {
      this.learn(hashOf(using.alias), this.cluesOfTarget(using));
    } else if (using.isStatic && isGlobal) {
      const clues = this.cluesOfTarget(using);
      if (clues & Clue.enumName) this.importedEverywhere |= clues;
    }
  }

  /** The clues of the types that a using directive names. */
  cluesOfTarget({ target }: ProjectUsing): number {
    const typeNames = target.replace(QUALIFIER, "").match(SIMPLE_NAME) ?? [];
    let clues = 0;
    for (const name of typeNames) clues |= this.clues[hashOf(name)]!;
    return clues & (TYPE_CLUES | Clue.enumName | Clue.callable);
  }

  private readEnums(solution: Solution, file: SourceFile, view: View): void {
    const { hashes, starts } = wordsOf(view);
    for (let index = hashes.indexOf(ENUM_KEYWORD); index >= 0; index = hashes.indexOf(ENUM_KEYWORD, index + 1)) {
      const declaration = declarationAt(view.root, starts[index]!);
      const { outline } = declaration;
      if (outline?.kind !== "type" || outline.typeKind !== "enum") continue;
      this.learn(hashOf(outline.name), cluesOfEnum(mayHaveAliases(solution, file, view, declaration)));
    }
  }

  private readDeclarations(solution: Solution, files: readonly SourceFile[]): void {
    for (const { usings } of solution.sources.projects) {
      for (const using of usings) this.learnFromUsing(using, true);
    }
    for (const file of files) {
      for (const view of file.views()) this.readTypeMentions(view);
    }
  }

  /** Reads each mention of a type once, unless the type has gained clues since. */
  private readTypeMentions(view: View): void {
    const { hashes, starts } = wordsOf(view);
    const { clues, revisionOfWord } = this;
    const lastRead = this.revisionWhenRead.get(view) ?? -1;
    this.revisionWhenRead.set(view, this.revision);
    for (const index of wordsWithClues(hashes, clues, TYPE_CLUES)) {
      const hash = hashes[index]!;
      if (revisionOfWord[hash]! <= lastRead) continue;
      // Neither `Suit.Club` nor a call `Suit()` declares anything.
      const isExpression = clues[hash]! & Clue.enumName && ".(".includes(charAfterWord(view.code, starts[index]!));
      if (!isExpression) learnFromTypeMention(this, view, index);
    }
  }
}
