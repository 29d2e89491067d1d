import type { Reading } from "../../analysis/branches.js";
import { obtain } from "../../collections.js";
import type { Model } from "../../semantics/model.js";
import { tracked } from "../../semantics/tracking.js";
import type { Transform } from "../transform.js";
import { type Visitor, walk, type WalkOptions } from "./walk.js";

/** Facts by the id of the transform whose scan recorded them. */
export type Facts = ReadonlyMap<string, readonly unknown[]>;

/** Gathers the facts of one file, over all its readings. */
export class FileScan {
  /** For each transform, its facts by their text, so that two readings of the same code add one fact. */
  private readonly recorded = new Map<string, Map<string, unknown>>();

  constructor(
    private readonly transforms: readonly Transform[],
    private readonly options: WalkOptions,
  ) {}

  get facts(): Facts {
    return new Map([...this.recorded].map(([id, facts]) => [id, [...facts.values()]]));
  }

  read(model: Model): Reading {
    const visitors = this.transforms.flatMap((transform): Visitor[] => {
      const { id, scan } = transform;
      const record = (fact: unknown): void => this.record(id, fact);
      return scan ? [{ transform, filter: scan, createListeners: () => scan.create({ model, record }) }] : [];
    });
    const { conditions = [] } = tracked(() => walk(model, visitors, this.options));
    return { defines: model.compilation.defines, found: [], conditions };
  }

  private record(id: string, fact: unknown): void {
    const facts = obtain(this.recorded, id, () => new Map<string, unknown>());
    facts.set(textOfFact(fact), structuredClone(fact));
  }
}

/** Equal facts have equal texts. It throws on what is not plain data, such as a node or a symbol. */
export function textOfFact(fact: unknown): string {
  return JSON.stringify(fact, (_, value: unknown) => {
    if (!isPlain(value)) {
      throw new TypeError("A fact must be plain data. Record names and offsets, not nodes or symbols.");
    }
    return typeof value === "bigint" ? `${value}n` : value;
  });
}

function isPlain(value: unknown): boolean {
  if (typeof value === "function" || typeof value === "symbol") return false;
  if (typeof value !== "object" || value === null || Array.isArray(value)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
