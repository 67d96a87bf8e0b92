import fc from "fast-check";
import { expect, test } from "vitest";
import { allPass, anyPasses, confidenceInterval, signTest } from "../../src/evals/statistics.js";

test("Wilson's interval has its textbook values", () => {
  expect(confidenceInterval(0.8, 10)).toEqual([expect.closeTo(0.4902, 4), expect.closeTo(0.9433, 4)]);
  expect(confidenceInterval(0, 20)).toEqual([expect.closeTo(0), expect.closeTo(0.1611, 4)]);
});

test("pass@k and pass^k agree with counting every draw", () => {
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 1, maxLength: 7 }), fc.nat(), (attempts, seed) => {
      const k = (seed % attempts.length) + 1;
      const draws = Array.from({ length: 2 ** attempts.length }, (_, bits) =>
        attempts.filter((_, index) => bits & (1 << index)),
      ).filter((draw) => draw.length === k);
      const share = (holds) => draws.filter(holds).length / draws.length;
      const passes = attempts.filter(Boolean).length;
      expect(anyPasses(passes, attempts.length, k)).toBeCloseTo(share((draw) => draw.some(Boolean)));
      expect(allPass(passes, attempts.length, k)).toBeCloseTo(share((draw) => draw.every(Boolean)));
    }),
  );
});

test("the sign test", () => {
  expect(signTest(0, 0)).toBe(1);
  expect(signTest(0, 5)).toBeCloseTo(2 / 32);
  expect(signTest(9, 1)).toBeCloseTo(22 / 1024);
});
