// The state that the steps of one conversion share.
import type { Cell, Site, Value } from "../../analysis/flow/graph.js";
import type { Step, Trace } from "../../analysis/flow/trace.js";
import type { Session } from "../../engine/session.js";
import type { Plan } from "../plan.js";
import type { Remark } from "../refusal.js";
import { EditList } from "./edit-list.js";
import type { Home } from "./home.js";
import type { NewMember } from "./members.js";
import type { Request } from "./request.js";
import { Spelling } from "./spelling.js";

/** What the class of conversions has to hold. */
export type Helper = "ToText" | "Parse" | "ParseOrNull" | "JsonConverter" | "NewtonsoftConverter";

export class Conversion {
  readonly edits = new EditList();
  readonly spelling: Spelling;
  readonly helpers = new Set<Helper>();
  readonly borders: Remark[] = [];
  readonly notices: string[] = [];
  /** The names of constants that have been replaced, by file and end. */
  readonly replacedConstants = new Set<string>();
  /** Whether `--unsafe` would lift any of the obstacles. */
  hasUnsafeWayOut = false;

  constructor(
    readonly session: Session,
    readonly plan: Plan,
    readonly request: Request,
    readonly trace: Trace,
    readonly home: Home,
    readonly members: readonly NewMember[],
  ) {
    this.spelling = new Spelling(this);
  }

  get isText(): boolean {
    return this.trace.graph.isText;
  }

  get isBoolean(): boolean {
    return this.trace.graph.isBoolean;
  }

  /** Whether `ToString` gives the old text of every value. */
  get namesAreTexts(): boolean {
    return this.isText && !this.request.existing?.hasAliases && this.members.every(({ name, value }) => name === value);
  }

  /** Whether some comparison of the values ignored case, so that parsing has to. */
  get ignoresCase(): boolean {
    return [...this.trace.cells].some(({ call }) => call?.ignoresCase);
  }

  get helperName(): string {
    return this.request.name + (this.isText ? "Text" : "Converters");
  }

  isRetyped(cell: Cell): boolean {
    return this.trace.cells.has(cell);
  }

  isNullable(cell: Cell): boolean {
    return this.trace.nullable.has(cell);
  }

  memberFor(value: Value | undefined): string | undefined {
    const own = this.members.find((member) => member.value === value)?.name;
    if (own !== undefined || typeof value !== "bigint") return own;
    return this.request.existing?.membersWithValue(value).find(({ isObsolete }) => !isObsolete)?.name;
  }

  remarkAt({ model, node }: Site, message: string): Remark {
    const { line, column } = model.file.lineMap.positionOf(node.start);
    return { file: this.session.overlay.nameOf(model.file.path), line, column, message };
  }

  /** Notes a place where a value is converted. */
  border(site: Site, message: string): void {
    this.borders.push(this.remarkAt(site, message));
  }

  /** Stops the conversion, even with `--unsafe`. */
  refuse({ model, node }: Site, message: string, steps: readonly Step[] = []): void {
    const notes = steps.map(({ site, text }) => ({ path: site.model.file.path, at: site.node, message: text }));
    this.plan.obstruct(model.file.path, { at: node, message }, notes);
  }

  /** Stops the conversion unless it is unsafe. Then it lists the place, with what is done there. */
  risk(site: Site, message: string, outcome: string, steps: readonly Step[] = []): void {
    if (this.request.options.unsafe) {
      this.list(site, `${message} ${outcome}`, "warning");
      return;
    }
    this.hasUnsafeWayOut = true;
    this.refuse(site, message, steps);
  }

  /** Lists a place for the user to look at. */
  list({ model, node }: Site, message: string, severity: "warning" | "info"): void {
    this.plan.list(model.file.path, { at: node.field("name") ?? node, severity, message });
  }
}
