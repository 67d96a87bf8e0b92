import { distance } from "fastest-levenshtein";

/** The same for `play-button`, `playButton`, `m_PlayButton` and `#play_button`. */
function spelling(name: string): string {
  return name
    .replace(/^[ms]_/, "")
    .replace(/[-_#.\s]/g, "")
    .toLowerCase();
}

export function isSpelledLike(a: string, b: string): boolean {
  return spelling(a) === spelling(b);
}

/** The candidate that `written` is most likely a slip for. */
export function closest(written: string, candidates: Iterable<string>, mostSlips = 3): string | undefined {
  const wanted = spelling(written);
  let best: string | undefined;
  let limit = wanted.length < 3 ? 1 : Math.min(mostSlips + 1, 2 + Math.floor(wanted.length / 6));
  for (const candidate of candidates) {
    if (candidate === written) continue;
    const other = spelling(candidate);
    if (Math.abs(other.length - wanted.length) >= limit) continue;
    const cost = distance(wanted, other);
    // Two letters swapped are one slip.
    const slips = cost === 2 && [...wanted].sort().join("") === [...other].sort().join("") ? 1 : cost;
    if (slips < limit) [best, limit] = [candidate, slips];
  }
  return best;
}

/** A sentence to append, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? "" : ` Did you mean "${suggestion}"?`;
}

export function listOf(items: readonly string[], most = 12): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ", …" : "");
}
