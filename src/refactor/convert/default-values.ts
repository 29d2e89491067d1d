// A text's default value was null, and an enum's is zero. Stored data must not mistake that for a member.
import type { Slot } from "../../analysis/flow/graph.js";
import { headerOf } from "../../analysis/flow/slots.js";
import type { Conversion } from "./conversion.js";
import { cannotKeep, isData, isHandledWith, solutionMentions, type StoredForm } from "./serializers.js";

const OMITS_DEFAULTS =
  /\bWhenWritingDefault\b|\bDefaultValueHandling\.Ignore|\bEmitDefaultValue\s*=\s*false|\.HasDefaultValue(?:Sql)?\(/;

/** Whether stored data that lacks a slot would leave it zero, which must not pass for the first member. */
function mayBeLoadedUnset(slot: Slot): boolean {
  const { node } = slot.site;
  return !node.field("value") && !headerOf(node).has("required") && isHandledWith(slot, /\bDeserialize|FromJson/);
}

/** A serializer or a database that leaves out default values left out only null, and would now leave out zero. */
export function keepFirstMemberStored(conversion: Conversion, form: StoredForm): void {
  const { request, trace } = conversion;
  const plain = trace.slots.filter(
    (slot) => isData(slot) && slot.shape.cell && !conversion.isNullable(slot.shape.cell),
  );
  if (!conversion.isText || plain.length === 0) return;
  form.startsAtOne = plain.some(mayBeLoadedUnset);
  if (!solutionMentions(conversion, OMITS_DEFAULTS)) return;
  form.startsAtOne = true;
  const zero = conversion.members.find(({ name }) => request.existing?.member(name)?.value === 0n);
  if (!zero) return;
  for (const slot of plain) {
    const message = `Where default values are left out, ${slot.fullName} would no longer be stored when it is ${zero.name}.`;
    cannotKeep(conversion, slot, OMITS_DEFAULTS, message);
  }
}
