// The graph that the flow of values is solved on. Each place in a type where the old type stands is a cell, so a
// `Dictionary<string, string[]>` has two. The question is which cells can hold an enum instead.
import { obtain } from "../../collections.js";
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import type { Type } from "../../semantics/types.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { pathOf } from "../../syntax/view.js";
import { locationOf } from "../references/identity.js";

export type Value = string | bigint | boolean;

/** A node, with a reading of its file that compiles it. */
export interface Site {
  readonly model: Model;
  readonly node: SyntaxNode;
}

export interface Reason {
  readonly site: Site;
  /** A clause that can follow "as". */
  readonly text: string;
}

/**
 * - `written`: a type in the source, which is the cell's node.
 * - `inferred`: a type that the compiler works out, as for `var`, a type argument or the result of `?:`.
 * - `test`: the common type of what a comparison or a switch compares.
 * - `constant`, `null`: an expression with that value.
 * - `enum`: a cast from or to the enum that the values are to get.
 * - `foreign`: anything that keeps the old type, such as the parameter or result of a library's method.
 */
export type CellKind = "written" | "inferred" | "test" | "constant" | "null" | "enum" | "foreign";

/** A comparison that is written as a call, and that has to become an operator for an enum. */
export interface TestCall {
  readonly node: SyntaxNode;
  /** Two for `Equals`, and one for `IsNullOrEmpty`. */
  readonly sides: readonly SyntaxNode[];
  readonly ignoresCase: boolean;
}

export class Cell {
  readonly inflows: Flow[] = [];
  readonly outflows: Flow[] = [];
  readonly links: Link[] = [];
  /** The declarations whose type it is part of. */
  readonly slots: Slot[] = [];
  /** Why its type cannot change. */
  pin: Reason | undefined;
  /** Why a change of its type might break code that cannot be bound. */
  readonly doubts: Reason[] = [];
  /** Why code that cannot be followed, such as reflection, may set or read it. */
  readonly caveats: Reason[] = [];
  /** Where it gets a number that is worked out in place, as by `++`. */
  computation: Reason | undefined;
  /** Whether it holds null, or the code tests it for null, whatever flows in. */
  isNullable = false;
  /** Whether it is written `string?`. */
  isAnnotated = false;
  /** Whether it may hold the default value of its type. */
  isDefaulted = false;
  /** Whether a nullable type is not allowed here, as for a dictionary's key or a constant. */
  rejectsNullable = false;
  /** Whether it is a dictionary's key, for which null throws. */
  isKey = false;
  /** Whether it is in a collection that a serializer is given. */
  isSerialized = false;
  /** Whether the user has asked for values to be converted here. */
  isStop = false;
  value: Value | undefined;
  /** The named constant that a `constant` cell refers to. */
  constant: Member | undefined;
  call: TestCall | undefined;
  /** Whether a `test` asks for an order, so that its constants need not be among the values. */
  isOrdering = false;
  /** Whether it is the result of a bitwise operator. */
  combinesFlags = false;
  /** For `a?.b`, the cell of `b`. */
  unlifted: Cell | undefined;
  /** For a local that is declared with `var`, that keyword. */
  keyword: SyntaxNode | undefined;

  constructor(
    readonly kind: CellKind,
    readonly site: Site,
  ) {}
}

/** The cells of a type. A shape has either a cell, or one shape for each of the type's arguments. */
export interface Shape {
  readonly type: Type;
  readonly cell: Cell | undefined;
  readonly args: readonly Shape[];
}

/** A field, property, parameter, local, or the result of a method. */
export interface Slot {
  readonly kind: "field" | "property" | "result" | "parameter" | "local";
  readonly name: string;
  /** As on the command line, such as `IStore.Save.overwrite`. */
  readonly fullName: string;
  /** Its declaration. */
  readonly site: Site;
  /** The member itself, or the one that has the parameter. Undefined for a local. */
  readonly member: Member | undefined;
  readonly parameterIndex: number | undefined;
  readonly shape: Shape;
}

export interface FlowTraits {
  /** Whether the value is only formatted, so that an enum whose names are the texts needs no conversion. */
  readonly isFormatted?: boolean;
  /** Whether it is the left side of `??`, which passes no null on. */
  readonly isCoalesced?: boolean;
  /** Whether a test before it has ruled null out. */
  readonly isGuarded?: boolean;
  /** Set where the expression is a sequence of the values: the type that it has to have. */
  readonly sequence?: Type;
  /** Whether a sequence goes to code that only reads it, and may as well get a copy. */
  readonly isReadOnly?: boolean;
}

/** The value of an expression goes from one cell to another. If only one is retyped, the expression is converted. */
export interface Flow extends FlowTraits {
  readonly from: Cell;
  readonly to: Cell;
  readonly site: Site;
}

/** Two cells that must have one type, as no expression stands between them that could be converted. */
export interface Link {
  readonly other: Cell;
  readonly site: Site;
  /** Whether the other cell has to be nullable if this one is. */
  readonly passesNull: boolean;
}

export function keyOf(node: SyntaxNode): string {
  return `${pathOf(node)}:${node.start}:${node.end}`;
}

/** Cells go by their place in the text, so all projects and `#if` branches that compile a place share them. */
export class Graph {
  readonly slots = new Map<string, Slot>();
  /** The cells of the expressions that name a constant. */
  readonly namedConstants = new Set<Cell>();
  /** The places that may turn a record into text, which prints its properties. */
  readonly printedRecords: { readonly site: Site; readonly type: Type }[] = [];
  /** The files with code that is too damaged or too deeply nested to read. */
  readonly unreadFiles = new Set<string>();
  private readonly cells = new Map<string, Cell>();
  private readonly flows = new Map<string, Flow>();

  constructor(
    /** The metadata name of the old type. */
    readonly oldType: string,
    /** The full name of the enum that the values are to get, if it exists. */
    readonly enumName: string | undefined,
    /** The constants that are being converted, by the locations of their declarations. */
    private readonly constants: ReadonlyMap<string, Value> = new Map(),
  ) {}

  get isText(): boolean {
    return this.oldType === "System.String";
  }

  get isBoolean(): boolean {
    return this.oldType === "System.Boolean";
  }

  /** The value of a constant, if it is one of those that are being converted. */
  convertedValueOf(constant: Member | undefined): Value | undefined {
    return constant?.declaration && this.constants.get(locationOf(constant.declaration));
  }

  /** `tag` tells the cells of one node apart. */
  cell(kind: CellKind, site: Site, tag = ""): Cell {
    return obtain(this.cells, `${keyOf(site.node)} ${kind} ${tag}`, () => new Cell(kind, site));
  }

  addFlow(flow: Flow): void {
    const key = keyOf(flow.site.node);
    const known = this.flows.get(key);
    if (known) {
      // Another reading binds the expression differently, and one text has to suit both.
      this.link(known.from, flow.from, flow.site);
      this.link(known.to, flow.to, flow.site);
      return;
    }
    this.flows.set(key, flow);
    flow.from.outflows.push(flow);
    flow.to.inflows.push(flow);
  }

  link(a: Cell, b: Cell, site: Site, { forwards = true, backwards = true } = {}): void {
    if (a === b || a.links.some(({ other }) => other === b)) return;
    a.links.push({ other: b, site, passesNull: forwards });
    b.links.push({ other: a, site, passesNull: backwards });
  }
}
