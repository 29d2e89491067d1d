import { supertypesOf } from "../../semantics/inheritance.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import { seenThrough, type Type } from "../../semantics/types.js";
import type { Span } from "../../syntax/span.js";
import { askAllBranches } from "../branches.js";
import { memberNamedBy, typeDeclarationsIn } from "./declarations.js";
import { explicitInterfaceOf, isSameMember, signatureOf, unresolvedTypesOf } from "./identity.js";
import { filesWithWord } from "./words.js";

/** That one member overrides or implements another. Its range is that of the declaration that makes it so. */
interface Link extends Span {
  readonly derived: Member;
  readonly base: Member;
}

const isInterface = (type: Type): boolean => type.definition?.kind === "interface";

/** The members of a type that have this member's name and signature. `container` is the type that it is seen in. */
function counterpartsIn(type: Type, member: Member, container?: Type): Member[] {
  const signature = signatureOf(member, container);
  const matches = (type.definition?.members(member.name) ?? []).filter(
    (other) => other.kind === member.kind && other.access !== "private" && signatureOf(other, type) === signature,
  );
  if (matches.length <= 1) return matches;
  const spelledAlike = matches.filter((other) => unresolvedTypesOf(other) === unresolvedTypesOf(member));
  return spelledAlike.length > 0 ? spelledAlike : matches;
}

/** The counterparts in a class, or else in the nearest of its base classes that has any. */
function nearestCounterparts(start: Type | undefined, member: Member, container?: Type): Member[] {
  const visited = new Set<TypeDefinition>();
  let type = start;
  while (type?.definition && !visited.has(type.definition)) {
    const counterparts = counterpartsIn(type, member, container);
    if (counterparts.length > 0) return counterparts;
    visited.add(type.definition);
    const base = type.definition.base();
    type = base && seenThrough(type, base);
  }
  return [];
}

/** The interfaces in a type's own base list, and those that they extend. */
function listedInterfaces(type: TypeDefinition): Type[] {
  return type
    .interfaces()
    .flatMap((listed) => [listed, ...supertypesOf(listed)])
    .filter(isInterface);
}

/** The interface members of this name that a type implements explicitly. */
function explicitlyImplemented(model: Model, member: Member): Member[] {
  const specifier = explicitInterfaceOf(member);
  return specifier ? counterpartsIn(model.typeNamedBy(specifier), member) : [];
}

class Hierarchy {
  /** The overrides and the explicit implementations. */
  private readonly declaredLinks: Link[] = [];
  private readonly declared: Member[] = [];

  constructor(
    private readonly solution: Solution,
    private readonly name: string,
  ) {
    for (const file of filesWithWord(solution, [name])) askAllBranches(solution, file, (model) => this.read(model));
  }

  links(): Link[] {
    // A class can implement an interface with a member that it inherits, in a file that never names that member.
    const interfaces = this.declared.flatMap(({ owner }) => (owner?.kind === "interface" ? owner.name : []));
    const words = this.withDerivedInterfaces(interfaces);
    const implicit = filesWithWord(this.solution, [this.name, ...words]).flatMap((file) =>
      askAllBranches(this.solution, file, (model) => this.implicitImplementations(model)),
    );
    return [...this.declaredLinks, ...implicit];
  }

  private read(model: Model): Span[] {
    const inHeaders = model.view.code
      .occurrences(this.name, model.root)
      .filter((offset) => model.root.pieceAt(offset).outline !== undefined);
    const names = inHeaders.map((offset) => model.root.nodeAt(offset));
    for (const name of names) {
      const member = memberNamedBy(model, name);
      if (!member) continue;
      this.declared.push(member);
      const overridden = member.isOverride ? nearestCounterparts(member.owner?.base(), member) : [];
      for (const base of [...overridden, ...explicitlyImplemented(model, member)]) {
        this.declaredLinks.push({ start: name.start, end: name.end, derived: member, base });
      }
    }
    return names;
  }

  /** Adds the names of the interfaces whose headers mention one of these. Too many names cost only time. */
  private withDerivedInterfaces(names: readonly string[]): string[] {
    const all = new Set(names);
    for (const name of all) {
      for (const { root } of filesWithWord(this.solution, [name]).flatMap((file) => file.views())) {
        for (const { outline, start, end, source } of typeDeclarationsIn(root)) {
          if (outline?.kind !== "type" || outline.typeKind !== "interface") continue;
          const header = source.text.slice(start, outline.bodies[0]?.start ?? end);
          if (header.includes(name)) all.add(outline.name);
        }
      }
    }
    return [...all];
  }

  private implicitImplementations(model: Model): Link[] {
    const links: Link[] = [];
    for (const declaration of typeDeclarationsIn(model.root)) {
      const type = model.compilation.definitionOf(declaration);
      if (!type || type.kind === "interface") continue;
      for (const contract of listedInterfaces(type)) {
        for (const base of contract.definition?.members(this.name) ?? []) {
          for (const derived of this.implementationsOf(base, contract, type)) {
            links.push({ start: declaration.start, end: declaration.end, derived, base });
          }
        }
      }
    }
    return links;
  }

  private implementationsOf(base: Member, contract: Type, type: TypeDefinition): Member[] {
    const signature = signatureOf(base, contract);
    const isImplementedExplicitly = this.declaredLinks.some(
      (link) =>
        link.derived.owner?.fullName === type.fullName &&
        isSameMember(link.base, base) &&
        signatureOf(link.derived) === signature,
    );
    if (isImplementedExplicitly) return [];
    return nearestCounterparts(type.type, base, contract).filter(({ access }) => access === "public");
  }
}

function mayBeVirtual(member: Member): boolean {
  if (!member.owner || member.kind === "field" || member.kind === "enumMember" || member.name === ".ctor") return false;
  return member.access !== "private" || explicitInterfaceOf(member) !== undefined;
}

/**
 * A member, and all that have to keep the same name and signature: what it overrides or implements, what overrides or
 * implements it, and so on. The search stops at a member from an assembly, or each `ToString` would lead to all others.
 */
export function relatedMembers(solution: Solution, member: Member): Member[] {
  const related = [member];
  if (!mayBeVirtual(member)) return related;

  const links = new Hierarchy(solution, member.name).links();
  const add = (found: Member): void => {
    if (!related.some((known) => isSameMember(known, found))) related.push(found);
  };
  for (const current of related) {
    if (current !== member && !current.declaration) continue;
    for (const { derived, base } of links) {
      if (isSameMember(current, derived)) add(base);
      if (isSameMember(current, base)) add(derived);
    }
  }
  return related;
}
