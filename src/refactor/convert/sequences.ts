// The borders at which a whole collection of the values enters or leaves.
import type { Flow, Site } from "../../analysis/flow/graph.js";
import { typeSyntaxOf } from "../../analysis/flow/slots.js";
import { isShared } from "../../analysis/flow/solver.js";
import { quote } from "../../analysis/flow/trace.js";
import { hasNullableAnnotations } from "../../semantics/questions/nullable-context.js";
import { pathInto } from "./borders.js";
import type { Conversion } from "./conversion.js";
import { forgivingAt, fromOld, toOld } from "./old-values.js";
import { applied, needsConstant, suffix, wrap } from "./wrapping.js";

function freeNameAt({ model, node }: Site): string {
  const member = node.ancestor("method_declaration", "constructor_declaration", "compilation_unit") ?? node;
  const isFree = (name: string): boolean =>
    model.mentionsOf(name, member).length === 0 && model.lookup(name, node).symbols.length === 0;
  return ["x", "item", "element", "each"].find(isFree) ?? `item${node.start}`;
}

/** Whether the collection itself may be null, which has to pass through as it did. */
function mayBeNull({ site: { model, node }, isReadOnly, isCoalesced }: Flow): boolean {
  if (isCoalesced) return true;
  const symbol = isReadOnly || node.kind.includes("creation") ? undefined : model.symbolOf(node);
  if (!symbol || !("declaration" in symbol) || !symbol.declaration) return false;
  const declaration = "scope" in symbol ? symbol.declaration.parent : symbol.declaration;
  const written = declaration && typeSyntaxOf(declaration);
  return written?.kind === "nullable_type" || !hasNullableAnnotations(model, node.start);
}

function collectorFor({ sequence }: Flow): string {
  if (sequence?.definition?.name === "IEnumerable") return "";
  return /^(?:I?List|ICollection)$/.test(sequence?.definition?.name ?? "") ? ".ToList()" : ".ToArray()";
}

function noteRisk(conversion: Conversion, flow: Flow, isLeaving: boolean): void {
  const { site, from, to } = flow;
  const { trace } = conversion;
  const name = trace.nameOf(isLeaving ? from : to) ?? "The collection";
  if (!isLeaving && conversion.isText) {
    const message = `Texts of unknown origin reach ${name}, and no enum can hold every text.`;
    conversion.risk(
      site,
      message,
      "They are now parsed into a copy, which throws for any other text.",
      pathInto(conversion, flow),
    );
  } else if (isShared(flow)) {
    const message = `${name} is shared with code that keeps its type, and that may change the collection.`;
    conversion.risk(site, message, "One side now has a converted copy.", trace.pathTo(isLeaving ? to : from));
  }
  conversion.border(
    site,
    isLeaving ? `the elements of ${quote(site)} leave` : `the elements of ${quote(site)} enter ${name}`,
  );
}

export function convertSequence(conversion: Conversion, flow: Flow): void {
  const { site, from, to } = flow;
  const isLeaving = conversion.isRetyped(from);
  noteRisk(conversion, flow, isLeaving);
  const isSpan = /Span$/.test(site.model.typeOf(site.node).definition?.name ?? "");
  if (needsConstant(site.node) || isSpan || !conversion.spelling.use(site, "System.Linq")) {
    conversion.refuse(site, "The elements of this collection cannot be converted here.");
  }
  const name = freeNameAt(site);
  const isNullable = conversion.isNullable(isLeaving ? from : to);
  const element = applied((isLeaving ? toOld : fromOld)(conversion, site, isNullable, name), name);
  const forgiving = isLeaving && isNullable && conversion.isText ? forgivingAt(site) : "";
  const select = `${mayBeNull(flow) ? "?" : ""}.Select(${name} => ${element}${forgiving})`;
  wrap(conversion, site, suffix(select + collectorFor(flow)), "The elements are converted.");
}
