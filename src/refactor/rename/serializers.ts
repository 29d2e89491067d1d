import { defineTransform, type Transform } from "../../engine/transform.js";
import type { Span } from "../../syntax/span.js";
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

/** Warns of the first serializer in each file. With an alias, it may write either name. */
export function warnOfSerializers({ oldName, newName }: Target): Transform {
  const risk = `may write ${oldName} for ${newName}, or reject the alias`;
  const message = `This serializer writes enums by name, and ${risk}. Check what it stores.`;
  return defineTransform<SerializerUse>({
    id: "rename-serializers",
    summary: "Warn of serializers that write enums by name.",
    needs: [],
    scan: {
      needs: [],
      create: ({ model, record }) => ({
        end() {
          const match = ANY_SERIALIZER.exec(model.view.masked);
          if (match) record({ path: model.file.path, start: match.index, end: match.index + match[0].length });
        },
      }),
    },
    create: ({ model, facts, report }) => ({
      end() {
        // Each `#if` branch may have a first one of its own. The facts let all readings of a file name the same one.
        const first = facts.find(({ path }) => path === model.file.path);
        if (first) report({ at: first, severity: "warning", message });
      },
    }),
  });
}
