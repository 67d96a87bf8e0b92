import { closest, didYouMean, listOf } from "../suggest.js";
import { cachedByText, type Span } from "../text.js";
import { isFrom, type UnityVersion } from "../version.js";
import { colorFunctions, filterFunctions, keywordsOf, longestMatch } from "./grammar.js";
import { propertyHistory, syntaxOf, units } from "./properties.js";
import { parseValue, type UssValue } from "./values.js";
import { insteadOf } from "./web.js";

/** Its span is relative to the value. */
interface ValueFault extends Span {
  readonly rule: `uss/${"invalid-value" | "missing-unit" | "unknown-function" | "unsupported-unit"}`;
  readonly cause: string;
  readonly cure: string;
  /** An import error, which costs the whole sheet, and not a warning, which costs the declaration. */
  readonly isFatal?: boolean;
  readonly certain?: boolean;
  readonly fix?: string;
}

// Projects repeat the same few thousand declarations.
const judged = cachedByText((): { faults?: ValueFault[] } => ({}), 4_000_000);

export function faultsOfValue(version: UnityVersion, property: string, value: string): ValueFault[] {
  const entry = judged(`${version.text} ${property} ${value}`);
  if (entry.faults) return entry.faults;
  const terms = parseValue(value);
  const syntax = syntaxOf(property, version);
  entry.faults = faultsOfTerms(terms, value, version).filter(
    ({ isFatal }) => isFatal || syntax || property.startsWith("--"),
  );
  // What a variable holds is known only at run time.
  const isOpen = terms.some((term) => term.kind === "function" && (term.name === "var" || term.name === "env"));
  if (entry.faults.length === 0 && syntax && !isOpen && !/^initial$/i.test(value)) {
    entry.faults = faultsOfGrammar(property, syntax, terms, value, version);
  }
  return entry.faults;
}

/** Faults that a term has in any property. */
function faultsOfTerms(terms: readonly UssValue[], value: string, version: UnityVersion): ValueFault[] {
  return terms.flatMap((term): ValueFault | ValueFault[] => {
    const span = { start: term.start, end: term.end };
    if (term.kind === "number" && term.unit !== "" && !units.includes(term.unit)) {
      const inPixels = /^r?em$/.test(term.unit)
        ? `write px, such as ${Math.round(term.value * 16)}px`
        : "write px or %";
      const cure = `Instead, ${insteadOf("units", term.unit) ?? inPixels}.`;
      return { rule: "uss/unsupported-unit", cause: `USS has no unit "${term.unit}".`, cure, isFatal: true, ...span };
    }
    if (term.kind !== "function" || term.name === "resource") return [];
    const name = term.name.toLowerCase();
    const { args } = term;
    // Unity's parser changed in 6000.3, and the new one does not turn hsl() into a colour.
    if (colorFunctions.includes(name) && !(name.startsWith("hsl") && isFrom(version, "6000.3")))
      return faultOfColor(name, term, value, version);
    if (name === "var") {
      const [variable, comma, ...fallback] = args;
      const isNamed = variable?.kind === "keyword" && /^--./.test(variable.name);
      if (
        isNamed &&
        (!comma || (comma.kind === "comma" && fallback.length > 0 && fallback.every(({ kind }) => kind !== "comma")))
      ) {
        return faultsOfTerms(fallback, value, version);
      }
      return {
        rule: "uss/invalid-value",
        cause: "This var() is malformed.",
        cure: "Write var(--name) or var(--name, fallback).",
        isFatal: true,
        ...span,
      };
    }
    if (name === "env" || (isFrom(version, "6000.3") && (name === "prop" || filterFunctions.includes(name)))) return [];
    const advice = insteadOf("functions", name);
    const cure = advice
      ? `Instead, ${advice}.`
      : didYouMean(closest(name, ["var", "url", "resource", "rgb", "rgba"])).trim() || "Write a plain value.";
    return {
      rule: "uss/unknown-function",
      cause: `Unity ${version.text} has no ${term.name}() in USS.`,
      cure,
      ...span,
    };
  });
}

