import { type Code, nameOf } from "./code.js";
import type { Span } from "./span.js";
import { statementAt } from "./statements.js";

export type TypeKind = "class" | "struct" | "interface" | "enum" | "delegate";

interface Located extends Span {
  /** The parts that are parsed apart from the rest: bodies and accessors' blocks. */
  readonly bodies: readonly Span[];
}

export interface NamespaceOutline extends Located {
  readonly kind: "namespace";
  readonly names: readonly string[];
  readonly content: Span;
}

export interface UsingOutline extends Located {
  readonly kind: "using";
  readonly isGlobal: boolean;
  readonly isStatic: boolean;
  readonly alias: string | undefined;
  /** What is imported, with no white space. */
  readonly target: string;
}

export interface TypeOutline extends Located {
  readonly kind: "type";
  readonly typeKind: TypeKind;
  readonly isRecord: boolean;
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly modifiers: readonly string[];
  readonly hasParameters: boolean;
  readonly hasBaseList: boolean;
}

export interface MemberOutline extends Located {
  readonly kind: "member";
  /** Holds every name that it declares, and perhaps more. `.ctor`, `this[]` and `operator` stand for those with none. */
  readonly names: readonly string[];
}

/** An extension block, a top-level statement, a global attribute or an `extern alias`. */
export interface OtherOutline extends Located {
  readonly kind: "extension" | "statement" | "preamble";
}

/** What the words and brackets of a declaration tell, without a parse. */
export type Outline = NamespaceOutline | UsingOutline | TypeOutline | MemberOutline | OtherOutline;

const NONE: readonly never[] = [];
const TYPE_KEYWORDS = new Set(["class", "struct", "interface", "enum", "delegate", "record"]);
const MODIFIERS = new Set(
  "public private protected internal static abstract sealed partial readonly unsafe new file ref const extern override virtual volatile async required fixed event".split(
    " ",
  ),
);
/** Nearly all directives are spelled so. */
const PLAIN_USING = /using \w+(?:\.\w+)*;/y;
const USING_DIRECTIVE =
  /(global\s+)?using\s+(?:unsafe\s+)?(?:(static)\s+(?:unsafe\s+)?([^;=]+)|(@?\w+)\s*=([^;]+)|([\w@]+(?:\s*(?:\.|::)\s*[\w@]+)*)\s*);/dy;
