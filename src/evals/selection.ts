import { InputError } from "../errors.js";
import { matchesGlob } from "./patterns.js";

/** A case must match one value of each list that is given. */
export interface Filter {
  /** Names, in which `*` is wild. */
  case?: readonly string[] | undefined;
  tag?: readonly string[] | undefined;
  target?: readonly string[] | undefined;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export function selectCases<T extends { name: string; target: string; tags: readonly string[] }>(
  cases: readonly T[],
  filter: Filter,
): T[] {
  const unknown = filter.case?.find((glob) => !cases.some(({ name }) => matchesGlob(glob, name)));
  if (unknown) throw new InputError(`No case is named ${unknown}. Check its spelling.`);
  const selected = cases.filter(
    ({ name, target, tags }) =>
      (filter.case?.some((glob) => matchesGlob(glob, name)) ?? true) &&
      (filter.tag?.some((tag) => tags.includes(tag)) ?? true) &&
      (filter.target?.includes(target) ?? true),
  );
  if (selected.length > 0 || cases.length === 0) return selected;
  throw new InputError(`None of the ${cases.length} cases matches. Loosen --case, --tag or --target.`);
}

/** Dealt out by name, so that every machine agrees, however its datasets were listed. */
export function shardOf<T extends { name: string }>(cases: readonly T[], { index, count }: Shard): T[] {
  const names = cases.map(({ name }) => name).sort();
  return cases.filter(({ name }) => names.indexOf(name) % count === index - 1);
}
