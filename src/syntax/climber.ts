/** Nearly all climbs end within this many steps, and leave nothing in memory. */
const UNREMEMBERED_STEPS = 32;

/**
 * Makes a function that takes `step` from a node until that gives undefined, and returns the last node. `a + b + c + …`
 * is as deep as it is long, so climbing from each operand would take quadratic time. This remembers where long climbs
 * ended; so `step` must always give the same answer for one node.
 */
export function climber<Node extends object>(step: (node: Node) => Node | undefined): (start: Node) => Node {
  const ends = new WeakMap<Node, Node>();

  function finish(start: Node): Node {
    const passed: Node[] = [];
    let end = start;
    for (let node: Node | undefined = start; node; node = step(node)) {
      end = ends.get(node) ?? node;
      if (ends.has(node)) break;
      passed.push(node);
    }
    for (const node of passed) ends.set(node, end);
    return end;
  }

  return (start) => {
    let node = start;
    for (let count = 0; count < UNREMEMBERED_STEPS; count++) {
      const next = step(node);
      if (!next) return node;
      node = next;
    }
    return finish(node);
  };
}
