import { setsProperty } from "../../semantics/binding/calls.js";
import { ownerOfNamedMember } from "../../semantics/binding/expressions.js";
import { instanceMember } from "../../semantics/binding/names.js";
import { findMember } from "../../semantics/lookup/members.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import { dottedName, type Type } from "../../semantics/types.js";
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { pathOf } from "../../syntax/view.js";
import { asMember, memberNamedBy } from "./declarations.js";
import {
  type DocumentedName,
  dottedQualifierOf,
  isResolved,
  overloadsNamedBy,
  resolveQualifier,
} from "./documentation.js";
import { hasAliasSpelled, hasStaticImportSpelled, qualifierOf, wholeNameOf } from "./dotted-names.js";
import { relatedMembers } from "./hierarchy.js";
import { isSameMember, isSameType, projectsDeclaring } from "./identity.js";
import { type Search, type Verdict, verdictAmong } from "./search.js";

/** The type whose member a name sets or matches in an initializer, a pattern or an attribute, if it is such a name. */
function initializedTypeOf(model: Model, name: SyntaxNode): Type | undefined {
  const argument = name.role === "name" && name.parent && setsProperty(name.parent) ? name.parent : undefined;
  const attribute = argument?.ancestor("attribute");
  return attribute ? model.binder.attributeType(attribute) : ownerOfNamedMember(model.binder, name);
}

/** The methods that a name may bind to: those that fit its arguments if it is called, or else the whole group. */
function methodsNamedBy(model: Model, wholeName: SyntaxNode): Member[] {
  const meaning = isExpression(wholeName) ? model.binder.bind(wholeName) : undefined;
  if (meaning?.kind !== "methods") return [];
  const call = wholeName.role === "function" ? wholeName.parent : undefined;
  const applicable = call ? model.binder.callOf(call) : [];
  return (applicable.length > 0 ? applicable : meaning.candidates).map(({ member }) => member);
}

/** Whether code at a place can see a member at all, as far as projects and `private` go. */
export function maySee(model: Model, at: SyntaxNode, { owner, access }: Member): boolean {
  if (!owner?.project) return true;
  if (access !== "private") {
    const visible = [model.project, ...model.project.references];
    return projectsDeclaring(owner).some((project) => visible.includes(project));
  }
  let type = model.typeAround(at);
  while (type && !isSameType(owner, type)) type = type.container;
  return type !== undefined;
}

/** Finds an enum member, field, property, event, method or local function, with its overrides and implementations. */
export class MemberSearch implements Search {
  readonly words: readonly string[];
  readonly path: string | undefined;
  readonly qualifier: string | undefined;
  private readonly related: readonly Member[];
  /** The member's type, if it is reached through that and not through a value. */
  private readonly staticOwner: TypeDefinition | undefined;

  constructor(
    solution: Solution,
    readonly member: Member,
  ) {
    this.words = [member.name];
    this.path = !member.owner && member.declaration ? pathOf(member.declaration) : undefined;
    this.staticOwner = member.isStatic && !member.extension ? member.owner : undefined;
    this.qualifier = this.staticOwner?.name;
    this.related = relatedMembers(solution, member);
  }

  bindName(model: Model, name: SyntaxNode): Verdict {
    const declared = memberNamedBy(model, name);
    if (declared) return this.isSought(declared) ? "declares" : "other";

    const wholeName = wholeNameOf(name);
    if (wholeName.kind === "dot_member_expression") return this.bindTargetTyped(model, wholeName);
    const symbol = model.symbolOf(name);
    if (symbol) return this.verdictOn(asMember(symbol));

    const methods = methodsNamedBy(model, wholeName);
    if (methods.length > 0) return verdictAmong(methods, (method) => this.isSought(method));
    if (name.parent?.kind === "generic_name" && this.member.kind !== "method") return "other";
    const qualifier = qualifierOf(wholeName);
    if (qualifier) return this.bindAfterDot(model, name, qualifier);
    const initialized = initializedTypeOf(model, name);
    if (initialized) return this.bindInitialized(model, name, initialized);
    return isExpression(wholeName) ? this.bindSimpleName(model, wholeName) : "other";
  }

