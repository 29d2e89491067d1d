import { Clue, cluesOfValue, TYPE_CLUES } from "../../metadata/clues.js";
import type { Code } from "../../syntax/code.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { declarationAt } from "../lookup/names.js";
import { charAfterWord, charBefore, declaratorsAfter, wordFrom } from "./declarators.js";
import type { ClueDictionary } from "./dictionary.js";
import { Marks } from "./marks.js";
import { AFTER_BRACE, ARROW, HASH_COUNT, hashOf, type Words, wordsOf } from "./words.js";

const ANY_VALUE = Clue.value | Clue.aliasedValue;
const asValue = (clues: number): number => (clues & ANY_VALUE) | cluesOfValue(clues);
const EVERY_CLUE = ANY_VALUE | TYPE_CLUES | Clue.enumName;

const Role = {
  inferred: 1,
  rangeVariable: 2,
  type: 3,
  enum: 4,
  static: 5,
  where: 6,
  arrow: 7,
  afterBrace: 8,
  statement: 9,
} as const;
const ROLES = new Uint8Array(HASH_COUNT);
for (const [role, words] of [
  [Role.inferred, "var"],
  [Role.rangeVariable, "from let join into"],
  [Role.type, "class struct record"],
  [Role.enum, "enum"],
  [Role.static, "using"],
  [Role.where, "where"],
  [Role.statement, "return break continue throw default get set init"],
] as const) {
  for (const word of words.split(" ")) ROLES[hashOf(word)] = role;
}
ROLES[ARROW] = Role.arrow;
ROLES[AFTER_BRACE] = Role.afterBrace;

/** Set beside the role of a word that was ever a variable with clues. It spares most words a look in the map of locals. */
const EVER_LOCAL = 0x80;

/** The index of the next word that has a role or may have clues. */
function nextOfInterest(hashes: Int32Array, index: number, roles: Uint8Array, clues: Uint8Array): number {
  while (index < hashes.length && (roles[hashes[index]!]! | clues[hashes[index]!]!) === 0) index++;
  return index;
}

const roleOf = (hash = 0): number => ROLES[hash]! & ~EVER_LOCAL;

/** Finds the marks of a view in one pass, following clues from declarations to the variables that they declare. */
class Marker {
  readonly marks: Marks;
  private readonly code: Code;
  private readonly words: Words;
  private readonly locals = new Map<number, { clues: number; end: number }>();
  /** The `var`s whose initializers the pass is in, the innermost last. */
  private readonly inferred: { hashes: number[]; end: number }[] = [];
  private lastWhere = -1;
  private lambdaEnd = 0;
  private lastStatement: { piece: Span; clues: number } | undefined;

  constructor(
    private readonly view: View,
    private readonly dictionary: ClueDictionary,
  ) {
    this.marks = new Marks(view);
    this.code = view.code;
    this.words = wordsOf(view);
  }

  run(): Marks {
    const { hashes } = this.words;
    const { clues: table, importedEverywhere } = this.dictionary;
    if (importedEverywhere) this.markRange(this.view.root, importedEverywhere);
    for (let index = 0; (index = nextOfInterest(hashes, index, ROLES, table)) < hashes.length; index++) {
      const role = roleOf(hashes[index]);
      if (role !== 0 && role !== Role.statement) this.readKeyword(role, index);
      const clues = this.cluesAt(index);
      if (clues !== 0) this.mark(index, clues);
    }
    return this.marks;
  }

  private cluesAt(index: number): number {
    const hash = this.words.hashes[index]!;
    const start = this.words.starts[index]!;
    const global = this.dictionary.clues[hash]!;
    const local = ROLES[hash]! & EVER_LOCAL ? this.locals.get(hash) : undefined;
    const isOtherMethod = global !== 0 && (global & Clue.callable) === 0 && this.isCalled(start);
    return (isOtherMethod ? 0 : global & EVERY_CLUE) | (local && start < local.end ? local.clues : 0);
  }

  private isCalled(start: number): boolean {
    const { code } = this;
    return (
      code.text[code.wordEnd(start)] === "(" &&
      (code.text[start - 1] === "." || !code.isWordChar(code.skipSpaceBack(start) - 1))
    );
  }

