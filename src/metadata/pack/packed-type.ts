import { obtain } from "../../collections.js";
import type { MetadataMember, MetadataType } from "../types.js";
import { decodeHead, decodeMember, type HeadRecord, type MemberRecord } from "./records.js";

/** The type on one line of a block. Its members are decoded name by name, as they are asked for. */
export function unpackType(fullName: string, line: string): MetadataType {
  const head = decodeHead(fullName, JSON.parse(line.split("\t", 1)[0]!) as HeadRecord);
  const decoded = new Map<string, readonly MetadataMember[]>();
  let records: Map<string, string> | undefined;
  return {
    ...head,
    memberNames: () => [...(records ??= splitMembers(line)).keys()],
    members(name) {
      const text = (records ??= splitMembers(line)).get(name);
      if (text === undefined) return [];
      return obtain(decoded, name, () =>
        (JSON.parse(text) as MemberRecord[]).map((record) => decodeMember(name, record, head)),
      );
    },
  };
}

function splitMembers(line: string): Map<string, string> {
  const fields = line.split("\t");
  const records = new Map<string, string>();
  for (let index = 1; index < fields.length; index += 2) records.set(fields[index]!, fields[index + 1]!);
  return records;
}
