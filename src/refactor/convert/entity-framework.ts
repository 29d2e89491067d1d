// Gives each property that Entity Framework stores the conversion that keeps its column.
import type { Graph, Site, Slot } from "../../analysis/flow/graph.js";
import { headerOf } from "../../analysis/flow/slots.js";
import { typeDeclarationsIn } from "../../analysis/references/declarations.js";
import { filesWithWord, findWords } from "../../analysis/references/words.js";
import { addTo, obtain } from "../../collections.js";
import { Editor } from "../../edits/editor.js";
import { indentAt, indentUnitOf, layOut, lineEndAt } from "../../edits/layout.js";
import { Model } from "../../semantics/model.js";
import { hasNullableAnnotations } from "../../semantics/questions/nullable-context.js";
import type { Solution } from "../../semantics/solution.js";
import type { TypeDefinition } from "../../semantics/symbols.js";
import { attributesNamed, parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Conversion } from "./conversion.js";
import { forgivingAt, fromOld, toOld } from "./old-values.js";
import { STORED_TEXT_NOTICE } from "./serializers.js";
import { applied } from "./wrapping.js";

/** A class that derives from `DbContext`, and the classes that it stores. */
interface Context {
  readonly site: Site;
  readonly entities: readonly TypeDefinition[];
}

const contextsBySolution = new WeakMap<Solution, Context[]>();

/** The classes that an entity's properties lead to, which are stored too. */
function navigationsOf({ declarations }: TypeDefinition, model: Model): TypeDefinition[] {
  const properties = declarations.flatMap((part) => part.field("body")?.childrenOf("property_declaration") ?? []);
  const mapped = properties.filter(
    (property) => property.has("public") && attributesNamed(property, "NotMapped").length === 0,
  );
  return mapped.flatMap((property) => {
    const type = model.modelOf(property, undefined).typeNamedBy(property.field("type"));
    return [type, ...type.args].flatMap(({ definition }) =>
      definition?.project && definition.kind === "class" ? definition : [],
    );
  });
}

function entitiesOf(model: Model, context: TypeDefinition): TypeDefinition[] {
  const named = context.declarations.flatMap((part) => {
    const own = model.modelOf(part, context);
    const generics = [...part.descendants("generic_name")].filter(({ name }) => name === "DbSet" || name === "Entity");
    return generics.flatMap((name) => own.typeNamedBy(name.field("type_arguments")?.children[0]).definition ?? []);
  });
  const entities = new Map(named.map((type) => [type.fullName, type]));
  for (const entity of entities.values()) {
    for (const other of navigationsOf(entity, model)) obtain(entities, other.fullName, () => other);
  }
  return [...entities.values()];
}

function contextsIn(solution: Solution): Context[] {
  return obtain(contextsBySolution, solution, () =>
    filesWithWord(solution, ["DbContext"]).flatMap((file) => {
      if (file.views().length === 0) return [];
      const model = new Model(solution.compilation(solution.projectsOf(file.path)[0]!, new Set()), file);
      const classes = typeDeclarationsIn(model.root).filter((node) =>
        /DbContext\b/.test(node.child("base_list")?.children[0]?.text ?? ""),
      );
      return classes.map((node) => ({
        site: { model, node },
        entities: entitiesOf(model, model.compilation.definitionOf(node)!),
      }));
    }),
  );
}

function isMapped({ kind, member, site: { node } }: Slot): boolean {
  if (kind !== "property" || member?.access !== "public" || member.isStatic || member.isOverride) return false;
  if (member.owner?.kind === "interface" || attributesNamed(node, "NotMapped").length > 0) return false;
  return node.kind === "parameter" || /\b(?:set|init)\b/.test(node.text);
}

/** The contexts that store a property, each with the entities that have it. */
function storesOf(slot: Slot): Context[] {
  if (!isMapped(slot)) return [];
  const { model } = slot.site;
  const isIgnored = ({ node }: Site): boolean =>
    new RegExp(`\\.Ignore\\(\\w+ => \\w+\\.${slot.name}\\)`).test(node.text);
  return contextsIn(model.compilation.solution).flatMap(({ site, entities }) => {
    const own = entities.filter(({ type }) => model.derivesFrom(type, slot.member!.owner!.fullName));
    const topmost = own.filter(
      ({ type, fullName }) =>
        !own.some((other) => other.fullName !== fullName && model.derivesFrom(type, other.fullName)),
    );
    return own.length > 0 && !isIgnored(site) ? { site, entities: topmost } : [];
  });
}

export function isColumn(slot: Slot): boolean {
  return storesOf(slot).length > 0;
}

/** Whether the column of a string takes null. */
function isOptional({ site: { model, node } }: Slot): boolean {
  if (attributesNamed(node, "Required").length > 0 || attributesNamed(node, "Key").length > 0) return false;
  return node.field("type")?.kind === "nullable_type" || !hasNullableAnnotations(model, node.start);
}

/** Only a nullable property can have a column that takes null. */
export function keepColumnNullable(graph: Graph, slot: Slot): void {
  if (graph.isText && slot.shape.cell && isColumn(slot) && isOptional(slot)) slot.shape.cell.isNullable = true;
}