function faultOfColor(
  name: string,
  term: UssValue & { kind: "function" },
  value: string,
  version: UnityVersion,
): ValueFault | [] {
  const wanted = name.length;
  const channels = term.args.filter(({ kind }) => kind === "number");
  if (channels.length === wanted && term.args.length === wanted * 2 - 1) return [];
  const hasVariable = term.args.some(({ kind }) => kind === "function");
  const cause = hasVariable
    ? `${name}() cannot hold a variable.`
    : `${value.slice(term.start, term.end)} is not a colour that Unity reads.`;
  const cure = hasVariable
    ? "Put the whole colour in the variable."
    : "Write rgb(255, 128, 0) or rgba(255, 128, 0, 0.5).";
  const isNewParser = isFrom(version, "6000.3");
  const certain = hasVariable || (isNewParser && channels.length !== wanted);
  return {
    rule: "uss/invalid-value",
    cause,
    cure,
    isFatal: isNewParser && certain,
    certain,
    start: term.start,
    end: term.end,
  };
}

function faultsOfGrammar(
  property: string,
  syntax: string,
  terms: readonly UssValue[],
  value: string,
  version: UnityVersion,
): ValueFault[] {
  const matches = (candidate: readonly UssValue[], against = syntax): boolean =>
    longestMatch(against, candidate) === terms.length;
  if (matches(terms)) return [];
  const whole = { start: 0, end: value.length };

  // Nobody means a transition of a minute.
  const time = terms.some((term) => isBare(term, "ms") && term.value >= 50) ? "ms" : "s";
  const unit = ["px", time, "deg"].find((each) =>
    matches(terms.map((term) => (isBare(term, each) ? { ...term, unit: each } : term))),
  );
  if (unit) {
    const bare = terms.filter((term) => isBare(term, unit));
    const withUnits = [0, ...bare.map(({ end }) => end)]
      .map((from, index) => value.slice(from, bare[index]?.end))
      .join(unit);
    // Unity reads a bare length as pixels, but a bare time could be meant as either s or ms.
    const isSafe = unit === "px" || bare.every((term) => term.kind === "number" && term.value === 0);
    const cause = `"${property}: ${value}" needs a unit, and Unity warns of it on every import.`;
    return [
      { rule: "uss/missing-unit", cause, cure: `Write ${withUnits}.`, fix: isSafe ? withUnits : undefined, ...whole },
    ];
  }

  const since = propertyHistory.get(property)?.findLast(([, later]) => matches(terms, later))?.[0];
  if (since) {
    const cause = `"${property}: ${value}" came in Unity ${since}, and this project is on ${version.text}.`;
    return [{ rule: "uss/invalid-value", cause, cure: takes(syntax), ...whole }];
  }

  const matched = longestMatch(syntax, terms);
  const wrong = terms[matched];
  const advice = insteadOf("values", `${property}: ${value}`);
  const meant = wrong?.kind === "keyword" ? closest(wrong.name, keywordsOf(syntax)) : undefined;
  const cure = advice ? `Instead, ${advice}.` : didYouMean(meant).trim() || takes(syntax);
  // Unity warns of these, yet often reads from them what was meant.
  const mayWork =
    matched > 0 ||
    (/^(none|auto|inherit|unset|normal)$/i.test(value) && /<\w+>/.test(syntax)) ||
    /^(inherit|unset)$/i.test(value) ||
    (terms.every(({ kind }) => kind === "number") && /<(length|integer|number)>/.test(syntax));
  return [
    {
      rule: "uss/invalid-value",
      cause: `"${value.slice(0, 80)}" is not a value of ${property}.`,
      cure,
      certain: !mayWork,
      ...whole,
    },
  ];
}

function isBare(term: UssValue, unit: string): term is UssValue & { kind: "number" } {
  return term.kind === "number" && term.unit === "" && (term.value !== 0 || unit.endsWith("s"));
}

const kindNames: Record<string, string> = {
  length: "a length in px",
  percentage: "a percentage",
  number: "a number",
  integer: "a whole number",
  time: "a time in s or ms",
  angle: "an angle in deg",
  color: "a colour such as #ff8800",
  asset: 'url("…")',
  filter: "a filter such as blur(4px)",
  "custom-ident": "a property's name",
};

function takes(syntax: string): string {
  const kinds = [...syntax.matchAll(/<([\w-]+)>/g)].flatMap(([, name = ""]) => kindNames[name] ?? []);
  return `It takes: ${listOf([...new Set([...kinds, ...keywordsOf(syntax.replaceAll("<color>", ""))])])}.`;
}
