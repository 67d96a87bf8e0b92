import { InputError } from "../../errors.js";
import { closest, didYouMean, listOf } from "../../uitoolkit/suggest.js";
import { childOf, type Fields, isFields, stepsOf, type Value } from "./values.js";

const longestList = 100;
const longestText = 2000;
const mostCharacters = 60_000;

/** The defaults that are not zero. */
const usualDefaults: Fields = {
  m_Enabled: true,
  m_IsActive: true,
  m_TagString: "Untagged",
  m_LocalScale: { x: 1, y: 1, z: 1 },
  m_LocalRotation: { x: 0, y: 0, z: 0, w: 1 },
};

export interface ViewOptions {
  property?: string | undefined;
  omitDefaults?: boolean | undefined;
}

/** Turns the serialized fields of one reply into JSON of a bounded size. */
export class View {
  truncated = false;
  #room = mostCharacters;

  constructor(readonly options: ViewOptions) {}

  /** Where `defaults` are given they are all that is known, and a zero is not taken for one. */
  show(fields: Fields, defaults?: Fields): unknown {
    const { property, omitDefaults } = this.options;
    if (property) return { [property]: this.#json(propertyOf(fields, property)) };
    if (!omitDefaults) return this.#json(fields);
    if (!defaults) return this.#json(withoutDefaults(fields));
    return this.#json(
      Object.fromEntries(Object.entries(fields).filter(([key, value]) => !isSame(value, defaults[key]))),
    );
  }

  #json(value: Value): unknown {
    if (typeof value === "function") return this.#json(value());
    if (typeof value !== "object" || value === null) {
      const isLong = typeof value === "string" && value.length > longestText;
      const shown = isLong ? value.slice(0, longestText) : value;
      this.truncated ||= isLong;
      this.#room -= String(shown).length;
      return shown;
    }
    const all = Object.entries(value);
    const shown: [string, unknown][] = [];
    for (const [key, item] of Array.isArray(value) ? all.slice(0, longestList) : all) {
      this.#room -= key.length + 4;
      if (this.#room > 0) shown.push([key, this.#json(item)]);
    }
    this.truncated ||= shown.length < all.length;
    return Array.isArray(value) ? shown.map(([, item]) => item) : Object.fromEntries(shown);
  }
}

function propertyOf(fields: Fields, path: string): Value {
  return stepsOf(path).reduce<Value>((value, step) => {
    const child = childOf(value, step);
    if (child !== undefined) return child;
    const names = isFields(value) ? Object.keys(value) : [];
    const hint = Array.isArray(value)
      ? ` The list has ${value.length} items.`
      : didYouMean(closest(step, names)) || ` There are: ${listOf(names, 40) || "none"}.`;
    throw new InputError(`There is no property "${path}".${hint}`);
  }, fields);
}

function isVector(value: Fields): boolean {
  return Object.keys(value).every((key) => /^[xyzwrgba]$/.test(key));
}

/** Vectors and colours stay whole or go whole, and a list keeps every item. */
function withoutDefaults(fields: Fields): Fields {
  const trimmed = (value: Value): Value => {
    if (Array.isArray(value)) return value.map(trimmed);
    return isFields(value) && !isVector(value) ? withoutDefaults(value) : value;
  };
  const kept = Object.entries(fields).filter(([key, value]) => !isDefault(key, value));
  return Object.fromEntries(kept.map(([key, value]) => [key, trimmed(value)]));
}

function isDefault(key: string, value: Value): boolean {
  if (Object.hasOwn(usualDefaults, key)) return isSame(value, usualDefaults[key]);
  if (Array.isArray(value)) return value.length === 0;
  return isFields(value) ? Object.entries(value).every(([key, inner]) => isDefault(key, inner)) : !value;
}

function isSame(value: Value, other: Value | undefined): boolean {
  if (Array.isArray(value)) return value.length === 0 && Array.isArray(other);
  if (isFields(value)) return Object.entries(value).every(([key, inner]) => isSame(inner, childOf(other, key)));
  // Unity keeps floats in single precision.
  return typeof value === "number" && typeof other === "number"
    ? Math.fround(value) === Math.fround(other)
    : value === other;
}
