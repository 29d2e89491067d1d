import { isUtf8 } from "node:buffer";
import type { FileSystem } from "../file-system.js";
import { isCSharpFile, memoize } from "../support.js";
import type { ReadResult, Workspace } from "../types.js";
import { type Codec, UTF8 } from "./codecs.js";
import { decode, type Decoded } from "./decode.js";
import { encodeEdits } from "./encode.js";

export type TextStore = Pick<Workspace, "read" | "originalBytes" | "encode" | "encodingOf">;

/** Reads and decodes each file once, so that a run sees one version of it throughout. */
export function textStore(disk: FileSystem, statedCodecOf: (file: string) => Codec | undefined): TextStore {
  const load = memoize((file: string): { decoded?: Decoded; result: ReadResult } => {
    // This may read an `.editorconfig`, which would overwrite the bytes of an earlier read.
    const stated = statedCodecOf(file);
    const content = disk.read(file);
    if (!content.ok) return { result: content };
    const decoded = withOwnBytes(decode(content.bytes, stated));
    return { decoded, result: asSource(file, decoded.text) };
  });
  return {
    read: (file) => load(file).result,
    originalBytes: (file) => load(file).decoded?.bytes,
    encode(file, edits) {
      const { decoded, result } = load(file);
      if (!result.ok) return { ok: false, reason: result.reason };
      // The copy makes the bytes of a `ValidUtf8` once, and not at each use.
      return encodeEdits({ ...decoded!, bytes: decoded!.bytes }, edits);
    },
    encodingOf(file) {
      const { decoded } = load(file);
      if (!decoded) return { name: UTF8.name, hasBom: false, isCertain: true };
      return { name: decoded.codec.name, hasBom: decoded.bomLength > 0, isCertain: decoded.isCertain };
    },
  };
}

/** Frees a decoded file from the shared buffer that it was read into. */
function withOwnBytes(decoded: Decoded): Decoded {
  if (decoded.codec === UTF8 && isUtf8(decoded.bytes)) return new ValidUtf8(decoded.text, decoded.bomLength);
  return { ...decoded, bytes: Buffer.from(decoded.bytes) };
}

/** Valid UTF-8 can be made again from its text, so its bytes need no memory. */
class ValidUtf8 implements Decoded {
  readonly codec = UTF8;
  readonly isCertain = true;

  constructor(
    readonly text: string,
    readonly bomLength: number,
  ) {}

  get bytes(): Buffer {
    return Buffer.concat([UTF8.encode(this.bomLength > 0 ? "\uFEFF" : ""), UTF8.encode(this.text)]);
  }
}

function asSource(file: string, text: string): ReadResult {
  if (text.includes("\0")) {
    const reason = isCSharpFile(file) ? "has binary content, not C# source" : "has binary content";
    return { ok: false, reason, isFailure: false };
  }
  const line = conflictLine(text);
  if (line === undefined) return { ok: true, text };
  return { ok: false, reason: `has merge-conflict markers at line ${line}`, isFailure: false, brokenText: text };
}

/** The line on which the first merge conflict starts. It must have all three markers. */
function conflictLine(text: string): number | undefined {
  if (!text.includes("<<<<<<<")) return undefined;
  const start = text.search(/^<{7}(?: |$)/m);
  if (start < 0) return undefined;
  const conflict = text.slice(start);
  const middle = conflict.search(/^={7}[ \t]*$/m);
  if (middle < 0 || !/^>{7}(?: |$)/m.test(conflict.slice(middle))) return undefined;
  return text.slice(0, start).split(/\r\n?|\n/).length;
}
