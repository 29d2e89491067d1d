import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { Member, TypeDefinition } from "../../semantics/symbols.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { memberDeclaredBy } from "./declarations.js";
import { type DocumentedName, overloadsNamedBy, resolveAsType, resolveQualifier } from "./documentation.js";
import { wholeNameOf } from "./dotted-names.js";
import { isSameMember, isSameType } from "./identity.js";
import { type Search, type Verdict, verdictAmong } from "./search.js";
import { TypeSearch } from "./type-search.js";

/** The node that calls a constructor of the type that an identifier names. */
function constructionAround(identifier: SyntaxNode): SyntaxNode | undefined {
  const type = wholeNameOf(identifier);
  const { parent } = type;
  switch (parent?.kind) {
    case "attribute":
    case "object_creation_expression":
    case "primary_constructor_base_type":
      return parent;
    case "base_list":
      return parent.children[0] === type && parent.child("argument_list") ? parent : undefined;
    default:
      return undefined;
  }
}

/** Finds a constructor by the names of its type, and by the keywords that call one without a name. */
export class ConstructorSearch implements Search {
  readonly words: readonly string[];
  readonly keywords = ["new", "this", "base"];
  private readonly typeSearch: TypeSearch;

  constructor(
    solution: Solution,
    private readonly member: Member,
    private readonly owner: TypeDefinition,
  ) {
    this.typeSearch = new TypeSearch(solution, owner);
    this.words = this.typeSearch.words;
  }

  bindName(model: Model, name: SyntaxNode): Verdict {
    if (name.kind === "implicit_object_creation_expression" || name.kind === "constructor_initializer") {
      return this.bindCall(model, name) ?? "implausible";
    }
    const declared = name.role === "name" && name.parent ? memberDeclaredBy(model, name.parent) : undefined;
    if (declared) return isSameMember(this.member, declared) ? "declares" : "other";

    const construction = constructionAround(name);
    if (!construction) return "other";
    const asType = this.typeSearch.bindName(model, name);
    return asType === "refers" ? (this.bindCall(model, construction) ?? "unbound") : asType;
  }

  /** A `cref` names a constructor as `Box(int)` or `Box.Box(int)`. */
  bindDocumentedName(model: Model, cref: DocumentedName): Verdict {
    if (cref.attribute !== "cref" || !cref.parameterTypes) return "other";
    const found = resolveAsType(model, cref) ?? resolveQualifier(model, cref);
    const type = found?.kind === "type" ? found.type.definition : undefined;
    if (!type || !isSameType(this.owner, type)) return "other";
    const overloads = overloadsNamedBy(model, cref, type.members(".ctor"));
    return verdictAmong(overloads, (overload) => isSameMember(this.member, overload));
  }

  /** Undefined where nothing is known of the call. */
  private bindCall(model: Model, call: SyntaxNode): Verdict | undefined {
    const candidates = model.candidatesOf(call);
    if (candidates.length === 0) return undefined;
    return verdictAmong(candidates, ({ method }) => isSameMember(this.member, method));
  }
}
