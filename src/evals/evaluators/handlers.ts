import type { Query, Script } from "../../uitoolkit/csharp/script.js";
import type { Span } from "../../uitoolkit/text.js";

// Follows an element from its query to the code that answers its events. `script.code` has no strings or comments,
// so brackets can be counted in it; the same offsets then cut the real source.

const LISTENS =
  /\.\s*(clicked|onClick|selectionChanged|onSelectionChange|itemsChosen|onItemsChosen|activeTabChanged)\s*\+=|\.\s*Register\w*Callback\w*\b|\bnew\s+Clickable\b/;

const CONDITION = /^\s*(else\s+)?if\s*\((?:[^()]|\([^()]*\))*\)/;

/** For each statement that listens to what `query` finds: its text, and that of the methods that it leads to. */
export function handlersOf(query: Query, { code }: Script, source: string): string[] {
  const own = statementAt(code, query.start);
  const variable = /(\w+)\s*(?:\?\?)?=>?[^=]*$/.exec(code.slice(own.start, query.start))?.[1];
  const names = variable ? [variable, ...loopVariablesOver(variable, code)] : [];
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

/** `button` of `foreach (var button in _buttons)`, or of `var button = _buttons[i]`. */
function loopVariablesOver(name: string, code: string): string[] {
  return [...code.matchAll(new RegExp(`(\\w+)(?:\\s+in\\s+${name}\\b|\\s*=\\s*${name}\\s*\\[)`, "g"))].flatMap(
    (match) => match[1] ?? [],
  );
}

function statementAt(code: string, offset: number): Span {
  const start = Math.max(...[";", "{", "}"].map((mark) => code.lastIndexOf(mark, offset))) + 1;
  return { start, end: endOf(code, start) };
}

/** Just past the `;` that ends what starts here, or past the block of a loop or a method. */
function endOf(code: string, start: number): number {
  let depth = 0;
  for (let at = start; at < code.length; at++) {
    const mark = code.charAt(at);
    if ("({[".includes(mark)) depth++;
    else if (")}]".includes(mark)) depth--;
    if (depth < 0 || (depth === 0 && (mark === ";" || mark === "}"))) return at + 1;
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