function conversionCall(conversion: Conversion, slot: Slot, site: Site): string {
  const cell = slot.shape.cell!;
  const isNullable = conversion.isNullable(cell);
  const required = conversion.isText && isNullable && !isOptional(slot) ? ".IsRequired()" : "";
  if (conversion.namesAreTexts || !(conversion.isText || conversion.isBoolean)) {
    return `.HasConversion<${conversion.request.keyword}>()${required}`;
  }
  // A converter is never given a null.
  const value = isNullable ? `v${forgivingAt(site)}.Value` : "v";
  const stored = applied(toOld(conversion, site, false, value), value);
  return `.HasConversion(v => ${stored}, v => ${applied(fromOld(conversion, site, false, "v"), "v")})${required}`;
}

/** Adds lines before the closing brace of a block or a type. */
function append(conversion: Conversion, { model }: Site, block: SyntaxNode, lines: readonly string[]): void {
  const { text, path } = model.file;
  const eol = lineEndAt(text, block.start);
  const indent = indentAt(text, block.start);
  const closing = block.end - 1;
  const start = text.slice(0, closing).trimEnd().length;
  const body = layOut(
    lines.map((line) => (line === "" ? "" : `\t${line}`)),
    indent,
    indentUnitOf(model.view.masked),
  );
  const edit = { path, start, end: closing, text: eol + body.join(eol) + eol + indent };
  conversion.edits.add(edit, "This keeps the column as it is.");
}

function configure(conversion: Conversion, context: Site, statements: readonly string[]): void {
  const type = context.model.compilation.definitionOf(context.node);
  const method = type?.members("OnModelCreating")[0]?.declaration;
  const builder = (method && parametersOf(method)[0]?.name) ?? "modelBuilder";
  const lines = statements.map((statement) => builder + statement);
  const body = method ? method.field("body") : context.node.field("body");
  if (!body) {
    conversion.refuse(context, "This context needs a body, to configure the conversion in.");
  } else if (!method) {
    const parameter = `${conversion.spelling.libraryType(context, "Microsoft.EntityFrameworkCore", "ModelBuilder")} ${builder}`;
    const inner = [`base.OnModelCreating(${builder});`, ...lines].map((line) => `\t${line}`);
    const summary = context.model.file.text.includes("/// <") ? ["/// <inheritdoc/>"] : [];
    append(conversion, context, body, [
      "",
      ...summary,
      `protected override void OnModelCreating(${parameter})`,
      "{",
      ...inner,
      "}",
    ]);
  } else if (body.kind === "block") {
    append(conversion, { model: context.model.modelOf(method, type), node: method }, body, lines);
  } else {
    const site = { model: context.model.modelOf(method, type), node: method };
    const message = "This keeps the column as it is.";
    conversion.edits.replace(site, { start: body.start, end: body.field("value")!.start }, "{ ", message);
    conversion.edits.replace(site, { start: method.end, end: method.end }, ` ${lines.join(" ")} }`, message);
  }
}

/** Why `Entity<T>().Property(…)` would not do for a property. */
function obstacleTo(slot: Slot, { site: { model, node } }: Context): string | undefined {
  const owner = slot.member!.owner!;
  if (!slot.shape.cell) return "it is a collection";
  if (/using System\.Data\.Entity\b/.test(model.file.text)) return "Entity Framework 6 has no conversions";
  const isOwned = owner.declarations.some((part) => /\[(?:Owned|ComplexType)\b/.test(part.text));
  const isListed = findWords(node.text, [`(?:DbSet|Entity)<${owner.name}>?`]).length > 0;
  return isOwned || (!isListed && /\.(?:Owns(?:One|Many)|ComplexProperty)\b/.test(node.text))
    ? "its type may be owned by another"
    : undefined;
}

export function keepColumns(conversion: Conversion): void {
  const { existing, oldType } = conversion.request;
  // A number is stored as the enum's underlying type.
  const isNumber = !conversion.isText && !conversion.isBoolean;
  if (isNumber && (!existing || existing.underlying.fullName === oldType)) return;

  const statements = new Map<Site, string[]>();
  for (const slot of conversion.trace.slots) {
    for (const context of storesOf(slot)) {
      const { site } = context;
      const obstacle = obstacleTo(slot, context);
      if (obstacle) {
        conversion.risk(
          slot.site,
          `The column of ${slot.fullName} cannot be kept, as ${obstacle}.`,
          "Configure it by hand.",
        );
        continue;
      }
      for (const { type } of context.entities) {
        const entity = new Editor(site.model).nameOfType(type, headerOf(site.node)) ?? type.toString();
        addTo(
          statements,
          site,
          `.Entity<${entity}>().Property(e => e.${slot.name})${conversionCall(conversion, slot, site)};`,
        );
      }
      conversion.border(slot.site, `Entity Framework keeps the column of ${slot.fullName}`);
    }
  }
  if (conversion.isText && statements.size > 0) conversion.notices.push(STORED_TEXT_NOTICE);
  for (const [context, lines] of statements) configure(conversion, context, lines);
}
