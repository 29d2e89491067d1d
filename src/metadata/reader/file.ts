import fs from "node:fs";

const CHANGED = "it changed while in use";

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
  private descriptor: number | undefined;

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
    return this.whileOpen((descriptor) => {
      const bytes = Buffer.allocUnsafe(extent.length);
      const bytesRead = fs.readSync(descriptor, bytes, 0, extent.length, extent.offset);
      if (bytesRead < extent.length) throw new BadAssembly(CHANGED);
      return bytes;
    });
  }

  /** The reads made inside share one descriptor. */
  whileOpen<Result>(use: (descriptor: number) => Result): Result {
    if (this.descriptor !== undefined) return use(this.descriptor);
    const descriptor = fs.openSync(this.path, "r");
    this.descriptor = descriptor;
    try {
      if (fs.fstatSync(descriptor).mtimeMs !== this.stats.mtimeMs) throw new BadAssembly(CHANGED);
      return use(descriptor);
    } finally {
      this.descriptor = undefined;
      fs.closeSync(descriptor);
    }
  }
}
