import { z } from "zod";

const LARGEST_PAGE = 300;

export const paging = { offset: z.int().min(0).default(0), limit: z.int().min(1).default(100) };

export function pageOf<T>(
  all: readonly T[],
  { offset, limit }: { offset: number; limit: number },
): { items: T[]; total: number; truncated: boolean } {
  const end = offset + Math.min(limit, LARGEST_PAGE);
  return { items: all.slice(offset, end), total: all.length, truncated: end < all.length };
}
