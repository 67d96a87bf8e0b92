import type { Reference, YamlNode } from "../scene/yaml-node.js";

/** A serialized value. A reference is a function that names its target, since few are ever shown. */
export type Value = string | number | boolean | null | (() => string | null) | Value[] | Fields;
export interface Fields {
  [name: string]: Value;
}

export type Namer = (reference: Reference) => string | null;

const deepestValue = 40;
const longestList = 100_000;
const numberForm = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[-+]?\d{1,2})?$/i;

/** What says nothing about an object, or is told by the hierarchy. */
const plumbing = new Set([
  "serializedVersion",
  "m_ObjectHideFlags",
  "m_CorrespondingSourceObject",
  "m_PrefabInstance",
  "m_PrefabAsset",
  "m_GameObject",
  "m_EditorHideFlags",
  "m_Script",
  "m_EditorClassIdentifier",
  "m_Component",
  "m_Children",
  "m_Father",
  "m_RootOrder",
]);

export function isFields(value: Value | undefined): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function fieldsOf(node: YamlNode, name: Namer): Fields {
  const value = parse(node, name, 0);
  return isFields(value) ? value : {};
}

function parse(node: YamlNode, name: Namer, depth: number): Value {
  const source = node.source.trim();
  if (depth > deepestValue) return "(nested too deeply)";
  if (source.startsWith("{fileID:")) return referenceIn(node, name);
  if (source === "[]") return [];
  if (/^ *(\n *)?- /.test(node.source)) return node.items().map((item) => parse(item, name, depth + 1));
  const isFlat = source.startsWith("{");
  if (!isFlat && !/^[^'"\n]*?:(\s|$)/.test(source)) return scalarOf(node);
  const keys = isFlat ? source.matchAll(/[{,]\s*(\w+):/g) : source.matchAll(/^ *([^\s'"{-][^:\n]*):(?=\s|$)/gm);
  // The keys of inner values are among these, and `get` finds none of them.
  const entries = [...new Set([...keys].map(([, key = ""]) => key))].flatMap((key) => {
    const child = plumbing.has(key) ? undefined : node.get(key);
    return child ? [[key, typed(key, child, () => parse(child, name, depth + 1))]] : [];
  });
  return Object.fromEntries(entries);
}

/** YAML does not tell a switch from a number, nor a name such as 7 from one. These fields we know. */
function typed(key: string, node: YamlNode, otherwise: () => Value): Value {
  if (key === "m_Name" || key === "m_TagString") return node.text();
  return key === "m_IsActive" || key === "m_Enabled" ? node.number() !== 0 : otherwise();
}

function scalarOf(node: YamlNode): Value {
  return numberForm.test(node.source.trim()) ? Number(node.source) + 0 : node.text();
}

function referenceIn(node: YamlNode, name: Namer): Value {
  const reference = node.reference();
  return reference ? () => name(reference) : null;
}

/** The steps of `a.b[2].c`, which Unity writes as `a.b.Array.data[2].c`. */
export function stepsOf(path: string): string[] {
  return path
    .replace(/\.Array\.data(?=\[)/g, "")
    .replace(/\.Array\.size$/, ".length")
    .split(/[.[\]]+/)
    .filter(Boolean);
}

export function childOf(value: Value | undefined, step: string): Value | undefined {
  if (Array.isArray(value)) return step === "length" ? value.length : value[Number(step)];
  return isFields(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

/** Applies one entry of a prefab instance's `m_Modifications`. */
export function applyOverride(fields: Fields, override: YamlNode, name: Namer): void {
  const steps = stepsOf(override.get("propertyPath")?.text() ?? "");
  const [text, pointer] = [override.get("value"), override.get("objectReference")];
  let holder: Value = fields;
  for (const [index, step] of steps.entries()) {
    if (!text || step === "__proto__" || plumbing.has(step)) return;
    const old: Value | undefined = childOf(holder, step);
    const next = steps[index + 1];
    let value: Value;
    if (next !== undefined) value = typeof old === "object" && old ? old : /^(\d+|length)$/.test(next) ? [] : {};
    else if (pointer && (pointer.reference() || (!text.text() && (old === null || typeof old === "function"))))
      value = referenceIn(pointer, name);
    else value = typed(step, text, () => scalarOf(text));

    if (isFields(holder)) holder[step] = value;
    else if (!Array.isArray(holder)) return;
    else if (step === "length") resize(holder, Number(value));
    else if (Number(step) < holder.length) holder[Number(step)] = value;
    holder = value;
  }
}

function resize(list: Value[], length: number): void {
  if (!Number.isInteger(length) || length < 0 || length > longestList) return;
  list.splice(length);
  while (list.length < length) list.push(null);
}
