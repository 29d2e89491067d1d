// Grows the graph: finds the references to a slot, and reads the members that they stand in.
import { obtain } from "../../collections.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";

import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { askAllBranches } from "../branches.js";
import { findReferences } from "../references/find-references.js";
import { relatedMembers } from "../references/hierarchy.js";

import { findWords } from "../references/words.js";
import { doubtsAmong } from "./doubts.js";
import type { Graph, Slot } from "./graph.js";
import { readAttributesFor } from "./markup.js";
import { filesHandling } from "./nearby.js";
import { Reader } from "./reader.js";
import { reflectionOn } from "./reflection.js";
import { cellsOf, pin, Shapes } from "./shapes.js";
import { applySlotRules } from "./slot-rules.js";
import { slotOf } from "./slots.js";

interface Place {
  readonly file: SourceFile;
  readonly offset: number;
}

/** A slot with thousands of uses, such as a logger's message, soon shows that it holds other values too. */
const PLACES_AT_A_TIME = 24;
/** Code that may take a record apart, or turn it into text, without naming its properties. */
const MAY_USE_RECORD = /[({]/g;

function isTopLevelStatement({ outline }: SyntaxNode): boolean {
  return outline?.kind === "statement";
}

export class Explorer {
  private readonly pending = new Map<Slot, Place[]>();
  /** The declarations that have been read, by file and start. */
  private readonly read = new Set<string>();
  /** The length of those declarations, which is a measure of the work done. */
  charactersRead = 0;

  constructor(
    private readonly graph: Graph,
    private readonly model: Model,
    /** Adds what the caller knows of a slot, before its uses are read. */
    private readonly prepare: (slot: Slot) => void,
  ) {}

  /** How many members and parameters have been searched for. */
  get slotCount(): number {
    return [...this.pending.keys()].filter(({ member }) => member).length;
  }

  /** Whether all the uses of a slot are in the graph. */
  isExplored(slot: Slot): boolean {
    return this.pending.get(slot)?.length === 0;
  }

  /** Reads some more of the uses of a slot. */
  advance(slot: Slot): void {
    const places = obtain(this.pending, slot, () => this.open(slot));
    for (const { file, offset } of places.splice(0, PLACES_AT_A_TIME)) this.readAround(file, offset);
  }

  /** Reads the members that name a constant. */
  readUsesOf(model: Model, constant: Member): void {
    const uses = findReferences(model, constant).filter(({ form, isDeclaration }) => form === "name" && !isDeclaration);
    for (const use of uses) this.readAround(use.model.file, use.start);
  }

  /** Reads the member around an offset, in every project and `#if` branch. */
  readAround(file: SourceFile, offset: number): void {
    const keys = file.views().map(({ root }) => {
      const declaration = declarationAt(root, offset);
      return isTopLevelStatement(declaration) ? "top" : declaration.start;
    });
    const key = `${file.path} ${keys.join()}`;
    if (this.read.has(key)) return;
    this.read.add(key);

    let isBroken = false;
    askAllBranches(this.model.compilation.solution, file, (model) => {
      const declaration = declarationAt(model.root, offset);
      if (declaration === model.root || declaration.outline?.kind === "namespace") return [];
      const isTopLevel = isTopLevelStatement(declaration);
      const nodes = isTopLevel ? declaration.parent!.children.filter(isTopLevelStatement) : [declaration];
      const reader = new Reader(this.graph, model);
      isBroken = true;
      for (const node of nodes) {
        reader.read(node);
        if (node.outline?.kind !== "type") this.charactersRead += node.end - node.start;
      }
      isBroken = false;
      return nodes;
    });
    if (isBroken) this.graph.unreadFiles.add(file.path);
  }

  private open(slot: Slot): Place[] {
    applySlotRules(this.graph, slot);
    this.prepare(slot);
    if (this.graph.convertedValueOf(slot.member) !== undefined) {
      pin(slot.shape, slot.site, "it is one of the constants");
    }
    const { member, site, shape } = slot;
    const own = { file: site.model.file, offset: site.node.start };
    if (!member || cellsOf(shape).every((cell) => cell.pin && !cell.isStop)) return [own];

    const related = relatedMembers(site.model.compilation.solution, member);
    this.linkRelated(slot, related.slice(1));
    const references = findReferences(site.model, member);
    const doubts = doubtsAmong(references, site.model, related);
    const caveats = reflectionOn(site.model, member);
    for (const cell of cellsOf(shape)) {
      cell.doubts.push(...doubts);
      cell.caveats.push(...caveats);
    }
    const inCode = references.filter(({ form }) => form === "name" || form === "keyword");
    const bound = inCode.filter(({ certainty }) => certainty !== "unbound");
    const places = bound.map(({ model, start }) => ({ file: model.file, offset: start }));
    const inMarkup = slot.kind === "property" ? readAttributesFor(this.graph, slot) : [];
    return [own, ...places, ...inMarkup, ...this.placesWithoutName(slot, member)];
  }

  /** Overrides and implementations keep one signature. */
  private linkRelated({ site, shape, parameterIndex }: Slot, others: readonly Member[]): void {
    const shapes = new Shapes(this.graph, site.model);
    for (const related of others) {
      const other = slotOf(this.graph, site.model, related, parameterIndex);
      if (other) shapes.link(shape, other.shape, site.node);
      else pin(shape, site, `it has to match ${related.owner?.name}.${related.name}`);
    }
  }

  /** The uses of a primary constructor's parameter, and the code that may handle a record as a whole. */
  private placesWithoutName({ name, site }: Slot, { owner, declaration }: Member): Place[] {
    if (!owner) return [];
    if (owner.declarations[0]?.kind === "record_declaration" && declaration?.kind !== "method_declaration") {
      const placesIn = (file: SourceFile): Place[] =>
        [...file.text.matchAll(MAY_USE_RECORD)].map(({ index }) => ({ file, offset: index }));
      return filesHandling(site.model, owner).flatMap((file) => onePerDeclaration(placesIn(file)));
    }
    if (declaration?.outline?.kind !== "type") return [];
    const files = new Set(owner.declarations.map((part) => site.model.modelOf(part, owner).file));
    return [...files].flatMap((file) => findWords(file.text, [name]).map(({ start }) => ({ file, offset: start })));
  }
}

function onePerDeclaration(places: readonly Place[]): Place[] {
  const keyOf = ({ file, offset }: Place): string =>
    file
      .views()
      .map(({ root }) => declarationAt(root, offset).start)
      .join();
  return [...new Map(places.map((place) => [keyOf(place), place])).values()];
}
