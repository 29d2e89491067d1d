import { setsProperty } from "../../semantics/binding/calls.js";
import { ownerOfNamedMember } from "../../semantics/binding/expressions.js";
import type { Model } from "../../semantics/model.js";
import type { Member, Variable } from "../../semantics/symbols.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import { callOfArgument, callParts, isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import { pathOf } from "../../syntax/view.js";
import { memberDeclaredBy } from "./declarations.js";
import type { DocumentedName } from "./documentation.js";
import { relatedMembers } from "./hierarchy.js";
import { isSameMember, locationOf } from "./identity.js";
import { maySee } from "./member-search.js";
import { type Search, type Verdict, verdictAmong } from "./search.js";

/** The member or local function whose parameter an identifier declares. */
function ownerOfParameter(model: Model, identifier: SyntaxNode): Member | undefined {
  const parameter = identifier.role === "name" ? identifier.parent : undefined;
  const owner = parameter?.kind === "parameter" ? parameter.parent?.parent : undefined;
  return owner && memberDeclaredBy(model, owner);
}

/** The call that has this identifier as the name of an argument. */
function callOfArgumentName(name: SyntaxNode): SyntaxNode | undefined {
  const argument = name.role === "name" ? name.parent : undefined;
  if (argument?.kind !== "argument" && argument?.kind !== "attribute_argument") return undefined;
  return setsProperty(argument) ? undefined : callOfArgument(argument);
}

/** The variable that a name in an expression means, unless a base type that cannot be resolved hides it. */
function variableLookedUp(model: Model, name: SyntaxNode): Variable | undefined {
  const [symbol] = model.lookup(name.name ?? "", name).symbols;
  return symbol && "scope" in symbol ? symbol : undefined;
}

/** Finds a local, a range variable or a lambda's parameter. */
class LocalSearch implements Search {
  readonly words: readonly string[];
  readonly path: string;

  constructor(private readonly variable: Variable) {
    this.words = [variable.name];
    this.path = pathOf(variable.declaration);
  }

  bindName(model: Model, name: SyntaxNode): Verdict {
    const { declaration, scope } = this.variable;
    if (name.start === declaration.start) return "declares";
    const symbol = contains(scope, name) ? model.symbolOf(name) : undefined;
    const isSame = symbol && "scope" in symbol && locationOf(symbol.declaration) === locationOf(declaration);
    return isSame ? "refers" : "other";
  }

  bindDocumentedName(): Verdict {
    return "other";
  }
}

/** Finds a member's parameter, and the one at the same position in its overrides and implementations. */
class ParameterSearch implements Search {
  readonly words: readonly string[];
  readonly path: string | undefined;
  private readonly related: readonly Member[];
  private readonly index: number;

  constructor(model: Model, owner: Member, parameter: Variable) {
    this.related = relatedMembers(model.compilation.solution, owner);
    this.index = owner.parameters.findIndex(({ name }) => name === parameter.name);
    this.words = [...new Set(this.related.flatMap(({ parameters }) => parameters[this.index]?.name ?? []))];
    this.path = owner.owner ? undefined : pathOf(parameter.declaration);
  }

  bindName(model: Model, name: SyntaxNode): Verdict {
    if (this.declaresIt(model, name)) return "declares";
    const call = callOfArgumentName(name);
    if (call) return this.bindArgumentName(model, name, call);
    if (!isExpression(name)) return "other";

    // The lookup is cheap, and rules out most names before any type is inferred.
    const variable = variableLookedUp(model, name);
    if (!variable || !this.declaresIt(model, variable.declaration)) return "other";
    const symbol = model.symbolOf(name);
    if (symbol) return symbol.kind === "parameter" ? "refers" : "other";
    return ownerOfNamedMember(model.binder, name) ? "other" : "likely";
  }

  bindDocumentedName(model: Model, { attribute, name, scope }: DocumentedName): Verdict {
    if (attribute !== "name") return "other";
    const documented = memberDeclaredBy(model, declarationAt(model.root, scope.start));
    return this.isSought(documented, name) ? "refers" : "other";
  }

  private isSought(owner: Member | undefined, name: string | undefined): boolean {
    if (!owner || owner.parameters[this.index]?.name !== name) return false;
    return this.related.some((each) => isSameMember(each, owner));
  }

  private declaresIt(model: Model, identifier: SyntaxNode): boolean {
    return this.isSought(ownerOfParameter(model, identifier), identifier.name);
  }

  private bindArgumentName(model: Model, name: SyntaxNode, call: SyntaxNode): Verdict {
    const candidates = model.candidatesOf(call);
    if (candidates.length > 0) return verdictAmong(candidates, ({ method }) => this.isSought(method, name.name));

    const calledName = callParts(call)?.name ?? call.field("type")?.name ?? call.name;
    const mayBeCalled = (member: Member): boolean => {
      const spelling = member.name === ".ctor" ? member.owner?.name : member.name;
      return spelling === calledName && this.isSought(member, name.name) && maySee(model, name, member);
    };
    return this.related.some(mayBeCalled) ? "unbound" : "implausible";
  }
}

/** `model` is that of the file that declares the variable. */
export function variableSearch(model: Model, variable: Variable): Search {
  const owner = ownerOfParameter(model, variable.declaration);
  return owner ? new ParameterSearch(model, owner, variable) : new LocalSearch(variable);
}
