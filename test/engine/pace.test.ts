import { afterEach, expect, test, vi } from "vitest";
import { Pace, threadsAtStart, threadsFor } from "../../src/engine/workers/pace.js";

afterEach(() => vi.restoreAllMocks());

test.each([
  [2, 16, 1],
  [6, 2, 1],
  [6, 4, 2],
  [6, 64, 4],
  [20, 2, 1],
  [20, 8, 4],
  [90, 1, 1],
  [90, 2, 2],
  [600, 64, 8],
])("%i seconds of work on %i cores take %i threads", (seconds, cores, threads) =>
  expect(threadsFor(seconds, cores)).toBe(threads),
);

test.each([
  [1e6, 8, 1],
  [12e6, 1, 1],
  [12e6, 8, 2],
  [30e6, 8, 1],
])("%i characters on %i cores start with %i threads", (characters, cores, threads) =>
  expect(threadsAtStart(characters, cores)).toBe(threads),
);

test("the forecast leaves out the slow start, and time spent waiting for a core", () => {
  let seconds = 0;
  vi.spyOn(performance, "now").mockImplementation(() => 3 * seconds * 1e3);
  vi.spyOn(process, "cpuUsage").mockImplementation(() => ({ user: seconds * 1e6, system: 0 }));
  const pace = new Pace(1000);
  const forecasts = [
    [1, 1],
    [2, 100],
    [2.5, 150],
    [3, 200],
  ].map(([time, done]) => {
    seconds = time;
    return pace.secondsLeft(done);
  });
  expect(forecasts).toEqual([0, 0, 0, 8]);
});
