const DELAY_MILLISECONDS = 500;
const INTERVAL_MILLISECONDS = 100;
const ERASE_LINE = "\r\x1b[K";

/** A line on the terminal that counts files, once a run has proved to be long. */
export class ProgressLine {
  private nextTime = performance.now() + DELAY_MILLISECONDS;
  private isShown = false;

  private readonly isEnabled: boolean;

  constructor(isWanted: boolean) {
    this.isEnabled = isWanted && process.stderr.isTTY && process.env.TERM !== "dumb";
  }

  update({ done, total }: { done: number; total: number }): void {
    if (!this.isEnabled || performance.now() < this.nextTime) return;
    process.stderr.write(`${ERASE_LINE}Examining files: ${done} of ${total}`);
    this.nextTime = performance.now() + INTERVAL_MILLISECONDS;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
