import { afterEach, expect, test, vi } from "vitest";
import { Pace, threadsFor } from "../../src/engine/workers/pace.js";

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
  expect(threadsFor(seconds, cores, 400)).toBe(threads),
);

test("a small process takes every core for less work", () => {
  expect([threadsFor(6, 2, 200), threadsFor(2, 2, 200)]).toEqual([2, 1]);
});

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
