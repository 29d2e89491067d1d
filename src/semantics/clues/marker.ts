import { asValue, Clue, cluesOfValue, EVERY_CLUE, TYPE_CLUES } from "../../metadata/clues.js";
import type { Code } from "../../syntax/code.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { declarationAt } from "../lookup/names.js";
import { declaratorsAfter, isPatternVariable, untypedParametersBefore } from "./declarators.js";
import type { ClueDictionary } from "./dictionary.js";
import { LocalClues } from "./locals.js";
import { cluesAt, type MarkedRange, Marks } from "./marks.js";
import { charAfterWord, charBefore, hasNoneOf, isCalled, wordFrom } from "./neighbours.js";
import { nextOfInterest, Role, roleOf } from "./roles.js";
import { AFTER_BRACE, type Words } from "./splitter.js";
import { TypeSources } from "./type-sources.js";
import { hashOf, wordsOf } from "./words.js";

/** The variables that an accessor has with no declaration. */
const ACCESSOR_VARIABLES = [hashOf("value"), hashOf("field")];
const SELF = [hashOf("this"), hashOf("base")];

export function findMarks(view: View, dictionary: ClueDictionary): Marks {
  return new Marker(view, dictionary).run();
}

/** Passes once over the words of a view. It marks those with clues, and hands their clues on to local variables. */
class Marker {
  private readonly marks: Marks;
  private readonly root: SyntaxNode;
  private readonly code: Code;
  private readonly words: Words;
  private readonly locals: LocalClues;
  /** In these a lambda or an `out var` may get its type from any inherited method. */
  private readonly typesWithClues: MarkedRange[] = [];
  /** Where the last `where` starts, until the pass is known to have left its clause. */
  private whereStart: number | undefined;
  private lambdaEnd = 0;
  /** The last answer of `cluesOfStatementAt`. */
  private lastStatement: { piece: SyntaxNode; clues: number } | undefined;

  constructor(
    view: View,
    private readonly dictionary: ClueDictionary,
  ) {
    const sources = new TypeSources(view, dictionary.clues);
    this.marks = new Marks(view, sources);
    this.root = view.root;
    this.code = view.code;
    this.words = wordsOf(view);
    this.locals = new LocalClues(view.root, sources);
  }

  run(): Marks {
    const { hashes } = this.words;
    const { clues: table, importedEverywhere } = this.dictionary;
    this.marks.addRange(this.root, importedEverywhere);
    let index = nextOfInterest(hashes, 0, table);
    while (index < hashes.length) {
      this.readRole(index);
      const clues = this.cluesOfWord(index);
      if (clues !== 0) this.markWord(index, clues);
      index = nextOfInterest(hashes, index + 1, table);
    }
    return this.marks;
  }

  private cluesOfWord(index: number): number {
    const hash = this.words.hashes[index]!;
    const start = this.words.starts[index]!;
    const known = this.dictionary.clues[hash]!;
    const namesOtherMethod = known !== 0 && (known & Clue.callable) === 0 && isCalled(this.code, start);
    return (namesOtherMethod ? 0 : known & EVERY_CLUE) | this.locals.cluesOf(hash, start);
  }

  private cluesOfWordsIn(start: number, end: number): number {
    const { starts } = this.words;
    let clues = 0;
    for (let index = indexFrom(starts, start); index < starts.length && starts[index]! < end; index++) {
      clues |= this.cluesOfWord(index);
    }
    return clues;
  }

  /** What a variable with no written type may be: anything in its statement, or in the type that is returned. */
  private cluesOfStatementAt(offset: number): number {
    const piece = this.root.pieceAt(offset);
    if (this.lastStatement?.piece === piece) return this.lastStatement.clues;
    let clues = this.marks.cluesOfRangesAt(offset) | cluesAt(this.typesWithClues, offset);
    clues |= this.cluesOfWordsIn(piece.start, piece.end);
    const keyword = this.code.wordAt(piece.start);
    if (keyword === "return" || keyword === "yield") {
      const member = declarationAt(this.root, offset);
      clues |= this.cluesOfWordsIn(member.start, member.outline?.bodies[0]?.start ?? member.start);
    }
    this.lastStatement = { piece, clues: asValue(clues) };
    return this.lastStatement.clues;
  }

  /** The same for the variable of a pattern or an `out var`. It may take a record's part, which no word tells of. */
  private cluesOfDesignation(index: number): number {
    const start = this.words.starts[index]!;
    const isPositional =
      "(,".includes(charBefore(this.code, start)) ||
      charAfterWord(this.code, start) === "(" ||
      this.words.hashes[index] === AFTER_BRACE;
    return this.cluesOfStatementAt(start) | (isPositional ? this.dictionary.ofRecordParts : 0);
  }

  private markWord(index: number, clues: number): void {
    const start = this.words.starts[index]!;
    this.marks.addWord(start, clues);
    this.locals.inferFrom(start, clues);
    if ((clues & TYPE_CLUES) === 0) return;
    const isMemberAccess = clues & Clue.enumName && charAfterWord(this.code, start) === ".";
    if (isMemberAccess) return;
    this.readConstraint(start, clues);
    for (const declarator of declaratorsAfter(this.code, this.words, index)) {
      this.readDeclarator(declarator, start, clues);
    }
  }

  /** A type in a `where` clause reaches all of the declaration through its type parameter. */
  private readConstraint(typeStart: number, clues: number): void {
    if (this.whereStart !== undefined && hasNoneOf(this.code, "{;=", this.whereStart, typeStart)) {
      this.marks.addRange(declarationAt(this.root, typeStart), asValue(clues));
    } else {
      this.whereStart = undefined;
    }
  }

