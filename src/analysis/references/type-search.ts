import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { dottedName } from "../../semantics/types.js";
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { asMember } from "./declarations.js";
import { type DocumentedName, dottedQualifierOf, isResolved, resolveAsType } from "./documentation.js";
import { qualifierOf, wholeNameOf } from "./dotted-names.js";
import { isSameType } from "./identity.js";
import type { Search, Verdict } from "./search.js";
import { filesWithWord, findWords } from "./words.js";

const ALIAS_DIRECTIVE = /\busing\s+(?:unsafe\s+)?@?(?<alias>[\p{L}\p{N}_]+)\s*=(?<target>[^;]*);/gu;

/** The aliases, in any file or project, whose targets have this word. */
function aliasesMentioning(solution: Solution, word: string): string[] {
  const inProjects = solution.sources.projects.flatMap(({ usings }) => usings);
  const inFiles = filesWithWord(solution, [word])
    .flatMap(({ text }) => [...text.matchAll(ALIAS_DIRECTIVE)])
    .map(({ groups }) => ({ alias: groups?.alias, target: groups?.target ?? "" }));
  return [...inProjects, ...inFiles].flatMap(({ alias, target }) =>
    alias !== undefined && findWords(target, [word]).length > 0 ? alias : [],
  );
}

/** Every word that may stand for a type: its name, its short name as an attribute, and its aliases and theirs. */
export function spellingsOf(solution: Solution, type: TypeDefinition): string[] {
  const words = new Set([type.name]);
  for (const word of words) {
    if (/.Attribute$/.test(word)) words.add(word.slice(0, -"Attribute".length));
    for (const alias of aliasesMentioning(solution, word)) words.add(alias);
  }
  return [...words];
}

/** Whether a name that cannot be bound stands where a type can. */
function mayNameType(model: Model, wholeName: SyntaxNode): boolean {
  const qualifier = qualifierOf(wholeName);
  if (qualifier && (model.symbolOf(qualifier) || model.typeOf(qualifier).kind !== "unknown")) return false;
  const { role, parent } = wholeName;
  if (!isExpression(wholeName)) return role !== "name" || parent?.kind === "attribute";
  return role === "expression" || parent?.kind === "constant_pattern";
}

/** Whether a `cref` is one name alone that finds a member first, such as a property that is called like its type. */
function namesMember(model: Model, cref: DocumentedName): boolean {
  const { text } = model.view;
  const isAlone = /^["']{2}$/.test(text.charAt(cref.start - 1) + text.charAt(cref.end));
  return isAlone && model.lookup(cref.name, cref.scope).symbols.some((symbol) => "owner" in symbol);
}

export class TypeSearch implements Search {
  readonly words: readonly string[];

  constructor(
    solution: Solution,
    private readonly type: TypeDefinition,
  ) {
    this.words = spellingsOf(solution, type);
  }

  bindName(model: Model, name: SyntaxNode): Verdict {
    const declared = name.role === "name" ? name.parent : undefined;
    if (declared?.kind === "constructor_declaration" || declared?.kind === "destructor_declaration") {
      return isSameType(this.type, model.typeAround(name)) ? "refers" : "other";
    }

    const symbol = model.symbolOf(name);
    if (symbol?.kind === "type" && symbol.type.kind !== "unknown") {
      if (!isSameType(this.type, symbol.type.definition)) return "other";
      return declared?.outline?.kind === "type" ? "declares" : "refers";
    }
    if (this.isTypeBehindValue(model, name)) return "refers";
    const isBound = symbol !== undefined && symbol.kind !== "type";
    if (isBound || !mayNameType(model, wholeNameOf(name))) return "other";
    return name.name === this.type.name ? "unbound" : "implausible";
  }

  /** Where a value is called like its type, the name before a static method is the type's. */
  private isTypeBehindValue(model: Model, name: SyntaxNode): boolean {
    const access =
      name.role === "expression" && name.parent?.kind === "member_access_expression" ? name.parent : undefined;
    if (!access || !isSameType(this.type, model.typeOf(name).definition)) return false;
    const call = access.role === "function" ? access.parent : undefined;
    const members = call ? model.candidatesOf(call).map(({ method }) => method) : [asMember(model.symbolOf(access))];
    return members.length > 0 && members.every((member) => member?.isStatic && member.extension !== "instance");
  }

  bindDocumentedName(model: Model, cref: DocumentedName): Verdict {
    if (cref.attribute !== "cref") return "other";
    if (cref.isId) {
      const fullName = cref.qualifier === "" ? cref.name : `${dottedQualifierOf(cref)}.${cref.name}`;
      return fullName === dottedName(this.type) ? "refers" : "other";
    }
    if (namesMember(model, cref)) return "other";
    const found = resolveAsType(model, cref);
    if (!isResolved(found)) return "implausible";
    return found?.kind === "type" && isSameType(this.type, found.type.definition) ? "refers" : "other";
  }
}
