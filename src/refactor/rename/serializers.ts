import type { Report, Scan } from "../../engine/transform.js";
import type { Span } from "../../syntax/span.js";
import { manualChange } from "../reports.js";
import type { Target } from "./target.js";

/** How code sets up a serializer that writes enums by name. */
const SERIALIZERS = [
  /(?:Json|Use)?StringEnumConverter/,
  /EnumToStringConverter/,
  /(?:Has|Have)Conversion\s*<\s*string\s*>/,
  /new\s+(?:Xml|DataContract|NetDataContract)Serializer/,
  /SerializerBuilder/,
  /BsonType\.String/,
];
const ANY_SERIALIZER = new RegExp(`\\b(?:${SERIALIZERS.map(({ source }) => source).join("|")})`);

interface SerializerUse extends Span {
  readonly path: string;
}

/** Records the first serializer that each reading of a file sees. */
export const SERIALIZER_SCAN: Scan<SerializerUse> = {
  needs: [],
  create: ({ model, record }) => ({
    end() {
      const match = ANY_SERIALIZER.exec(model.view.masked);
      if (match) record({ path: model.file.path, start: match.index, end: match.index + match[0].length });
    },
  }),
};

export function reportSerializer(at: Span, { oldName, newName }: Target): Report {
  const risk = `may write ${oldName} for ${newName}, or reject the alias`;
  return manualChange(at, `This serializer writes enums by name, and ${risk}. Check what it stores.`);
}
