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
    // This may read other files, so it comes first.
    const stated = statedCodecOf(file);
    const content = disk.read(file);
    if (!content.ok) return { result: content };
    const decoded = detached(decode(content.bytes, stated));
    const reason = whyNotSource(file, decoded.text);
    if (reason === undefined) return { decoded, result: { ok: true, text: decoded.text } };
    return {
      decoded,
      result: {
        ok: false,
        reason,
        isFailure: false,
        ...(decoded.text.includes("\0") ? {} : { brokenText: decoded.text }),
      },
    };
  });
  return {
    read: (file) => load(file).result,
    originalBytes: (file) => load(file).decoded?.bytes,
    encode(file, edits) {
      const { decoded, result } = load(file);
      return result.ok
        ? encodeEdits({ ...decoded!, bytes: decoded!.bytes }, edits)
        : { ok: false, reason: result.reason };
    },
    encodingOf(file) {
      const { codec = UTF8, bomLength = 0, isCertain = true } = load(file).decoded ?? {};
      return { name: codec.name, hasBom: bomLength > 0, isCertain };
    },
  };
}

/** Sound UTF-8 can be made again from its text, so only the bytes of other files are kept. */
function detached(decoded: Decoded): Decoded {
  return decoded.codec === UTF8 && isUtf8(decoded.bytes)
    ? new SoundUtf8(decoded.text, decoded.bomLength)
    : { ...decoded, bytes: Buffer.from(decoded.bytes) };
}

class SoundUtf8 implements Decoded {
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

function whyNotSource(file: string, text: string): string | undefined {
  if (text.includes("\0")) return `has binary content${isCSharpFile(file) ? ", not C# source" : ""}`;
  const line = conflictLine(text);
  return line === undefined ? undefined : `has merge-conflict markers at line ${line}`;
}

function conflictLine(text: string): number | undefined {
  if (!text.includes("<<<<<<<")) return undefined;
  const start = text.search(/^<{7}(?: |$)/m);
  const middle = start < 0 ? -1 : text.slice(start).search(/^={7}[ \t]*$/m);
  if (middle < 0 || !/^>{7}(?: |$)/m.test(text.slice(start + middle))) return undefined;
  return text.slice(0, start).split(/\r\n?|\n/).length;
}