const PREAMBLE = /extern\s+alias\s[^;]*;|\[\s*(?:assembly|module)\s*:/y;

/** Splits files, namespaces and type bodies into their declarations. */
export class Outliner {
  constructor(
    private readonly code: Code,
    private readonly source: string,
  ) {}

  /** `level` says what may stand here. `typeName` tells constructors from methods. */
  declarationsIn({ start, end }: Span, level: "file" | "namespace" | "type", typeName = ""): Outline[] {
    const found: Outline[] = [];
    for (let at = this.code.skipSpace(start); at < end;) {
      if (this.code.text[at] === ";") at++;
      else {
        const outline =
          (level === "type" ? undefined : this.directiveAt(at, end)) ?? this.declarationAt(at, end, level, typeName);
        found.push(outline);
        at = outline.end;
      }
      at = this.code.skipSpace(at);
    }
    return found;
  }

  private nameAt(at: number): string {
    return nameOf(this.source.slice(at, this.code.wordEnd(at)));
  }

  private namesIn(start: number, end: number): string[] {
    const names: string[] = [];
    for (let at = start; at < end; at = this.code.wordEnd(at) + 1)
      if (this.code.isWordChar(at)) names.push(this.nameAt(at));
    return names;
  }

  private directiveAt(start: number, limit: number): Outline | undefined {
    const { code } = this;
    PLAIN_USING.lastIndex = USING_DIRECTIVE.lastIndex = PREAMBLE.lastIndex = start;
    if (PLAIN_USING.test(this.source)) {
      const end = PLAIN_USING.lastIndex;
      return {
        kind: "using",
        start,
        end,
        bodies: NONE,
        isGlobal: false,
        isStatic: false,
        alias: undefined,
        target: this.source.slice(start + "using ".length, end - 1),
      };
    }
    const using = USING_DIRECTIVE.exec(code.text);
    if (using?.indices) {
      const [from, to] = using.indices[3] ?? using.indices[5] ?? using.indices[6] ?? [start, start];
      const target = code.text
        .slice(from, to)
        .replace(/\s+|[\w@]+/g, (token, index: number) => (token.trim() ? this.nameAt(from + index) : ""));
      const alias = using.indices[4] && this.nameAt(using.indices[4][0]);
      const end = start + using[0].length;
      return {
        kind: "using",
        start,
        end,
        bodies: NONE,
        isGlobal: using[1] !== undefined,
        isStatic: using[2] !== undefined,
        alias,
        target,
      };
    }
    if (PREAMBLE.test(code.text)) {
      return {
        kind: "preamble",
        start,
        end: code.text[start] === "[" ? code.groupEnd(start) : PREAMBLE.lastIndex,
        bodies: NONE,
      };
    }
    if (code.wordAt(start) !== "namespace") return undefined;
    const open = code.find("{;", start, limit);
    const isBlock = code.text[open] === "{";
    const end = isBlock ? code.groupEnd(open) : limit;
    const names = this.namesIn(code.afterWord(start), open);
    return {
      kind: "namespace",
      start,
      end,
      bodies: NONE,
      names,
      content: { start: open + 1, end: isBlock ? end - 1 : end },
    };
  }

  private declarationAt(start: number, limit: number, level: string, typeName: string): Outline {
    const { code } = this;
    let at = start;
    while (code.text[at] === "[") at = code.skipSpace(code.groupEnd(at));
    const modifiers: string[] = [];
    let word = code.wordAt(at);
    for (; MODIFIERS.has(word); word = code.wordAt(at)) {
      modifiers.push(word);
      at = code.skipSpace(at + word.length);
    }
    const next = code.skipSpace(at + word.length);
    const startsType =
      TYPE_KEYWORDS.has(word) && (code.isWordChar(next) || (word === "delegate" && code.text[next] === "("));
    if (startsType) return this.typeAt(start, at, limit, modifiers.slice());
    if (level === "file") {
      const statement = statementAt(code, start, limit);
      return { kind: "statement", start, end: statement.end, bodies: statement.inner };
    }
    if (word === "extension" && modifiers.length === 0 && typeName !== word && "(<".includes(code.text.charAt(next))) {
      return { kind: "extension", start, ...this.bodyFrom(next, limit) };
    }
    return this.memberAt(start, at, limit, typeName);
  }

  private bodyFrom(at: number, limit: number): { end: number; bodies: readonly Span[] } {
    const open = this.code.find("{;", at, limit);
    if (open >= limit) return { end: limit, bodies: NONE };
    const end = this.code.groupEnd(open);
    return { end, bodies: this.code.text[open] === "{" ? [{ start: open, end }] : NONE };
  }

  private typeAt(start: number, keywordAt: number, limit: number, modifiers: string[]): TypeOutline {
    const { code } = this;
    let keyword = code.wordAt(keywordAt);
    let nameAt = code.afterWord(keywordAt);
    const isRecord = keyword === "record";
    if (isRecord) {
      keyword = code.wordAt(nameAt);
      if (keyword === "class" || keyword === "struct") nameAt = code.afterWord(nameAt);
      else keyword = "class";
    } else if (keyword === "delegate") nameAt = this.signatureFrom(nameAt, limit).nameAt;
    let at = code.afterWord(nameAt);
    const typeParameters: string[] = [];
    if (code.text[at] === "<") {
      for (const close = code.angleEnd(at) - 1; at < close;) {
        at = code.find(",", at + 1, close);
        const nameEnd = code.skipSpaceBack(at);
        typeParameters.push(this.nameAt(nameEnd - code.wordBefore(nameEnd).length));
      }
      at = code.skipSpace(at + 1);
    }
    const hasParameters = code.text[at] === "(";
    if (hasParameters) at = code.skipSpace(code.groupEnd(at));
    const { end, bodies } = this.bodyFrom(at, limit);
    const [typeKind, name, hasBaseList] = [keyword as TypeKind, this.nameAt(nameAt), code.text[at] === ":"];
    return {
      kind: "type",
      start,
      end,
      bodies,
      typeKind,
      isRecord,
      name,
      typeParameters,
      modifiers,
      hasParameters,
      hasBaseList,
    };
  }

  /** Reads a member's type and name, up to its parameters, its accessors, or the end of its first declarator's name. */
  private signatureFrom(from: number, limit: number): { nameAt: number; stop: number } {
    const { code } = this;
    let nameAt = -1;
    let at = from;
    for (let followsName = false; at < limit; at = code.skipSpace(at)) {
      const char = code.text.charAt(at);
      if (code.isWordChar(at)) {
        nameAt = at;
        at = code.wordEnd(at);
        const word = at - nameAt === "operator".length ? code.text.slice(nameAt, at) : "";
        followsName = word !== "readonly";
        if (word === "operator") return { nameAt, stop: code.find("(", nameAt, limit) };
      } else if (char === "<") at = code.angleEnd(at);
      else if ("{=;,".includes(char) || (char === "(" && followsName)) break;
      else at = code.groupEnd(at);
    }
    return { nameAt: nameAt < 0 ? from : nameAt, stop: Math.min(at, limit) };
  }

  private memberAt(start: number, from: number, limit: number, typeName: string): MemberOutline {
    const { code } = this;
    const { nameAt, stop } = this.signatureFrom(from, limit);
    const written = this.nameAt(nameAt);
    const name = written === "this" && code.text[nameAt] !== "@" ? "this[]" : written;
    const isExplicitImplementation = code.text[code.skipSpaceBack(nameAt) - 1] === ".";
    const names = isExplicitImplementation ? [] : [name === typeName && nameAt === from ? ".ctor" : name];
    const isFunction = code.text[stop] === "(";
    const open = isFunction ? code.find("{=;", stop, limit) : stop;
    if (code.text[open] !== "{" || open >= limit) {
      const end = code.semicolonEnd(open, limit);
      if (!isFunction && code.text[open + 1] !== ">") names.push(...this.furtherDeclarators(open, end));
      return { kind: "member", start, end, bodies: NONE, names };
    }
    const close = code.groupEnd(open);
    if (isFunction) return { kind: "member", start, end: close, bodies: [{ start: open, end: close }], names };
    const end = code.text[code.skipSpace(close)] === "=" ? code.semicolonEnd(close, limit) : close;
    return { kind: "member", start, end, bodies: this.accessorBlocks(open + 1, close - 1), names };
  }

  private furtherDeclarators(start: number, end: number): string[] {
    const names: string[] = [];
    for (let at = this.code.find(",", start, end); at < end; at = this.code.find(",", at + 1, end)) {
      names.push(this.nameAt(this.code.skipSpace(at + 1)));
    }
    return names;
  }

  private accessorBlocks(start: number, end: number): readonly Span[] {
    const { code } = this;
    const blocks: Span[] = [];
    for (let at = code.find("{=", start, end); at < end; at = code.find("{=", at, end)) {
      const open = at;
      at = code.text[open] === "=" ? code.semicolonEnd(open, end) : code.groupEnd(open);
      if (code.text[open] === "{") blocks.push({ start: open, end: at });
    }
    return blocks.length > 0 ? blocks.slice() : NONE;
  }
}
