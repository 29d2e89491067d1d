import { BadAssembly, damaged, type Extent, type FileSlices } from "./file.js";

// The lengths of the headers of a PE file, and the offsets of the fields that are read (ECMA-335 II.24.2 and II.25).
const DosHeader = { length: 64, peHeaderOffset: 60 } as const;
const PeHeader = { length: 24, sectionCount: 6, optionalHeaderLength: 20 } as const;
const OptionalHeader = { magic: 0, directories32: 96, directories64: 112 } as const;
const SectionHeader = { length: 40, virtualAddress: 12, rawLength: 16, rawOffset: 20 } as const;
const CliHeader = { neededLength: 16, metadataAddress: 8, metadataLength: 12 } as const;
const MetadataRoot = { maxLength: 1024, versionLength: 12, version: 16 } as const;
const StreamHeader = { streamOffset: 0, streamLength: 4, name: 8 } as const;

const PE32_PLUS_MAGIC = 0x20b;
const DIRECTORY_LENGTH = 8;
const CLI_DIRECTORY_INDEX = 14;

/** Where in the file each metadata stream lies, by name. */
export function locateStreams(file: FileSlices): Map<string, Extent> {
  const metadata = locateMetadata(file);
  file.require(metadata);
  const root = file.read({ offset: metadata.offset, length: Math.min(metadata.length, MetadataRoot.maxLength) });
  if (root.toString("latin1", 0, 4) !== "BSJB") throw damaged("no metadata signature");

  // After the version string come two bytes of flags, two for the number of streams, and the streams' headers.
  const versionEnd = MetadataRoot.version + root.readUInt32LE(MetadataRoot.versionLength);
  const streamCount = root.readUInt16LE(versionEnd + 2);
  let header = versionEnd + 4;
  const streams = new Map<string, Extent>();
  for (let index = 0; index < streamCount; index++) {
    const offset = root.readUInt32LE(header + StreamHeader.streamOffset);
    const length = root.readUInt32LE(header + StreamHeader.streamLength);
    const nameStart = header + StreamHeader.name;
    const nameEnd = root.indexOf(0, nameStart);
    if (nameEnd < 0 || offset + length > metadata.length) throw damaged("a stream lies outside the metadata");
    streams.set(root.toString("latin1", nameStart, nameEnd), { offset: metadata.offset + offset, length });
    // The name is padded with zeros to a multiple of four bytes.
    header = (nameEnd + 4) & ~3;
  }
  return streams;
}

function locateMetadata(file: FileSlices): Extent {
  const peOffset = locatePeHeader(file);
  const pe = file.read({ offset: peOffset, length: PeHeader.length });
  if (pe.toString("latin1", 0, 4) !== "PE\0\0") throw new BadAssembly("it is not a .NET assembly");

  // The optional header and then the section headers follow.
  const optionalLength = pe.readUInt16LE(PeHeader.optionalHeaderLength);
  const sectionsLength = pe.readUInt16LE(PeHeader.sectionCount) * SectionHeader.length;
  const headers = file.read({ offset: peOffset + PeHeader.length, length: optionalLength + sectionsLength });
  const cliAddress = cliHeaderAddress(headers, optionalLength);
  if (cliAddress === 0) throw new BadAssembly("it is a native library, not a .NET assembly");

  const sections = headers.subarray(optionalLength);
  const cli = file.read({ offset: fileOffset(sections, cliAddress), length: CliHeader.neededLength });
  return {
    offset: fileOffset(sections, cli.readUInt32LE(CliHeader.metadataAddress)),
    length: cli.readUInt32LE(CliHeader.metadataLength),
  };
}

function locatePeHeader(file: FileSlices): number {
  if (file.size === 0) throw new BadAssembly("it is empty");
  const dos = file.read({ offset: 0, length: Math.min(file.size, DosHeader.length) });
  if (dos.toString("latin1", 0, 2) !== "MZ") throw new BadAssembly("it is not a .NET assembly");
  file.require({ offset: 0, length: DosHeader.length });
  return dos.readUInt32LE(DosHeader.peHeaderOffset);
}

/** 0 if the file has no CLI header. */
function cliHeaderAddress(headers: Buffer, optionalLength: number): number {
  const is64Bit = headers.readUInt16LE(OptionalHeader.magic) === PE32_PLUS_MAGIC;
  const directories = is64Bit ? OptionalHeader.directories64 : OptionalHeader.directories32;
  const directory = directories + CLI_DIRECTORY_INDEX * DIRECTORY_LENGTH;
  return directory + DIRECTORY_LENGTH <= optionalLength ? headers.readUInt32LE(directory) : 0;
}

/** Where in the file a relative virtual address lies. */
function fileOffset(sections: Buffer, address: number): number {
  for (let header = 0; header < sections.length; header += SectionHeader.length) {
    const distance = address - sections.readUInt32LE(header + SectionHeader.virtualAddress);
    const isInSection = distance >= 0 && distance < sections.readUInt32LE(header + SectionHeader.rawLength);
    if (isInSection) return sections.readUInt32LE(header + SectionHeader.rawOffset) + distance;
  }
  throw damaged("an address lies outside every section");
}
