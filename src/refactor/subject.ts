import { findReferences } from "../analysis/references/find-references.js";
import { isSameType } from "../analysis/references/identity.js";
import type { Reference } from "../analysis/references/reference.js";
import type { EnumType } from "../semantics/enums/enum-type.js";
import type { NamedSymbol } from "../semantics/symbols.js";
import type { Project, Workspace } from "../workspace/types.js";
import type { EnumVariants } from "./find-enum.js";

/** What a command is about: an enum, or one of its members. */
export class Subject {
  readonly enumName: string;

  constructor(
    readonly variants: EnumVariants,
    /** Undefined where it is the enum itself. */
    readonly memberName: string | undefined,
  ) {
    this.enumName = variants[0].type.name;
  }

  /** The word that stands for it in code. */
  get name(): string {
    return this.memberName ?? this.enumName;
  }

  /** As messages name it, such as `Status.Sent`. */
  get label(): string {
    return this.memberName === undefined ? this.enumName : `${this.enumName}.${this.memberName}`;
  }

  isEnum(type: EnumType | undefined): boolean {
    return this.variants.some((variant) => isSameType(variant.type.definition, type?.definition));
  }

  isMember(symbol: NamedSymbol | undefined): boolean {
    return symbol?.kind === "enumMember" && symbol.name === this.memberName && this.isEnum(symbol.enum);
  }
}

/** The references to all declarations of a subject, each place once. */
export function referencesTo({ variants, memberName }: Subject): Reference[] {
  const references = variants.flatMap(({ type, model }) => {
    const symbol = memberName === undefined ? type.definition : type.member(memberName);
    return symbol ? findReferences(model, symbol) : [];
  });
  const byPlace = new Map(references.map((reference) => [`${reference.path} ${reference.start}`, reference]));
  return [...byPlace.values()];
}

/** Whether no reading of its file could bind a reference, or even see it. */
export function isUnread({ form }: Reference): boolean {
  return form === "unparsed" || form === "inactive";
}

/** The projects that declare the enum of a subject, and those that refer to them. */
export function projectsThatSee({ projects }: Workspace, subjects: readonly Subject[]): Project[] {
  const homes = new Set(subjects.flatMap(({ variants }) => variants.map(({ model }) => model.project)));
  return projects.filter((project) => [project, ...project.references].some((each) => homes.has(each)));
}
