import { z } from "zod";

const LARGEST_PAGE = 300;

export const paging = { offset: z.int().default(0), limit: z.int().default(100) };

export function pageOf<T>(
  all: readonly T[],
  { offset, limit }: { offset: number; limit: number },
): { items: T[]; total: number; truncated: boolean } {
  const start = Math.max(0, offset);
  const end = start + Math.min(Math.max(1, limit), LARGEST_PAGE);
  return { items: all.slice(start, end), total: all.length, truncated: end < all.length };
}
