// The attributes by which Razor markup sets a component's parameters.
import { Model } from "../../semantics/model.js";
import { componentsOf } from "../../semantics/razor/components.js";
import { findMember } from "../../semantics/lookup/members.js";
import type { Member } from "../../semantics/symbols.js";
import { SyntaxNode } from "../../syntax/node.js";
import type { Attribute } from "../../syntax/razor/document.js";
import { NO_DEFINES, type SourceFile } from "../../syntax/source-file.js";
import { isSameMember } from "../references/identity.js";
import type { Graph, Slot } from "./graph.js";

import { pin } from "./shapes.js";

/** The property that an attribute sets, if its element is one known component. */
export function parameterSetBy(model: Model, { element }: Attribute, name: string): Member | undefined {
  const [component, ...others] = model.file.razor?.document.isComponent ? componentsOf(model.binder).of(element) : [];
  if (!component || others.length > 0) return undefined;
  const context = { compilation: model.compilation, type: undefined };
  const { found } = findMember(component, { name, arity: 0, mode: "value" }, context);
  return found?.kind === "members" && found.members[0].member.kind === "property" ? found.members[0].member : undefined;
}

/**
 * Adds the attributes that give a component's parameter a plain text, which is in no syntax tree. Gives the places of
 * those that hold an expression, to be read with the markup around them.
 */
export function readAttributesFor(graph: Graph, slot: Slot): { file: SourceFile; offset: number }[] {
  const { solution } = slot.site.model.compilation;
  const spelling = new RegExp(`^(?:@bind-)?${slot.name}(?::\\w+)?$`, "i");
  const files = solution
    .allFiles()
    .filter(({ razor }) => razor?.layout.attributes.some(({ name }) => spelling.test(name)));
  return files.flatMap((file) => {
    const model = new Model(solution.compilation(solution.projectsOf(file.path)[0]!, NO_DEFINES), file);
    const attributes = file.razor!.layout.attributes.filter(({ name }) => spelling.test(name));
    return attributes.flatMap((attribute) => {
      const member = parameterSetBy(model, attribute, slot.name);
      if (!member || !isSameMember(member, slot.member!)) return [];
      const site = { model, node: new SyntaxNode(model.view, "string_literal", attribute.start, attribute.end) };
      const isExpression = file.razor!.layout.runs.some(({ embedded }) =>
        embedded.some((each) => each.attribute === attribute),
      );
      const isText =
        graph.isText && attribute.children.length === 0 && attribute.quote !== "" && !site.node.text.includes("&");
      const { cell } = slot.shape;
      if (attribute.name !== slot.name || !(isExpression || (isText && cell))) {
        pin(slot.shape, site, "the markup binds it, or makes a text for it");
      } else if (isText && cell) {
        const from = graph.cell("constant", site);
        from.value = site.node.text;
        graph.addFlow({ from, to: cell, site });
      } else {
        return { file, offset: attribute.start + Number(site.node.text.startsWith("@")) };
      }
      return [];
    });
  });
}
