import { cachedByText, limits, type Span, type SyntaxFault } from "../text.js";
import { parseSelectors, type UssSelector } from "./selectors.js";
import { isBlank, type Token, tokensOf, tokenTypes, unquote } from "./tokens.js";

export type { Compound, SelectorPart, UssSelector } from "./selectors.js";
export { parseValue, type UssValue } from "./values.js";

/** Its span runs from the property to the end of the value, without the `;`. */
export interface UssDeclaration extends Span {
  readonly property: string;
  /** As written, without `!important`. `parseValue` splits it into terms. */
  readonly value: string;
  readonly valueStart: number;
  /** Where `!important` stands. Unity ignores it. */
  readonly important?: Span;
}

interface UssRule extends Span {
  readonly selectors: readonly UssSelector[];
  readonly declarations: readonly UssDeclaration[];
}

/** Its span covers the URL with its quotes or `url()`. */
interface UssImport extends Span {
  readonly url: string;
}

export interface UssSheet {
  readonly imports: readonly UssImport[];
  readonly rules: readonly UssRule[];
  /** At-rules other than `@import`. Unity reads nothing inside them. The span covers the `@name`. */
  readonly atRules: readonly (Span & { readonly name: string })[];
  /** What is not CSS at all. The rules hold what could be read around it. */
  readonly errors: readonly SyntaxFault[];
  /** Set, with nothing else, for a file that is too large to read. */
  readonly overLimit?: string;
}

/** Never throws. The result is cached and shared. */
export const parseUss: (text: string) => UssSheet = cachedByText((text): UssSheet => {
  if (text.length <= limits.characters) return new Parser(text).sheet();
  const overLimit = `The file has more than ${limits.characters} characters`;
  return { imports: [], rules: [], atRules: [], errors: [], overLimit };
});

/** Parses a `style` attribute's decoded value; offsets are relative to it (see `valueSpan`). Cached and shared. */
export const parseInlineStyle: (text: string) => Pick<UssRule, "declarations"> & Pick<UssSheet, "errors"> =
  cachedByText((text) => {
    const parser = new Parser(text);
    return { declarations: parser.declarations(true), errors: parser.errors };
  }, 4_000_000);

const { LeftCurlyBracket: open, RightCurlyBracket: close, Semicolon: semicolon } = tokenTypes;

class Parser {
  readonly errors: SyntaxFault[] = [];
  private readonly tokens: Token[];
  private index = 0;

  constructor(private readonly text: string) {
    const tokens = tokensOf(text);
    const last = tokens.at(-1);
    if (last?.type === tokenTypes.Comment && !/^\/\*.*\*\/$/s.test(this.source(last))) {
      this.fail({ start: last.start, end: last.start + 2 }, 'This comment is never closed; end it with "*/"', true);
    }
    this.tokens = tokens.filter((token) => !isBlank(token));
  }

  sheet(): UssSheet {
    const imports: UssImport[] = [];
    const rules: UssRule[] = [];
    const atRules: (Span & { name: string })[] = [];
    for (let first = this.next(); first; first = this.next()) {
      const prelude = this.takeUntilPunctuation();
      const stop = this.tokens[this.index++];
      if (first.type === tokenTypes.AtKeyword) {
        const name = this.source(first).slice(1).toLowerCase();
        if (name === "import") this.addImport(imports, first, prelude.slice(1), stop);
        else atRules.push({ name, start: first.start, end: first.end });
        if (stop?.type === open) this.skipBlock();
      } else if (stop?.type === open) {
        const { selectors, fault } = parseSelectors(this.text.slice(first.start, stop.start), first.start);
        if (fault) this.errors.push(fault);
        const declarations = this.declarations(false);
        const end = this.tokens[this.index++];
        if (!end) this.fail(stop, 'This "{" is never closed; add "}"', true);
        rules.push({ selectors, declarations, start: first.start, end: end?.end ?? this.text.length });
      } else if (prelude.length > 0)
        this.fail(first, 'This stands outside any rule; write "selector { property: value; }"');
      else this.fail(first, `Unexpected "${this.source(first)}"; remove it`, first.type === semicolon);
    }
    return { imports, rules, atRules, errors: this.errors.sort((a, b) => a.start - b.start) };
  }

