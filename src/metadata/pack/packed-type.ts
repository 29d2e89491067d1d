import { obtain } from "../../collections.js";
import type { MetadataMember, MetadataType } from "../types.js";
import { decodeHead, decodeMember, type HeadRecord, type MemberRecord } from "./records.js";

/** The type on one line of a block. Its members are decoded name by name, as they are asked for. */
export function unpackType(fullName: string, line: string): MetadataType {
  const [headText = ""] = line.split("\t", 1);
  const head = decodeHead(fullName, JSON.parse(headText) as HeadRecord);
  const decoded = new Map<string, readonly MetadataMember[]>();
  let encoded: Map<string, string> | undefined;

  function encodedMembers(): Map<string, string> {
    encoded ??= splitMembers(line);
    return encoded;
  }

  function members(name: string): readonly MetadataMember[] {
    const text = encodedMembers().get(name);
    if (text === undefined) return [];
    return obtain(decoded, name, () => {
      const records = JSON.parse(text) as MemberRecord[];
      return records.map((record) => decodeMember(name, record, head));
    });
  }

  return { ...head, memberNames: () => [...encodedMembers().keys()], members };
}

/** The JSON text of each member name's overloads. */
function splitMembers(line: string): Map<string, string> {
  const fields = line.split("\t");
  const records = new Map<string, string>();
  for (let index = 1; index < fields.length; index += 2) records.set(fields[index]!, fields[index + 1]!);
  return records;
}
