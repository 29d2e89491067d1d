import type { NodeKind } from "./kinds.js";
import type { SyntaxNode } from "./node.js";

/** A function for each kind of node that the transform wants to see. */
export type Listeners = { [Kind in NodeKind]?: ((node: SyntaxNode) => void) | undefined } & {
  /** Lets a script pick kinds at run time. A name that is no kind gets a notice. */
  [kind: string]: ((node: SyntaxNode) => void) | undefined;
  /** Called after the last node of the file. */
  end?: () => void;
};
