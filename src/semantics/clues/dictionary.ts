import { addTo } from "../../collections.js";
import { frameworkClues } from "../../metadata/catalog.js";
import { Clue, cluesOfEnum, cluesOfValue, isReachedWithoutName, type Leads, TYPE_CLUES } from "../../metadata/clues.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { NO_DEFINES, type SourceFile } from "../../syntax/source-file.js";
import type { View } from "../../syntax/view.js";
import type { ProjectUsing } from "../../workspace/types.js";
import { declarationAt } from "../lookup/names.js";
import type { Solution } from "../solution.js";
import { tracked } from "../tracking.js";
import { charAfterWord, charBefore, declaratorsAfter } from "./declarators.js";
import { HASH_COUNT, hashOf, wordsOf } from "./words.js";

const ENUM = hashOf("enum");
const LONGEST_TYPE = 120;
const FIELD_OR_PROPERTY = /^\w+\??\s+@?\w+\s*[{=;,]/;
/** What stands before a type that is a parameter's whole type, and is not `out`. */
const PLAIN_PARAMETER = /(?:\(|(?<!<[^<>]*),|\])\s*(?:(?:this|in|ref)\s+)?(?:[\w:]+\.)*$/;

/**
 * The words that may lead to an enum anywhere in a solution, whatever the project, scope or `#if` branch: the enums' names, the members
 * whose types mention them, and so on. Code with none of these words cannot have to do with an enum.
 */
export class ClueDictionary {
  readonly clues = new Uint8Array(HASH_COUNT);
  /** The clues of the enums that some file imports for all others with `using static`. */
  importedEverywhere = 0;
  /** The clues of the positional parts of all records. */
  ofRecordParts = 0;
  private readonly seen = new WeakSet<SourceFile>();
  private readonly leads = new Map<number, Leads[]>();
  /** Counts the times that a word has become a clue to a type, which any file may then build on. */
  private typesLearnt = 0;
  /** That count, when each word last became one, and when each view was last read. */
  private readonly learntAt = new Int32Array(HASH_COUNT);
  private readonly readAt = new WeakMap<View, number>();

  constructor(solution: Solution) {
    const libraries = [
      ...new Set(solution.sources.projects.flatMap((project) => solution.libraryOf(project)?.types.leads?.() ?? [])),
    ];
    for (const lead of libraries.flatMap(({ leads }) => leads)) addTo(this.leads, hashOf(lead.type), lead);
    for (const [word, clues] of [...frameworkClues(), ...libraries.flatMap(({ enums }) => enums)])
      this.learn(hashOf(word), clues);
  }

  /** Takes in the files that it has not seen. What it has learnt from their earlier versions stays. */
  update(solution: Solution): void {
    const files = solution.allFiles();
    const unseen = files.filter((file) => !this.seen.has(file));
    const known = this.typesLearnt;
    for (const file of unseen) {
      this.seen.add(file);
      for (const view of file.views()) this.readEnums(solution, file, view);
    }
    for (let pending = this.typesLearnt > known ? files : unseen; pending.length > 0;) {
      const before = this.typesLearnt;
      for (const { usings } of solution.sources.projects) for (const using of usings) this.readUsing(using, true);
      for (const file of pending) for (const view of file.views()) this.readDeclarations(view);
      pending = this.typesLearnt > before ? files : [];
    }
  }

  /** The clues of the types that a using directive names. */
  cluesOfTarget({ target }: ProjectUsing): number {
    const words = target.replace(/[^<>,()]*[.:]/g, "").match(/[^\s<>,()[\]?*]+/g) ?? [];
    return words.reduce(
      (clues, word) => clues | (this.clues[hashOf(word)]! & (TYPE_CLUES | Clue.enumName | Clue.callable)),
      0,
    );
  }

  private isEnum(hash = 0): boolean {
    return (this.clues[hash]! & Clue.enumName) !== 0;
  }

  private learn(hash: number, clues: number): void {
    const news = clues & ~this.clues[hash]!;
    this.clues[hash]! |= clues;
    if ((news & TYPE_CLUES) === 0) return;
    this.learntAt[hash] = ++this.typesLearnt;
    for (const lead of this.leads.get(hash) ?? [])
      for (const [word, found] of lead.follow(clues)) this.learn(hashOf(word), found);
  }

  private readEnums(solution: Solution, file: SourceFile, view: View): void {
    const { hashes, starts } = wordsOf(view);
    for (let index = hashes.indexOf(ENUM); index >= 0; index = hashes.indexOf(ENUM, index + 1)) {
      const declaration = declarationAt(view.root, starts[index]!);
      if (declaration.outline?.kind === "type" && declaration.outline.typeKind === "enum") {
        this.learn(hashOf(declaration.outline.name), cluesOfEnum(mayHaveAliases(solution, file, view, declaration)));
      }
    }
  }

  private readUsing(using: ProjectUsing, isGlobal: boolean): void {
    const clues = using.alias !== undefined || using.isStatic ? this.cluesOfTarget(using) : 0;
    if (using.alias !== undefined) this.learn(hashOf(using.alias), clues);
    else if (isGlobal && clues & Clue.enumName) this.importedEverywhere |= clues;
  }

  /** Reads each mention of a type once, unless the type has gained clues since. */
  private readDeclarations(view: View): void {
    const { hashes, starts } = wordsOf(view);
    const { clues: table, learntAt } = this;
    const lastRead = this.readAt.get(view) ?? -1;
    this.readAt.set(view, this.typesLearnt);
    for (let index = 0; (index = nextType(hashes, index, table)) < hashes.length; index++) {
      const clues = table[hashes[index]!]!;
      if (learntAt[hashes[index]!]! <= lastRead) continue;
      if (!(clues & Clue.enumName && ".(".includes(charAfterWord(view.code, starts[index]!))))
        this.readMention(view, index, clues & TYPE_CLUES);
    }
  }

  private readMention(view: View, index: number, clues: number): void {
    const { code, root } = view;
    const words = wordsOf(view);
    const start = words.starts[index]!;
    const declaration = declarationAt(root, start);
    const { outline } = declaration;
    if (!outline || start > (outline.bodies[0]?.start ?? Infinity)) return;
    if (start < afterAttributes(view, outline.start)) return;
    // The target has lost its spaces, and with them the bounds between a tuple's types and names.
    if (outline.kind === "using" && outline.alias !== undefined && outline.target.includes("("))
      return this.learn(hashOf(outline.alias), clues);
    if (outline.kind === "using") return this.readUsing(outline, outline.isGlobal);
    const isDeclaredName = /\w/.test(charBefore(code, start)) && ",)".includes(charAfterWord(code, start));
    if (isDeclaredName && outline.kind === "member") return;
    const declared = declaratorsAfter(code, words, index).map((each) => words.hashes[each]!);
    // A parameter matters where it gives its type to an `out var` or to a lambda's parameters, as only a delegate can by itself.
    const isPlain =
      (this.isEnum(words.hashes[index]) || (this.clues[words.hashes[index]!]! & Clue.callable) === 0) &&
      PLAIN_PARAMETER.test(code.text.slice(Math.max(0, start - LONGEST_TYPE), start));
    if (outline.kind === "member") {
      const type = declaration.outer?.outer?.outline;
      const extended = /\(\s*this\s+(?:[\w:]+\.)*(\w+)/.exec(code.text.slice(outline.start, start + LONGEST_TYPE))?.[1];
      const owner = extended ?? (type?.kind === "type" ? type.name : "");
      const results = outline.names.filter((name) => declared.includes(hashOf(name.replace("[]", ""))));
      const isParameter = !isPlain && declared.length > 0 && code.find("{=", outline.start, start) === start;
      for (const name of results.length > 0 || !isParameter ? results : outline.names.slice(0, 1)) {
        const isEnumField =
          this.isEnum(words.hashes[index]) &&
          results.length > 0 &&
          FIELD_OR_PROPERTY.test(code.text.slice(start, start + LONGEST_TYPE));
        if (isReachedWithoutName(name)) this.learn(hashOf(owner), clues);
        else
          this.learn(hashOf(name === ".ctor" ? owner : name), cluesOfValue(clues) | (isEnumField ? 0 : Clue.callable));
      }
    } else if (outline.kind === "type" && outline.typeKind !== "enum" && words.hashes[index] !== hashOf(outline.name)) {
      const isParameter = isInBrackets(view, outline.start, start);
      if (isParameter && declared.length === 0) return;
      if (isParameter && outline.isRecord) this.ofRecordParts |= cluesOfValue(clues);
      // A base, a constraint, a delegate's signature and the parts of a record are all reached with no name.
      if (!isParameter || outline.typeKind === "delegate")
        this.learn(hashOf(outline.name), clues | (outline.typeKind === "delegate" ? Clue.callable : 0));
      else
        for (const hash of [...declared, ...(outline.isRecord || !isPlain ? [hashOf(outline.name)] : [])])
          this.learn(hash, cluesOfValue(clues) | Clue.callable);
    }
  }
}

function nextType(hashes: Int32Array, index: number, clues: Uint8Array): number {
  while (index < hashes.length && (clues[hashes[index]!]! & TYPE_CLUES) === 0) index++;
  return index;
}

function afterAttributes({ code }: View, at: number): number {
  while (code.text[at] === "[") at = code.skipSpace(code.groupEnd(at));
  return at;
}

/** Whether an offset lies in brackets that open after `from`, and before any base list. */
function isInBrackets({ code }: View, from: number, offset: number): boolean {
  let at = from;
  while (at < offset && code.text[at] !== ":") at = code.groupEnd(at);
  return at > offset;
}

function mayHaveAliases(solution: Solution, file: SourceFile, view: View, declaration: SyntaxNode): boolean {
  if (!view.masked.slice(declaration.outline?.bodies[0]?.start, declaration.end).includes("=")) return false;
  const plain = file.view(NO_DEFINES);
  // An enum that no `#if` touches is judged once, in the plain view.
  if (view !== plain)
    return (
      plain.fault !== undefined ||
      file.branches.some(({ start, end }) => start < declaration.end && declaration.start < end)
    );
  const { value, conditions } = tracked(() =>
    solution.projectsOf(file.path).some((project) => {
      const type = solution.compilation(project, NO_DEFINES).definitionOf(declaration)?.enum;
      return !type?.isComplete || type.hasAliases;
    }),
  );
  return value || conditions !== undefined;
}
