import { InputError } from "../../../errors.js";
import { indentAt, indentUnit, lineEnd, lineStart, sameButForIndentation } from "./lines.js";
import type { Declaration, Method } from "./members.js";
import { isSameOverload, select, signatureOf, whyAbsent } from "./select.js";
import { fitted, methodsIn, type Replacement, requireMethod, type Source } from "./source.js";

const onlyAComment = /^[ \t]*(\/\/.*)?$/;

/** The old comment and attributes stay, unless the new method brings its own. */
export function replaceMethod(source: Source, target: string, code: string): Replacement | string {
  const { text, members } = source;
  const old = select(members.methods, target, text);
  const block = fitted(source, code, old ? indentAt(text, old.headStart) : "");
  const { text: holder, method } = requireMethod(source, block);
  if (!old) {
    const head = holder.slice(method.headStart, method.end);
    const renamed = members.methods.some((each) => sameButForIndentation(text.slice(each.headStart, each.end), head));
    if (renamed) return "the new method is there already";
    throw new InputError(whyAbsent(members.methods, "method", target));
  }
  if (!sameButForIndentation(block, holder.slice(method.start, lineEnd(holder, method.end)))) {
    throw new InputError("text must be one method and nothing else. Add other members with append_to_class.");
  }
  refuseDoubles(source, old.names.slice(0, -1), isSameOverload(old, method) ? [] : [method]);
  const comment = holder.slice(method.start, method.attributesStart) || text.slice(old.start, old.attributesStart);
  const attributes =
    holder.slice(method.attributesStart, method.headStart) || text.slice(old.attributesStart, old.headStart);
  const fresh = comment + attributes + holder.slice(method.headStart, lineEnd(holder, method.end));
  const end = holder[method.end] === "\n" ? old.end : endWithComment(text, old);
  return fresh === text.slice(old.start, end)
    ? "the method is like that already"
    : { start: old.start, end, text: fresh };
}

export function deleteMethod({ text, members }: Source, target: string): Replacement | string {
  const method = select(members.methods, target, text);
  if (!method) return whyAbsent(members.methods, "method", target);
  const [start, end] = [lineStart(text, method.start), endWithComment(text, method)];
  if (text.slice(start, method.start).trim() || text[end] !== "\n") return { start: method.start, end, text: "" };
  // It takes the blank line that set it apart: the one above, or for a first member the one below.
  if (text.endsWith("\n\n", start)) return { start: start - 1, end: end + 1, text: "" };
  const isFirst = text.endsWith("{\n", start) && text[end + 1] === "\n";
  return { start, end: end + (isFirst ? 2 : 1), text: "" };
}

export function insertMethod(source: Source, target: string, code: string): Replacement | string {
  const { text, members } = source;
  const neighbour = select(members.methods, target, text);
  if (!neighbour) throw new InputError(whyAbsent(members.methods, "method", target));
  const block = fitted(source, code, indentAt(text, neighbour.headStart));
  const owner = members.types.findLast(({ start, end }) => start < neighbour.start && neighbour.end < end);
  if (owner && isIn(source, owner, block)) return "it is there already";
  const end = endWithComment(text, neighbour);
  if (text[end] === "\n") return { start: end + 1, end: end + 1, text: `\n${block}\n` };
  return { start: end, end, text: `\n\n${block}\n` };
}

/** With no target, the script must have one outermost type. */
export function appendToClass(source: Source, target: string, code: string): Replacement | string {
  const { text, members } = source;
  const isNested = (type: Declaration): boolean =>
    members.types.some(({ start, end }) => start < type.start && type.end < end);
  const outermost = members.types.filter((type) => !isNested(type));
  const type = target ? select(members.types, target, text) : outermost.length === 1 && outermost[0];
  if (!type) throw new InputError(whyAbsent(members.types, "class", target));
  const indent = indentAt(text, type.headStart);
  const block = fitted(source, code, indent + indentUnit(text));
  if (isIn(source, type, block)) return "it is there already";
  const brace = type.end - 1;
  const start = lineStart(text, brace);
  if (text.slice(start, brace).trim()) return { start: brace, end: brace, text: `\n${block}\n${indent}` };
  const isSetApart = text.endsWith("{\n", start) || text.endsWith("\n\n", start);
  return { start, end: start, text: `${isSetApart ? "" : "\n"}${block}\n` };
}

function endWithComment(text: string, { end }: Declaration): number {
  return onlyAComment.test(text.slice(end, lineEnd(text, end))) ? lineEnd(text, end) : end;
}

/** Whether the type has these very lines as its own. Another method with the same signature is refused. */
function isIn(source: Source, type: Declaration, block: string): boolean {
  const { text, members } = source;
  const inner = [...members.types, ...members.methods].filter(({ start, end }) => type.start < start && end < type.end);
  for (let at = text.indexOf(`\n${block}\n`, type.start); at >= 0 && at < type.end; ) {
    const offset = at + 1 + block.search(/\S/);
    if (!inner.some(({ headStart, end }) => headStart < offset && offset < end)) return true;
    at = text.indexOf(`\n${block}\n`, at + 1);
  }
  refuseDoubles(source, type.names, methodsIn(source, block).methods);
  return false;
}

function refuseDoubles({ members }: Source, owner: readonly string[], fresh: readonly Method[]): void {
  const double = members.methods.find(
    (old) => old.names.slice(0, -1).join(".") === owner.join(".") && fresh.some((each) => isSameOverload(old, each)),
  );
  if (double) throw new InputError(`${signatureOf(double)} exists already. Change it with replace_method.`);
}