  /** The clues that a variable with no written type can draw from its statement, and from the result type of its member. */
  private cluesAround(index: number): number {
    const { starts } = this.words;
    const offset = starts[index]!;
    const piece = this.view.root.pieceAt(offset);
    if (this.lastStatement?.piece === piece) return this.lastStatement.clues;
    const member = declarationAt(this.view.root, offset);
    const header = {
      start: member.start,
      end: /^(?:return|yield)$/.test(this.code.wordAt(piece.start)) ? (member.outline?.bodies[0]?.start ?? 0) : 0,
    };
    let clues = this.marks.ranges.reduce(
      (all, { node, clues: own }) => (node.start <= offset && offset < node.end ? all | own : all),
      0,
    );
    for (const { start, end } of [piece, header]) {
      for (let each = indexFrom(starts, start); each < starts.length && starts[each]! < end; each++)
        clues |= this.cluesAt(each);
    }
    this.lastStatement = { piece, clues: asValue(clues) };
    return asValue(clues);
  }

  /** A record's parts are taken by position, with no word that tells of them. */
  private cluesOfPart(index: number): number {
    const { code } = this;
    const start = this.words.starts[index]!;
    const isPositional =
      "(,".includes(charBefore(code, start)) ||
      code.text[code.afterWord(start)] === "(" ||
      this.words.hashes[index] === AFTER_BRACE;
    return isPositional ? this.dictionary.ofRecordParts | this.cluesAround(index) : this.cluesAround(index);
  }

  private markRange(node: SyntaxNode, clues: number): void {
    this.marks.ranges.push({ node, clues });
  }

  private declare(hash: number | undefined, clues: number, from: number, until?: number): void {
    if (hash === undefined || clues === 0 || roleOf(hash) === Role.statement) return;
    ROLES[hash]! |= EVER_LOCAL;
    const known = this.locals.get(hash);
    const end = until ?? this.endOfMember(from);
    const isInScope = known !== undefined && from < known.end;
    this.locals.set(hash, isInScope ? { clues: clues | known.clues, end: Math.max(end, known.end) } : { clues, end });
  }

  private endOfMember(offset: number): number {
    const declaration = declarationAt(this.view.root, offset);
    return declaration.outline?.kind === "statement" ? this.view.root.end : declaration.end;
  }

  private mark(index: number, clues: number): void {
    const { code, words } = this;
    const start = words.starts[index]!;
    this.marks.offsets.push(start);
    this.marks.clues.push(clues);
    const ofValue = asValue(clues);
    this.leaveInitializersBefore(start);
    for (const { hashes } of this.inferred) for (const hash of hashes) this.declare(hash, ofValue, start);
    if ((clues & TYPE_CLUES) === 0 || (clues & Clue.enumName && charAfterWord(code, start) === ".")) return;
    if (this.lastWhere >= 0 && code.find("{;=", this.lastWhere, start) === start)
      this.markRange(declarationAt(this.view.root, start), ofValue);
    else this.lastWhere = -1;
    for (const declarator of declaratorsAfter(code, words, index)) {
      if ("(<".includes(charAfterWord(code, words.starts[declarator]!))) this.markLocalFunction(start, ofValue);
      const hasAccessors =
        "{[=".includes(charAfterWord(code, words.starts[declarator]!)) &&
        declarationAt(this.view.root, start).outline?.kind === "member";
      const isOwnType = hasAccessors && code.find("{=", declarationAt(this.view.root, start).start, start) === start;
      for (const hash of [words.hashes[declarator], ...(isOwnType ? ["value", "field"].map(hashOf) : [])])
        this.declare(hash, cluesOfValue(clues), start);
    }
  }

  /** A local function can be called before its declaration, where the pass has already been. */
  private markLocalFunction(offset: number, clues: number): void {
    const declaration = declarationAt(this.view.root, offset);
    const { outline } = declaration;
    if (outline?.kind === "statement") this.markRange(this.view.root, clues);
    else if (outline?.kind === "member" && offset > (outline.bodies[0]?.start ?? Infinity))
      this.markRange(declaration, clues);
  }

