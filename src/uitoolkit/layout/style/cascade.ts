import { syntaxOf } from "../../uss/properties.js";
import { faultsOfValue } from "../../uss/value-faults.js";
import type { UnityVersion } from "../../version.js";
import { builtInScheme, type Context } from "../context.js";
import type { StyleSource, Transition, VisualElement } from "../element.js";
import { clamp } from "../geometry.js";
import { matches } from "./match.js";
import { inheritedProperties, initialStyle, longhands, type Property, type Style } from "./properties.js";
import type { Declaration, Rule, Sheet } from "./sheets.js";
import { expand, longhandsOf, type Setting } from "./shorthands.js";
import { pixels, type Term, termsOf } from "./values.js";

interface Scope {
  readonly variables: ReadonlyMap<string, readonly Term[]>;
  readonly outer: Scope | undefined;
}

interface Applied {
  readonly declaration: Declaration;
  readonly selector?: string;
}

const undrawable = ["filter", "backdrop-filter", "-unity-material"];
const largestFont = 2000;
/** Bounds the work on variables that refer to themselves, or that double at each step. */
const lookupsPerValue = 200;
/** Unity takes a value for invalid when its variables hold more terms. */
const termsPerValue = 100;

/** Gives every element its `style`, and the `sources` that say which declaration won each property. */
export function cascade(root: VisualElement, context: Context): void {
  const visit = (element: VisualElement, outerSheets: readonly Sheet[], outer: Scope | undefined): void => {
    const sheets = element.sheets.length > 0 ? [...outerSheets, ...element.sheets] : outerSheets;
    const applied: Applied[] = [
      ...matchingRules(element, sheets).flatMap(({ declarations, selector }) =>
        declarations.map((declaration) => ({ declaration, selector: selector.text })),
      ),
      ...element.inlineStyle.map((declaration) => ({ declaration })),
    ].filter(({ declaration }) => isKnown(declaration, context.assets.unityVersion));
    const variables = new Map<string, readonly Term[]>();
    for (const { declaration } of applied) {
      const { property, terms, file, line } = declaration;
      if (property.startsWith("--")) variables.set(property, terms);
      if (undrawable.includes(property) && terms[0]?.kind !== "keyword") {
        context.notDrawn.add(`Property ${property} at ${file}:${line}: shaders are not run`);
      }
    }
    const scope = variables.size > 0 ? { variables, outer } : outer;
    compute(element, applied, scope, context.assets.unityVersion);
    for (const child of element.children) visit(child, sheets, scope);
  };
  visit(root, [], undefined);
}

function isKnown({ property, file }: Declaration, version: UnityVersion): boolean {
  return property.startsWith("--") || file.startsWith(builtInScheme) || syntaxOf(property, version) !== undefined;
}

/** From the weakest to the strongest. */
function matchingRules(element: VisualElement, sheets: readonly Sheet[]): Rule[] {
  const keys = ["*", element.type, `#${element.name}`, ...element.classes.map((name) => `.${name}`)];
  const found: { rule: Rule; sheet: Sheet; index: number }[] = [];
  for (const [index, sheet] of sheets.entries()) {
    const isRoot = index >= sheets.length - element.sheets.length;
    for (const key of keys) {
      for (const rule of sheet.rules.get(key) ?? []) {
        if (matches(rule.selector, element, isRoot)) found.push({ rule, sheet, index });
      }
    }
  }
  return found
    .sort(
      (a, b) =>
        Number(b.sheet.isTheme) - Number(a.sheet.isTheme) ||
        a.rule.selector.specificity - b.rule.selector.specificity ||
        a.index - b.index ||
        a.rule.order - b.rule.order,
    )
    .map(({ rule }) => rule);
}

function compute(
  element: VisualElement,
  applied: readonly Applied[],
  scope: Scope | undefined,
  version: UnityVersion,
): void {
  const { parent } = element;
  const above = parent?.style ?? initialStyle;
  const values: Record<Property, unknown> = { ...initialStyle };
  const sources = new Map<Property | Transition, StyleSource>();
  for (const property of inheritedProperties) {
    values[property] = above[property];
    const source = parent?.sources.get(property);
    if (source) sources.set(property, source);
  }
  for (const { declaration, selector } of applied) {
    const { file, line, column } = declaration;
    const builtIn = file.startsWith(builtInScheme);
    for (const { property, value, text } of settingsOf(declaration, scope, version)) {
      values[property] = value ?? (longhands[property].inherited ? above : initialStyle)[property];
      sources.set(property, { file, line, column, value: text, selector, builtIn, element });
    }
    const { property, terms } = declaration;
    if (!isTransition(property)) continue;
    if (property === "transition") for (const part of [...sources.keys()].filter(isTransition)) sources.delete(part);
    const filled = substitute(terms, scope, { lookups: lookupsPerValue });
    const value =
      filled
        ?.map(({ text }) => text)
        .join(" ")
        .replaceAll(" ,", ",") ?? "unset";
    sources.set(property, { file, line, column, value, selector, builtIn, element });
  }
  for (const property of Object.keys(element.codeStyle).flatMap(longhandsOf)) sources.delete(property);
  // Each value came from its own property's reader.
  const style = Object.assign(values as Style, element.codeStyle);
  style["font-size"] = clamp(pixels(style["font-size"], above["font-size"]), 0, largestFont);
  element.style = style;
  element.sources = sources;
}

function isTransition(property: string): property is Transition {
  return property.startsWith("transition");
}

const constantSettings = new WeakMap<Declaration, Setting[]>();

function settingsOf(declaration: Declaration, scope: Scope | undefined, version: UnityVersion): Setting[] {
  const { property, terms } = declaration;
  if (longhandsOf(property).length === 0) return [];
  if (terms.some(isVariable)) {
    const filled = substitute(terms, scope, { lookups: lookupsPerValue });
    const settings = filled && !lacksUnit(property, filled, version) ? expand(property, filled) : [];
    // A variable that is undefined, or does not fit, still beats weaker rules: Unity unsets the property.
    return settings.length > 0 ? settings : longhandsOf(property).map((name) => ({ property: name, text: "unset" }));
  }
  const settings = constantSettings.get(declaration) ?? expand(property, terms);
  constantSettings.set(declaration, settings);
  return settings;
}

/** Unity's importer lets a length with no unit pass, but what fills in variables does not. */
function lacksUnit(property: string, terms: readonly Term[], version: UnityVersion): boolean {
  if (!terms.some((term) => term.kind === "number" && term.unit === "" && term.value !== 0)) return false;
  const value = terms.map(({ text }) => text).join(" ");
  return faultsOfValue(version, property, value).some(({ rule }) => rule === "uss/missing-unit");
}

function isVariable(term: Term): boolean {
  return term.kind === "function" && term.name === "var";
}

function substitute(terms: readonly Term[], scope: Scope | undefined, left: { lookups: number }): Term[] | undefined {
  let result: Term[] = [];
  for (const term of terms) {
    if (!isVariable(term)) {
      result.push(term);
      continue;
    }
    const [name, , ...fallback] = termsOf(term.text.slice("var(".length, -1), term.file);
    const value = lookUp(scope, name?.text ?? "") ?? fallback;
    const filled =
      value.length > 0 && value.length <= termsPerValue && left.lookups-- > 0 && substitute(value, scope, left);
    if (!filled || result.length + filled.length > termsPerValue) return undefined;
    result = result.concat(filled);
  }
  return result;
}

function lookUp(scope: Scope | undefined, name: string): readonly Term[] | undefined {
  return scope && (scope.variables.get(name) ?? lookUp(scope.outer, name));
}
