/** The first files pay for the index and for compiling enumshift itself, so they say little about the rest. */
const WARM_UP_SECONDS = 1.5;
const SAMPLE_SECONDS = 1;
/** Each thread holds its own index, so more would cost much memory for little time. */
const MAX_THREADS = 8;
/** With less work left, the second half of the cores would double the memory and save a few seconds. */
const SECONDS_WORTH_ALL_CORES = 60;

/** Characters of code to check. With fewer a second thread starts too late, and with more it takes too much memory. */
const WORTH_TWO_THREADS = { min: 4e6, max: 20e6 };

/** How many threads a run starts with, before its pace is known. */
export function threadsAtStart(characters: number, cores: number): number {
  const isWorthTwo = characters >= WORTH_TWO_THREADS.min && characters <= WORTH_TWO_THREADS.max;
  return isWorthTwo ? Math.min(2, cores) : 1;
}

/**
 * How many threads repay their start. Each has to index the solution again, and in its first seconds
 * keeps a second core busy with compiling and collecting garbage.
 */
export function threadsFor(secondsLeft: number, cores: number): number {
  if (secondsLeft < 2 * WARM_UP_SECONDS) return 1;
  const usableCores = secondsLeft < SECONDS_WORTH_ALL_CORES ? cores >> 1 : cores;
  const worthStarting = Math.floor(secondsLeft / WARM_UP_SECONDS);
  return Math.max(1, Math.min(usableCores, worthStarting, MAX_THREADS));
}

/** Foretells how long a batch will take on one thread. */
export class Pace {
  private readonly startTime = performance.now();
  private readonly startUsage = process.cpuUsage();
  private warm: { seconds: number; done: number } | undefined;

  constructor(private readonly total: number) {}

  /** 0 while it is too early to tell. */
  secondsLeft(done: number): number {
    // Time spent waiting for a core on a busy machine is no reason for more threads.
    const elapsed = (performance.now() - this.startTime) / 1e3;
    const seconds = Math.min(elapsed, process.cpuUsage(this.startUsage).user / 1e6);
    if (seconds >= WARM_UP_SECONDS) this.warm ??= { seconds, done };
    if (!this.warm || seconds < this.warm.seconds + SAMPLE_SECONDS) return 0;
    const secondsPerTask = (seconds - this.warm.seconds) / (done - this.warm.done);
    return secondsPerTask * (this.total - done);
  }
}
