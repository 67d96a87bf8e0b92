import { InputError } from "../../../errors.js";
import { positionAt } from "../../text.js";
import { parseUss, type UssDeclaration, type UssSelector } from "../../uss/parse.js";
import { faultsOfValue } from "../../uss/value-faults.js";
import type { UnityVersion } from "../../version.js";
import { builtInScheme, type Context, nameOfLink, resolveLink, whyAbsent } from "../context.js";
import type { Place } from "../element.js";
import { type Theme, themes } from "../themes/themes.js";
import { type AssetLink, type Term, termsOf } from "./values.js";

export interface Declaration extends Place {
  readonly property: string;
  readonly terms: readonly Term[];
}

export interface Rule {
  readonly selector: UssSelector;
  readonly declarations: readonly Declaration[];
  readonly order: number;
}

export interface Sheet {
  readonly file: string;
  /** Every rule of a theme loses to every rule of another sheet, whatever their specificity. */
  readonly isTheme: boolean;
  /** Filed under one thing that the element must have: `#name`, `.class`, its type, or `*`. */
  readonly rules: ReadonlyMap<string, readonly Rule[]>;
}

/** Through one link, with all that it imports. */
const mostSheets = 500;

/** Loads style sheets, each one once. A sheet comes after those that it imports. */
export class SheetLoader {
  readonly #faults = new Map<string, string | undefined>();
  readonly #rules = new Map<string, Sheet["rules"]>();

  constructor(private readonly context: Context) {}

  standIn(theme: Theme): Sheet {
    const file = `${builtInScheme}${theme}`;
    return { file, isTheme: true, rules: this.#rulesOf(file, themes[theme].uss) };
  }

  load(link: AssetLink, importedByTheme = false, seen = new Set<string>()): Sheet[] {
    const resolution = resolveLink(this.context.assets, link, [".uss", ".tss"]);
    if (resolution.status === "theme") return [this.standIn("runtime")];
    if (resolution.status === "found") return this.loadFile(resolution.path, importedByTheme, seen);
    this.context.notDrawn.add(`Style sheet ${nameOfLink(link, resolution)}: ${whyAbsent(resolution)}`);
    return [];
  }

  loadFile(file: string, importedByTheme = false, seen = new Set<string>()): Sheet[] {
    if (seen.has(file)) return [];
    if (seen.add(file).size > mostSheets) {
      throw new InputError(`${[...seen][0]} imports more than ${mostSheets} sheets. Join some of them.`);
    }
    const text = /\.[ut]ss$/i.test(file) ? this.context.assets.text(file) : undefined;
    const fault = text === undefined ? "it is not a USS file that is here" : this.#faultOf(file, text);
    if (text === undefined || fault) {
      this.context.notDrawn.add(`Style sheet ${file}: ${fault}`);
      return [];
    }
    const isTheme = importedByTheme || /\.tss$/i.test(file);
    const imported = parseUss(text).imports.map(({ url }) =>
      this.load({ kind: "url", target: url, file }, isTheme, seen),
    );
    return [...imported.flat(), { file, isTheme, rules: this.#rulesOf(file, text) }];
  }

  #faultOf(file: string, text: string): string | undefined {
    if (!this.#faults.has(file)) this.#faults.set(file, importFault(text, this.context.assets.unityVersion));
    return this.#faults.get(file);
  }

  #rulesOf(file: string, text: string): Sheet["rules"] {
    const rules = this.#rules.get(file) ?? fileRules(file, text);
    this.#rules.set(file, rules);
    return rules;
  }
}

export function declarationAt(place: Place, { property, value }: UssDeclaration): Declaration {
  const name = property.startsWith("--") ? property : property.toLowerCase();
  return { ...place, property: name, terms: termsOf(value, place.file) };
}

function fileRules(file: string, text: string): Sheet["rules"] {
  const rules = new Map<string, Rule[]>();
  for (const [order, rule] of parseUss(text).rules.entries()) {
    const declarations = rule.declarations.map((one) => declarationAt({ file, ...positionAt(text, one.start) }, one));
    for (const selector of rule.selectors) {
      const key = keyOf(selector);
      const filed = rules.get(key) ?? [];
      filed.push({ selector, declarations, order });
      rules.set(key, filed);
    }
  }
  return rules;
}

function keyOf({ compounds }: UssSelector): string {
  const part = compounds.at(-1)?.parts.find(({ kind }) => kind !== "pseudo" && kind !== "any");
  return part ? `${part.kind === "name" ? "#" : part.kind === "class" ? "." : ""}${part.value}` : "*";
}

/** A value that fails the import. That costs a sheet all its rules, and a UXML file all its inline styles. */
export function isFatal({ property, value }: UssDeclaration, version: UnityVersion): boolean {
  return faultsOfValue(version, property, value).some((fault) => fault.isFatal);
}

function importFault(text: string, version: UnityVersion): string | undefined {
  const { overLimit, errors, rules } = parseUss(text);
  const fault =
    errors.find(({ tolerated }) => !tolerated) ??
    rules.flatMap(({ selectors }) => selectors).find(({ unsupported }) => unsupported) ??
    rules.flatMap(({ declarations }) => declarations).find((declaration) => isFatal(declaration, version));
  return fault
    ? `Unity drops all its rules for the error on line ${positionAt(text, fault.start).line}; run check`
    : overLimit;
}
