import { execFile } from "node:child_process";
import { promisify } from "node:util";

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;
}

function shuffled<Item>(items: readonly Item[]): Item[] {
  const drawn = items.map((item) => ({ item, lot: Math.random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}

/** A run of Node. Variables such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter a ratio. */
export function node(args: readonly string[], cwd?: string): () => Promise<unknown> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
  return () => promisify(execFile)(process.execPath, args, { cwd, env });
}

interface Turns<Result> {
  warmUp: number;
  rounds: number;
  /** Sees every result, off the clock. */
  verify?(result: Result, name: string): void;
}

/** Each contender's milliseconds, sorted. They take turns, so a busy moment slows all alike. */
export async function timeInTurns<Result>(
  contenders: Record<string, () => Promise<Result>>,
  { warmUp, rounds, verify }: Turns<Result>,
): Promise<{ name: string; times: number[] }[]> {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [] as number[] }));
  for (let round = -warmUp; round < rounds; round++) {
    // A run inherits the garbage and cold caches of the one before, so each must follow each equally often.
    for (const { name, run, times } of shuffled(entries)) {
      const start = performance.now();
      const result = await run();
      if (round >= 0) times.push(performance.now() - start);
      verify?.(result, name);
    }
  }
  return entries.map(({ name, times }) => ({ name, times: times.sort((a, b) => a - b) }));
}

/** Prints each contender's median time, and its ratio to the first. */
export async function inTurns(
  contenders: Record<string, () => Promise<unknown>>,
  turns: Turns<unknown>,
): Promise<void> {
  const entries = await timeInTurns(contenders, turns);
  const base = median(entries[0]?.times ?? []);
  for (const { name, times } of entries) {
    console.log(`${name.padEnd(28)} ${median(times).toFixed(1).padStart(7)} ms  ${(median(times) / base).toFixed(2)}x`);
  }
}