  bindDocumentedName(model: Model, cref: DocumentedName): Verdict {
    if (cref.attribute !== "cref") return "other";
    if (cref.parameterTypes && this.member.kind !== "method") return "other";
    if (cref.isId) {
      const owner = this.related.find(
        (each) => each.owner && dottedName(each.owner) === dottedQualifierOf(cref),
      )?.owner;
      return owner ? this.bindInType(model, cref, owner.type) : "other";
    }
    if (cref.qualifier === "") {
      const members = model.lookup(cref.name, cref.scope).symbols.flatMap((symbol) => asMember(symbol) ?? []);
      return this.bindOverloads(model, cref, members);
    }

    const found = resolveQualifier(model, cref);
    if (isResolved(found)) return found?.kind === "type" ? this.bindInType(model, cref, found.type) : "other";
    return `.${cref.qualifier}`.endsWith(`.${this.member.owner?.name}`) ? "unbound" : "implausible";
  }

  private isSought(member: Member | undefined): boolean {
    return member !== undefined && this.related.some((each) => isSameMember(each, member));
  }

  private verdictOn(member: Member | undefined): Verdict {
    return this.isSought(member) ? "refers" : "other";
  }

  /** Whether the name alone picks the member in this type, though it may be missing under the present `#if` symbols. */
  private isOnlyMemberIn(type: Type): boolean {
    return this.member.kind !== "method" && !!this.staticOwner && isSameType(this.staticOwner, type.definition);
  }

  /** The verdict on a member of a value whose type is unknown. */
  private onUnknownValue(model: Model, name: SyntaxNode): Verdict {
    const isPlausible = !this.staticOwner && this.related.some((each) => each.owner && maySee(model, name, each));
    return isPlausible ? "unbound" : "implausible";
  }

  /** `.Member`, which takes its enum from its place. */
  private bindTargetTyped(model: Model, wholeName: SyntaxNode): Verdict {
    if (this.member.kind !== "enumMember") return "other";
    const member = model.targetTypeOf(wholeName).withoutNull.enum?.member(this.member.name);
    return member ? this.verdictOn(member) : "unbound";
  }

  private bindAfterDot(model: Model, name: SyntaxNode, qualifier: SyntaxNode): Verdict {
    const symbol = model.symbolOf(qualifier);
    if (symbol?.kind === "type") return this.isOnlyMemberIn(symbol.type) ? "refers" : "other";
    if (symbol?.kind === "namespace") return "other";

    const { kind } = model.typeOf(qualifier);
    if (!this.staticOwner) {
      const isOpen = kind === "unknown" || kind === "dynamic" || this.member.extension !== undefined;
      return isOpen && isExpression(wholeNameOf(name)) ? this.onUnknownValue(model, name) : "other";
    }
    if (symbol || kind !== "unknown") return "other";
    const typeName = this.staticOwner.name;
    const isAlias = qualifier.kind === "identifier" && hasAliasSpelled(model, qualifier.name ?? "", typeName);
    return qualifier.name === typeName || isAlias ? "unbound" : "implausible";
  }

  private bindInitialized(model: Model, name: SyntaxNode, type: Type): Verdict {
    if (type.kind === "unknown") return this.onUnknownValue(model, name);
    const { symbol } = instanceMember(model.binder, type, this.member.name, name.start);
    return this.verdictOn(symbol && "owner" in symbol ? symbol : undefined);
  }

  /** The binder gives up where a base type that cannot be resolved may hide a name, but a lookup still finds it. */
  private bindSimpleName(model: Model, name: SyntaxNode): Verdict {
    const { symbols, status } = model.lookup(this.member.name, name, name.role === "function" ? "invoked" : "value");
    if (symbols.some((symbol) => this.isSought(asMember(symbol)))) {
      return status === "resolved" && symbols.length === 1 ? "likely" : "unbound";
    }
    const mayBeImported = !!this.staticOwner && hasStaticImportSpelled(model, this.staticOwner.name);
    return status === "unknown" && mayBeImported ? "unbound" : "implausible";
  }

  private bindInType(model: Model, cref: DocumentedName, type: Type): Verdict {
    if (this.isOnlyMemberIn(type)) return "refers";
    // Documentation may name private members, so the lookup is made from inside the type.
    const inside = { compilation: model.compilation, type: type.definition };
    const { found } = findMember(type, { name: cref.name, arity: cref.arity, mode: "value" }, inside);
    const members = found?.kind === "members" ? found.members.map(({ member }) => member) : [];
    return this.bindOverloads(model, cref, members);
  }

  private bindOverloads(model: Model, cref: DocumentedName, members: readonly Member[]): Verdict {
    if (members.length === 0) return "implausible";
    return verdictAmong(overloadsNamedBy(model, cref, members), (member) => this.isSought(member));
  }
}