  private readKeyword(role: number, index: number): void {
    const { code } = this;
    const { hashes, starts } = this.words;
    const start = starts[index]!;
    const next = index + 1 < starts.length ? starts[index + 1]! : code.text.length;
    switch (role) {
      case Role.inferred:
        return this.readVar(index);
      case Role.arrow:
        return this.readLambda(index);
      case Role.rangeVariable:
        return code.afterWord(start) >= next - 1
          ? this.declare(hashes[index + 1], this.cluesAround(index), start)
          : undefined;
      case Role.afterBrace:
        // The variable of a pattern such as `{ } name`.
        return roleOf(hashes[index + 1]) === 0 &&
          /^(?:[)\]}&|?,;:]|=>|when\b)/.test(code.text.slice(code.afterWord(start), code.afterWord(start) + 5))
          ? this.declare(hashes[index + 1], this.cluesOfPart(index), start)
          : undefined;
      case Role.where:
        this.lastWhere = start;
        return;
      case Role.enum:
        return this.markRange(declarationAt(this.view.root, start), EVERY_CLUE);
      case Role.type: {
        const clues = this.dictionary.clues[hashes[index + 1] ?? 0]! & TYPE_CLUES;
        return clues ? this.markRange(declarationAt(this.view.root, start), clues) : undefined;
      }
      case Role.static: {
        const { outline } =
          code.wordAt(next) === "static" ? declarationAt(this.view.root, start) : { outline: undefined };
        const clues = outline?.kind === "using" ? this.dictionary.cluesOfTarget(outline) & EVERY_CLUE : 0;
        return clues ? this.markRange(this.view.root, clues) : undefined;
      }
    }
  }

  /** A `var` with an initializer or a collection has the clues of that. Any other, as after `out`, has those of its statement. */
  private readVar(index: number): void {
    const { code, words } = this;
    const start = words.starts[index]!;
    const first = code.afterWord(start);
    const namesEnd = code.text[first] === "(" ? code.groupEnd(first) : code.wordEnd(first);
    const hashes: number[] = [];
    for (let each = index + 1, end = wordFrom(words, index, namesEnd); each < end; each++)
      hashes.push(words.hashes[each]!);
    const after = code.skipSpace(namesEnd);
    const hasSource = (code.text[after] === "=" && code.text[after + 1] !== ">") || code.wordAt(after) === "in";
    if (!hasSource) return hashes.forEach((hash) => this.declare(hash, this.cluesOfPart(index), start));
    if (code.text[first] === "(") for (const hash of hashes) this.declare(hash, this.dictionary.ofRecordParts, start);
    this.leaveInitializersBefore(start);
    this.inferred.push({ hashes, end: code.find(";)", after, code.text.length) });
  }

  private leaveInitializersBefore(offset: number): void {
    while (this.inferred.length > 0 && this.inferred.at(-1)!.end <= offset) this.inferred.pop();
  }

  private readLambda(index: number): void {
    const { code } = this;
    const { hashes, starts } = this.words;
    const arrow = starts[index]!;
    const untyped: number[] = [];
    if (charBefore(code, arrow) !== ")") {
      // Before the arrow of a property there is a type, and before that of a switch arm often a dot.
      const isParameter =
        !/[\w.]/.test(charBefore(code, starts[index - 1] ?? 0)) ||
        /^(?:async|static|return)$/.test(code.wordBefore(code.skipSpaceBack(starts[index - 1] ?? 0)));
      if (isParameter) untyped.push(index - 1);
    } else {
      for (let each = index - 1; each >= 0 && hashes[each] !== ARROW; each--) {
        const before = charBefore(code, starts[each]!);
        const isBare =
          "(,".includes(before) || /^(?:ref|out|in|scoped)$/.test(code.wordBefore(code.skipSpaceBack(starts[each]!)));
        if (isBare && ",)".includes(charAfterWord(code, starts[each]!))) untyped.push(each);
        if (!/[\w,]/.test(before)) break;
      }
    }
    // The arms of a long switch all end where the first does.
    if (untyped.length > 0 && arrow >= this.lambdaEnd) this.lambdaEnd = code.find(";)]}", arrow, code.text.length);
    for (const each of untyped) this.declare(hashes[each], this.cluesAround(index), arrow, this.lambdaEnd);
  }
}

export function findMarks(view: View, dictionary: ClueDictionary): Marks {
  return new Marker(view, dictionary).run();
}
