const Z_95 = 1.959964;

export function mean(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / (values.length || 1);
}

/** Wilson's 95% interval, which holds up for few cases and for rates near 0 or 1. */
export function confidenceInterval(rate: number, cases: number): [low: number, high: number] {
  if (cases === 0) return [0, 1];
  const widening = Z_95 ** 2 / cases;
  const spread = Z_95 * Math.sqrt((rate * (1 - rate) + widening / 4) / cases);
  const bound = (sign: number): number => (rate + widening / 2 + sign * spread) / (1 + widening);
  return [Math.max(0, bound(-1)), Math.min(1, bound(1))];
}

/** pass^k: the chance that `k` attempts, drawn from `attempts` of which `passes` passed, all passed. */
export function allPass(passes: number, attempts: number, k: number): number {
  let chance = 1;
  for (let drawn = 0; drawn < k; drawn++) chance *= Math.max(0, passes - drawn) / (attempts - drawn);
  return chance;
}

/** pass@k: the chance that at least one of them passed. */
export function anyPasses(passes: number, attempts: number, k: number): number {
  return 1 - allPass(attempts - passes, attempts, k);
}

/** The two-sided sign test: how often chance alone splits the changed cases at least this unevenly. */
export function signTest(better: number, worse: number): number {
  const changed = better + worse;
  let logChance = changed * Math.log(0.5);
  let tail = 0;
  for (let count = 0; count <= Math.min(better, worse); count++) {
    tail += Math.exp(logChance);
    logChance += Math.log((changed - count) / (count + 1));
  }
  return Math.min(1, 2 * tail);
}
