import type { Query, Script } from "../../uitoolkit/csharp/script.js";
import type { Span } from "../../uitoolkit/text.js";

// Follows an element from its query to the code that answers its events. `script.code` has no strings or comments,
// so brackets can be counted in it; the same offsets then cut the real source.

const LISTENS =
  /\.\s*(clicked|onClick|selectionChanged|onSelectionChange|itemsChosen|onItemsChosen|selectedIndicesChanged|onSelectedIndicesChange|activeTabChanged)\s*\+=|\.\s*Register\w*Callback\w*\b|\bnew\s+Clickable\b/;

const CONDITION = /^\s*(else\s+)?if\s*\((?:[^()]|\([^()]*\))*\)/;

/** For each statement that listens to what `query` finds: its text, and that of the methods that it leads to. */
export function handlersOf(query: Query, { code }: Script, source: string): string[] {
  const own = statementAt(code, query.start);
  const names = variablesHolding(query.start, code);
  const uses = names.flatMap((name) => [...code.matchAll(new RegExp(`\\b${name}\\b`, "g"))]);
  const statements = [own, ...uses.map(({ index }) => statementAt(code, index))];
  const methods = methodsIn(code);
  const textOf = (text: string, { start, end }: Span): string => text.slice(start, end);

  return statements.flatMap((statement) => {
    const text = textOf(code, statement).replace(CONDITION, "");
    const head = /^[^(]*\(?/.exec(text)?.[0] ?? "";
    // Either it subscribes to this very element, or it hands the element to a helper that subscribes.
    const target = text.slice(0, LISTENS.exec(text)?.index ?? 0);
    const direct = statement === own ? target !== "" : names.some((name) => new RegExp(`\\b${name}\\b`).test(target));
    const helped = methods.some(
      (method) => new RegExp(`\\b${method.name}\\s*[(<]`).test(head) && LISTENS.test(textOf(code, method)),
    );
    if (!direct && !helped) return [];
    const reached: Span[] = [statement];
    for (const span of reached) {
      const words = new Set(textOf(code, span).match(/\w+/g));
      reached.push(...methods.filter((method) => words.has(method.name) && !reached.includes(method)));
    }
    return reached.map((span) => textOf(source, span)).join("\n");
  });
}

/** What comes just before a value that is put into a variable: in a collection, an assignment, `Add`, or a loop. */
const RECEIVERS = [
  /(\w+)\s*=\s*(?:new\b[^=;{]*)?\{[^;]*$/,
  /(\w+)\s*(?:\[[^\]]*\]\s*)?(?:\?\?)?=>?(?!=)[^={}]*(?<![=!<>+-]=)$/,
  /(\w+)\.Add\([^{}]*$/,
  /(\w+)\s+in\s[^{})]*$/,
];

/** The variables that the value at `offset` ends up in, directly or by way of others. */
function variablesHolding(offset: number, code: string): string[] {
  const names: string[] = [];
  const places = [offset];
  for (const place of places) {
    const before = code.slice(code.lastIndexOf(";", place) + 1, place);
    for (const receiver of RECEIVERS) {
      const name = receiver.exec(before)?.[1];
      if (!name || names.includes(name)) continue;
      names.push(name);
      // A member of an element, such as a child that is found in it, is another value.
      const whole = new RegExp(`\\b${name}\\b(?!\\??\\.(?!To(List|Array)|Keys|Values|Key|Value))`, "g");
      places.push(...[...code.matchAll(whole)].map(({ index }) => index));
    }
  }
  return names;
}

function statementAt(code: string, offset: number): Span {
  let start = Math.max(...[";", "{", "}"].map((mark) => code.lastIndexOf(mark, offset))) + 1;
  // The last `;` may be one in the head of a `for`.
  while (endOf(code, start) <= offset) start = endOf(code, start);
  return { start, end: endOf(code, start) };
}

/** Just past the `;` that ends what starts here, or past the block of a loop or a method. */
function endOf(code: string, start: number): number {
  let depth = 0;
  let isExpression = false;
  for (let at = start; at < code.length; at++) {
    const mark = code.charAt(at);
    if ("({[".includes(mark)) depth++;
    else if (")}]".includes(mark)) depth--;
    // After `=` or `=>`, braces are a lambda's, an initializer's or an interpolated string's.
    isExpression ||= depth === 0 && mark === "=";
    if (depth < 0 || (depth === 0 && (mark === ";" || (mark === "}" && !isExpression)))) return at + 1;
  }
  return code.length;
}

function methodsIn(code: string): (Span & { name: string })[] {
  const declaration =
    /[\w>\]?]\s+(?<!\b(?:new|else|return)\s+)(\w+)\s*(?:<[\w\s,]+>)?\s*\([^(){};]*\)\s*(?:where\b[^{;]*?)?(?=\{|=>)/g;
  return [...code.matchAll(declaration)]
    .map(({ 0: head, 1: name = "", index }) => ({
      name,
      start: index + head.length,
      end: endOf(code, index + head.length),
    }))
    .filter(({ name }) => !/^(if|for|foreach|while|switch|using|lock|catch)$/.test(name));
}
