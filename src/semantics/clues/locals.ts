import { asValue } from "../../metadata/clues.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import { declarationAt } from "../lookup/names.js";
import { noteLocal, Role, roleOf, wasEverLocal } from "./roles.js";
import type { TypeSources } from "./type-sources.js";

interface Local {
  readonly clues: number;
  readonly scopeEnd: number;
}

/** The variables of one `var`, which take on the clues that may give its initializer its type. */
interface Initializer extends Span {
  readonly variables: readonly number[];
}

/** The clues of the variables that a pass through one file has met so far, by the hashes of their names. */
export class LocalClues {
  private readonly locals = new Map<number, Local>();
  /** Those that the pass is in, the innermost last. */
  private readonly initializers: Initializer[] = [];

  constructor(
    private readonly root: SyntaxNode,
    private readonly sources: TypeSources,
  ) {}

  cluesOf(hash: number, offset: number): number {
    const local = wasEverLocal(hash) ? this.locals.get(hash) : undefined;
    return local && offset < local.scopeEnd ? local.clues : 0;
  }

  /** Without `scopeEnd`, the variable lasts to the end of its member. Variables of one name share their clues. */
  declare(hash: number | undefined, clues: number, offset: number, scopeEnd?: number): void {
    if (hash === undefined || clues === 0 || roleOf(hash) === Role.neverAName) return;
    noteLocal(hash);
    const end = scopeEnd ?? this.endOfMemberAt(offset);
    const namesake = this.locals.get(hash);
    if (namesake && offset < namesake.scopeEnd) {
      this.locals.set(hash, { clues: clues | namesake.clues, scopeEnd: Math.max(end, namesake.scopeEnd) });
    } else {
      this.locals.set(hash, { clues, scopeEnd: end });
    }
  }

  enterInitializer(variables: readonly number[], start: number, end: number): void {
    this.leaveInitializersBefore(start);
    this.initializers.push({ variables, start, end });
  }

  /** Gives the clues of a word to the variables in whose initializers it stands. */
  inferFrom(offset: number, clues: number): void {
    this.leaveInitializersBefore(offset);
    for (const initializer of this.initializers) {
      if (!this.sources.isSource(offset, clues, initializer)) continue;
      for (const hash of initializer.variables) this.declare(hash, asValue(clues), offset);
    }
  }

  private leaveInitializersBefore(offset: number): void {
    const { initializers } = this;
    while (initializers.length > 0 && initializers.at(-1)!.end <= offset) initializers.pop();
  }

  private endOfMemberAt(offset: number): number {
    const declaration = declarationAt(this.root, offset);
    const isTopLevelStatement = declaration.outline?.kind === "statement";
    return isTopLevelStatement ? this.root.end : declaration.end;
  }
}