  private readDeclarator(index: number, typeStart: number, clues: number): void {
    const { code } = this;
    const afterName = code.afterWord(this.words.starts[index]!);
    const follower = code.text.charAt(afterName);
    // As in the cast `(Suit[])global::Deck.Suits`.
    if (code.text.startsWith("::", afterName)) return;
    if ("(<".includes(follower)) this.markCallersOfLocalFunction(typeStart, asValue(clues));
    this.locals.declare(this.words.hashes[index], cluesOfValue(clues), typeStart);
    const mayHaveAccessors = "{[=".includes(follower) && this.isInMemberSignature(typeStart);
    if (!mayHaveAccessors) return;
    for (const hash of ACCESSOR_VARIABLES) this.locals.declare(hash, cluesOfValue(clues), typeStart);
  }

  private isInMemberSignature(offset: number): boolean {
    const declaration = declarationAt(this.root, offset);
    return declaration.outline?.kind === "member" && hasNoneOf(this.code, "{=", declaration.start, offset);
  }

  /** A local function can be called before its declaration, where the pass has already been. */
  private markCallersOfLocalFunction(offset: number, clues: number): void {
    const declaration = declarationAt(this.root, offset);
    const { outline } = declaration;
    const isInBody = outline?.kind === "member" && offset > (outline.bodies[0]?.start ?? Infinity);
    if (isInBody) this.marks.addRange(declaration, clues);
    else if (outline?.kind === "statement") this.marks.addRange(this.root, clues);
  }

  private readRole(index: number): void {
    const start = this.words.starts[index]!;
    switch (roleOf(this.words.hashes[index]!)) {
      case Role.var:
        return this.readVar(index);
      case Role.arrow:
        return this.readLambda(index);
      case Role.queryClause:
        return this.readRangeVariable(index);
      case Role.afterBrace:
        return this.readPatternVariable(index);
      case Role.typeDeclaration:
        return this.readTypeDeclaration(index);
      case Role.enumDeclaration:
        return this.marks.addRange(declarationAt(this.root, start), EVERY_CLUE);
      case Role.using:
        return this.readUsingStatic(index);
      case Role.where:
        this.whereStart = start;
    }
  }

  /** A `var` with an initializer or a collection has the clues of that. Any other has those of its statement. */
  private readVar(index: number): void {
    const { code, words, locals } = this;
    const start = words.starts[index]!;
    const namesStart = code.afterWord(start);
    const isDeconstruction = code.text[namesStart] === "(";
    const namesEnd = isDeconstruction ? code.groupEnd(namesStart) : code.wordEnd(namesStart);
    const variables: number[] = [];
    const afterNames = wordFrom(words, index, namesEnd);
    for (let name = index + 1; name < afterNames; name++) variables.push(words.hashes[name]!);

    const next = code.skipSpace(namesEnd);
    const hasInitializer = code.text[next] === "=" && code.text[next + 1] !== ">";
    if (!hasInitializer && code.wordAt(next) !== "in") {
      for (const hash of variables) locals.declare(hash, this.cluesOfDesignation(index), start);
      return;
    }
    if (isDeconstruction) {
      for (const hash of variables) locals.declare(hash, this.dictionary.ofRecordParts, start);
    }
    locals.enterInitializer(variables, start, code.find(";)", next, code.text.length));
  }

  private readLambda(index: number): void {
    const { code, words } = this;
    const parameters = untypedParametersBefore(code, words, index);
    if (parameters.length === 0) return;
    const arrow = words.starts[index]!;
    // The arms of a long switch all end where the first does, so one search serves them all.
    if (arrow >= this.lambdaEnd) this.lambdaEnd = code.find(";)]}", arrow, code.text.length);
    const clues = this.cluesOfStatementAt(arrow);
    for (const parameter of parameters) this.locals.declare(words.hashes[parameter], clues, arrow, this.lambdaEnd);
  }

  private readRangeVariable(index: number): void {
    const { hashes, starts } = this.words;
    const start = starts[index]!;
    const nameStart = starts[index + 1];
    // There is room for an `@` before the name.
    const isBeforeName = nameStart !== undefined && this.code.afterWord(start) >= nameStart - 1;
    if (isBeforeName) this.locals.declare(hashes[index + 1], this.cluesOfStatementAt(start), start);
  }

  private readPatternVariable(index: number): void {
    const start = this.words.starts[index]!;
    const name = this.words.hashes[index + 1]!;
    if (roleOf(name) !== Role.none || !isPatternVariable(this.code, start)) return;
    this.locals.declare(name, this.cluesOfDesignation(index), start);
  }

  /** A type that is a clue itself, say through its base, hands that on to `this` and to inherited generic members. */
  private readTypeDeclaration(index: number): void {
    const { hashes, starts } = this.words;
    const table = this.dictionary.clues;
    const name = hashes[index + 1];
    const clues = name === undefined ? 0 : table[name]! & TYPE_CLUES;
    if (clues === 0) return;
    const node = declarationAt(this.root, starts[index]!);
    this.typesWithClues.push({ node, clues });
    for (const hash of hashes.subarray(index, indexFrom(starts, node.end))) {
      const isValue = table[hash]! & Clue.generic || SELF.includes(hash);
      if (isValue) this.locals.declare(hash, asValue(clues), node.start, node.end);
      if (table[hash]! & Clue.openType) this.locals.declare(hash, clues, node.start, node.end);
    }
  }

  private readUsingStatic(index: number): void {
    const start = this.words.starts[index]!;
    if (this.code.wordAt(this.code.afterWord(start)) !== "static") return;
    const { outline } = declarationAt(this.root, start);
    if (outline?.kind === "using") this.marks.addRange(this.root, this.dictionary.cluesOfTarget(outline) & EVERY_CLUE);
  }
}
