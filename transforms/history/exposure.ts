// Whether a change to an enum can reach anything that is not compiled with it.
import { type EnumType, type Model, type Severity, storageSignOf, type TypeDefinition } from "../../src/authoring.js";

export interface Exposure {
  readonly severity: Severity;
  /** A sentence that says why it matters, or why it may not. */
  readonly evidence: string;
}

/** `lost` is what the change does not keep. */
export function exposureOf(model: Model, type: EnumType, lost: "names" | "numbers"): Exposure {
  const sign = storageSignOf(model, type, lost);
  if (sign) {
    const evidence = `${type.name} seems to be stored: see ${sign.description} at ${sign.place}.`;
    return { severity: "warning", evidence };
  }
  if (isPublic(type.definition)) {
    return {
      severity: "warning",
      evidence: `${type.name} is public, so other code and its data may hold the old ${lost}.`,
    };
  }
  return { severity: "info", evidence: `Nothing shows that ${type.name} is stored.` };
}

function isPublic({ access, container }: TypeDefinition): boolean {
  const isVisible = access === "public" || access === "protected" || access === "protected internal";
  return isVisible && (!container || isPublic(container));
}
