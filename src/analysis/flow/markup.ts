// The attributes by which Razor markup sets a component's parameters.
import { Model } from "../../semantics/model.js";
import { componentsOf } from "../../semantics/razor/components.js";
import { attributesSetting } from "../../semantics/razor/parameter-uses.js";
import { findMember } from "../../semantics/lookup/members.js";
import type { Member } from "../../semantics/symbols.js";
import { SyntaxNode } from "../../syntax/node.js";
import type { Attribute } from "../../syntax/razor/document.js";
import type { SourceFile } from "../../syntax/source-file.js";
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
  const { cell } = slot.shape;
  return attributesSetting(slot.site.model.compilation.solution, slot.member!).flatMap(
    ({ compilation, file, attribute }) => {
      const model = new Model(compilation, file);
      const site = { model, node: new SyntaxNode(model.view, "string_literal", attribute.start, attribute.end) };
      const { text } = site.node;
      const isPlainName = attribute.name === slot.name && parameterSetBy(model, attribute, slot.name) !== undefined;
      const embedded = file
        .razor!.layout.runs.flatMap((run) => run.embedded)
        .find((each) => each.attribute === attribute);
      if (isPlainName && embedded) return { file, offset: embedded.start };

      const isText = graph.isText && attribute.children.length === 0 && attribute.quote !== "" && !text.includes("&");
      if (isPlainName && isText && cell) {
        const from = graph.cell("constant", site);
        from.value = text;
        graph.addFlow({ from, to: cell, site });
      } else {
        pin(slot.shape, site, "the markup binds it, or makes a text for it");
      }
      return [];
    },
  );
}
