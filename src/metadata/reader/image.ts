import { BadAssembly, damaged, type Extent, type FileSlices } from "./file.js";

const DOS_HEADER_LENGTH = 64;
const COFF_HEADER_LENGTH = 24;
const SECTION_HEADER_LENGTH = 40;
const CLI_DIRECTORY = 14;
const PE32_PLUS = 0x20b;
const LONGEST_ROOT = 1024;

/** Where in the file each metadata stream lies, by name (ECMA-335 II.24.2 and II.25). */
export function locateStreams(file: FileSlices): Map<string, Extent> {
  const metadata = locateMetadata(file);
  file.require(metadata);
  const root = file.read({ offset: metadata.offset, length: Math.min(metadata.length, LONGEST_ROOT) });
  if (root.toString("latin1", 0, 4) !== "BSJB") throw damaged("no metadata signature");

  const streams = new Map<string, Extent>();
  let position = 20 + root.readUInt32LE(12);
  for (let left = root.readUInt16LE(position - 2); left > 0; left--) {
    const offset = root.readUInt32LE(position);
    const length = root.readUInt32LE(position + 4);
    const nameEnd = root.indexOf(0, position + 8);
    if (nameEnd < 0 || offset + length > metadata.length) throw damaged("a stream lies outside the metadata");
    streams.set(root.toString("latin1", position + 8, nameEnd), { offset: metadata.offset + offset, length });
    position = (nameEnd + 4) & ~3;
  }
  return streams;
}

function locateMetadata(file: FileSlices): Extent {
  const dos = file.read({ offset: 0, length: Math.min(file.size, DOS_HEADER_LENGTH) });
  if (dos.toString("latin1", 0, 2) !== "MZ")
    throw new BadAssembly(file.size === 0 ? "it is empty" : "it is not a .NET assembly");
  file.require({ offset: 0, length: DOS_HEADER_LENGTH });

  const coffOffset = dos.readUInt32LE(60);
  const coff = file.read({ offset: coffOffset, length: COFF_HEADER_LENGTH });
  if (coff.toString("latin1", 0, 4) !== "PE\0\0") throw new BadAssembly("it is not a .NET assembly");
  const sectionsStart = coff.readUInt16LE(20);
  const headers = file.read({
    offset: coffOffset + COFF_HEADER_LENGTH,
    length: sectionsStart + coff.readUInt16LE(6) * SECTION_HEADER_LENGTH,
  });

  const directory = (headers.readUInt16LE(0) === PE32_PLUS ? 112 : 96) + CLI_DIRECTORY * 8;
  const cliAddress = directory + 8 <= sectionsStart ? headers.readUInt32LE(directory) : 0;
  if (cliAddress === 0) throw new BadAssembly("it is a native library, not a .NET assembly");

  const sections = headers.subarray(sectionsStart);
  const cli = file.read({ offset: fileOffset(sections, cliAddress), length: 16 });
  return { offset: fileOffset(sections, cli.readUInt32LE(8)), length: cli.readUInt32LE(12) };
}

function fileOffset(sections: Buffer, address: number): number {
  for (let section = 0; section < sections.length; section += SECTION_HEADER_LENGTH) {
    const distance = address - sections.readUInt32LE(section + 12);
    if (distance >= 0 && distance < sections.readUInt32LE(section + 16))
      return sections.readUInt32LE(section + 20) + distance;
  }
  throw damaged("an address lies outside every section");
}
