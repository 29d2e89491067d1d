import fs from "node:fs";

/** Says why a file cannot be used as an assembly. */
export class BadAssembly extends Error {}

export function damaged(detail: string): BadAssembly {
  return new BadAssembly(`it is damaged (${detail})`);
}

export interface Extent {
  offset: number;
  length: number;
}

/** Reads pieces of a file. It holds no descriptor in between, as a solution can name thousands of assemblies. */
export class FileSlices {
  private readonly stats: fs.Stats;

  constructor(private readonly path: string) {
    this.stats = fs.statSync(path);
    if (!this.stats.isFile()) throw new BadAssembly("it is not a file");
  }

  get size(): number {
    return this.stats.size;
  }

  require({ offset, length }: Extent): void {
    if (offset + length > this.size) throw new BadAssembly("it is truncated");
  }

  read(extent: Extent): Buffer {
    this.require(extent);
    const descriptor = fs.openSync(this.path, "r");
    try {
      const bytes = Buffer.allocUnsafeSlow(extent.length);
      const count = fs.readSync(descriptor, bytes, 0, extent.length, extent.offset);
      if (count < extent.length || fs.fstatSync(descriptor).mtimeMs !== this.stats.mtimeMs) throw new BadAssembly("it changed while in use");
      return bytes;
    } finally {
      fs.closeSync(descriptor);
    }
  }
}