  /** Reads up to, but not including, the block's `}`. */
  declarations(inline: boolean): UssDeclaration[] {
    const declarations: UssDeclaration[] = [];
    for (let first = this.next(); first && (inline || first.type !== close); first = this.next()) {
      const tokens = this.takeUntilPunctuation();
      const stop = this.tokens[this.index];
      if (stop?.type === open) {
        this.fail(first, 'A rule stands inside another; USS has no nesting, so close the outer rule with "}" first');
        this.index++;
        this.skipBlock();
        continue;
      }
      const declaration = tokens.length > 0 && this.declaration(first, tokens);
      if (declaration) declarations.push(declaration);
      if (stop?.type === close && inline) this.fail(stop, 'Unexpected "}"; remove it');
      if (stop?.type === semicolon || inline) this.index++;
    }
    return declarations;
  }

  private declaration(name: Token, tokens: Token[]): UssDeclaration | undefined {
    const property = this.source(name);
    if (name.type !== tokenTypes.Ident) return this.fail(name, `Expected a property name, not "${property}"`);
    if (tokens[1]?.type !== tokenTypes.Colon) return this.fail(name, `Expected ":" after "${property}"`);
    let terms = tokens.slice(2);
    const [bang, word] = [terms.at(-2), terms.at(-1)];
    const isImportant = bang && word && this.source(bang) === "!" && /^important$/i.test(this.source(word));
    if (isImportant) terms = terms.slice(0, -2);
    const [first, last] = [terms[0], terms.at(-1)];
    if (!first || !last) return this.fail(name, `"${property}" has no value; give it one or remove it`);

    let depth = 0;
    for (const [index, term] of terms.entries()) {
      if (term.type === tokenTypes.Function || term.type === tokenTypes.LeftParenthesis) depth++;
      if (term.type === tokenTypes.RightParenthesis) depth--;
      if (term.type === tokenTypes.BadString) return this.fail(term, "This string is never closed; add its quote");
      if (term.type === tokenTypes.Colon && depth === 0) {
        return this.fail(terms[index - 2] ?? name, `Expected ";" after the value of "${property}"`);
      }
    }
    if (depth !== 0) return this.fail(first, `The parentheses in the value of "${property}" do not match`);
    return {
      property,
      value: this.text.slice(first.start, last.end),
      valueStart: first.start,
      important: isImportant ? { start: bang.start, end: word.end } : undefined,
      start: name.start,
      end: last.end,
    };
  }

  private addImport(imports: UssImport[], keyword: Token, terms: Token[], stop: Token | undefined): void {
    const [first, second, third] = terms;
    const quoted = first?.type === tokenTypes.Function && /^url\($/i.test(this.source(first));
    const url = quoted ? second : first;
    if (!first || !url || ![tokenTypes.String, tokenTypes.Url, tokenTypes.BadUrl].includes(url.type)) {
      this.fail(keyword, 'Expected a path after @import; write @import url("Other.uss");');
      return;
    }
    const span = { start: first.start, end: ((quoted && third) || url).end };
    imports.push({ url: unquote(this.source(url)), ...span });
    const runsOn = terms.some(({ type }) => type === tokenTypes.AtKeyword);
    if (runsOn || (stop && stop.type !== semicolon)) this.fail(span, 'Expected ";" after this @import');
  }

  /** The next token, after any `//` comments, which USS does not have. */
  private next(): Token | undefined {
    let token = this.tokens[this.index];
    while (token && this.text.startsWith("//", token.start)) {
      const lineEnd = this.text.indexOf("\n", token.start);
      const end = lineEnd < 0 ? this.text.length : lineEnd;
      this.fail({ start: token.start, end }, 'USS has no "//" comments; write /* … */', true);
      while (token && token.start < end) token = this.tokens[++this.index];
    }
    return token;
  }

  private takeUntilPunctuation(): Token[] {
    const from = this.index;
    for (let token = this.tokens[from]; token; token = this.tokens[++this.index]) {
      if (token.type === open || token.type === close || token.type === semicolon) break;
    }
    return this.tokens.slice(from, this.index);
  }

  private skipBlock(): void {
    for (let depth = 1; depth > 0 && this.index < this.tokens.length; this.index++) {
      const type = this.tokens[this.index]?.type;
      depth += type === open ? 1 : type === close ? -1 : 0;
    }
  }

  private source({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  private fail({ start, end }: Span, message: string, tolerated = false): undefined {
    this.errors.push({ start, end, message, tolerated });
  }
}
