import { obtain } from "../../collections.js";
import { EVERYWHERE } from "../../metadata/types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type View, viewOf } from "../../syntax/view.js";
import type { DeclaredType } from "../declared/definition.js";
import { membersNamed } from "../declared/members.js";
import { wellKnown } from "../imported/well-known.js";
import type { Member, TypeDefinition } from "../symbols.js";
import { DYNAMIC, Type, UNKNOWN } from "../types.js";
import { argumentsOfAll, directivesNamed } from "./directives.js";

const MVC = "Microsoft.AspNetCore.Mvc";
const HTML_HELPER = `${MVC}.Rendering.IHtmlHelper\`1`;

/** What is injected into every view. */
const VIEW_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["Html", HTML_HELPER],
  ["Json", `${MVC}.Rendering.IJsonHelper`],
  ["Component", `${MVC}.IViewComponentHelper`],
  ["Url", `${MVC}.IUrlHelper`],
  ["ModelExpressionProvider", `${MVC}.ViewFeatures.IModelExpressionProvider`],
]);

/** What the compiler adds to the class of a Razor file: its base types, and the properties that it injects. */
export class RazorClass {
  private readonly membersByName = new Map<string, readonly Member[]>();
  private injected: readonly SyntaxNode[] | undefined;

  private constructor(
    private readonly owner: DeclaredType,
    private readonly view: View,
  ) {}

  /** Undefined where no part of the type is a whole Razor file. */
  static of(owner: DeclaredType): RazorClass | undefined {
    const view = owner.container ? undefined : owner.declarations.map(viewOf).find(({ razor }) => razor);
    return view && new RazorClass(owner, view);
  }

  /** The base class, and then the interfaces. `written` are the base types of the class's other parts. */
  baseList(written: readonly Type[]): Type[] {
    const base = this.typesAfter("inherits").at(-1) ?? this.defaultBase();
    // The base class is settled, so what cannot be resolved here is an interface, which brings no name into scope.
    const interfaces = [...this.typesAfter("implements"), ...written].filter(
      ({ definition }) => definition?.kind !== "class",
    );
    return [base, ...interfaces.map((type) => (type === UNKNOWN ? new Type("unknown") : type))];
  }

  /** The members that the file does not declare itself. */
  implicitMembers(name: string): readonly Member[] {
    return obtain(this.membersByName, name, () => {
      this.injected ??= [...this.directives("inject"), ...this.directives("model")];
      const imported = this.injected.findLast(
        ({ outline }) => outline?.kind === "member" && outline.names.includes(name),
      );
      if (imported) return membersNamed(this.owner, imported, name);
      const typeName = this.view.razor?.document.isComponent ? undefined : VIEW_PROPERTIES.get(name);
      if (typeName === undefined) return [];
      const type = typeName === HTML_HELPER ? wellKnown(typeName, this.modelType()) : wellKnown(typeName);
      return [implicitProperty(name, type, this.owner)];
    });
  }

  private defaultBase(): Type {
    const { owner, view } = this;
    if (view.razor?.document.isComponent) return wellKnown("Microsoft.AspNetCore.Components.ComponentBase");
    const isPage = argumentsOfAll(owner.compilation, view, "page").length > 0;
    return isPage ? wellKnown(`${MVC}.RazorPages.Page`) : wellKnown(`${MVC}.Razor.RazorPage\`1`, this.modelType());
  }

  private modelType(): Type {
    return this.typesAfter("model").at(-1) ?? DYNAMIC;
  }

  private directives(name: string): SyntaxNode[] {
    return directivesNamed(this.owner.compilation, this.view, name);
  }

  private typesAfter(name: string): Type[] {
    return this.directives(name).map((node) => this.owner.compilation.binderAt(node).resolveType(node.field("type")));
  }
}

/** A value that has a name in a Razor file, and no declaration. */
export function implicitProperty(name: string, type: Type, owner: TypeDefinition | undefined): Member {
  return {
    kind: "property",
    name,
    type,
    owner,
    access: "public",
    isStatic: false,
    isObsolete: false,
    isOverride: false,
    parameters: [],
    typeParameters: [],
    constant: undefined,
    declaration: undefined,
    extension: undefined,
    availability: EVERYWHERE,
  };
}
