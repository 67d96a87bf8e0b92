import { InputError } from "../../../errors.js";
import { closest, didYouMean, listOf } from "../../suggest.js";
import { positionAt } from "../../text.js";
import type { Declaration, Method } from "./members.js";

const selectorForm = /^([^()]*?)(?:\((.*)\))?(?::(\d+))?$/s;

export function signatureOf(declaration: Declaration | Method): string {
  const name = declaration.names.join(".");
  if (!("parameters" in declaration)) return name;
  return `${name}${declaration.typeParameters}(${declaration.parameters.map(({ type }) => type).join(", ")})`;
}

/** Whether two methods of one type could not both be declared. */
export function isSameOverload(a: Method, b: Method): boolean {
  const key = ({ qualifier, names, typeParameters, parameters }: Method): string =>
    squeezed(`${qualifier}${names.at(-1)}${typeParameters}(${parameters.map(({ type }) => type)})`);
  return key(a) === key(b);
}

/** The one that a selector such as `Open`, `Menu.Open<T>(int, string)` or `Open:12` names. Several are refused. */
export function select<Found extends Declaration | Method>(
  among: readonly Found[],
  selector: string,
  source: string,
): Found | undefined {
  const [, path = "", parameters, line] = selectorForm.exec(squeezed(selector)) ?? [];
  const names = path.replace(/<[^<>]*>|@/g, "").split(".");
  const lineOf = (offset: number): number => positionAt(source, offset).line;
  const matches = among.filter(
    (each) =>
      each.names.slice(-names.length).join(".") === names.join(".") &&
      (line === undefined || (lineOf(each.start) <= Number(line) && Number(line) <= lineOf(each.end))) &&
      (!("parameters" in each) || fits(each, /<[^<>]*>$/.exec(path)?.[0], parameters)),
  );
  if (matches.length < 2) return matches[0];
  const candidates = matches.map((each) => `${signatureOf(each)}:${lineOf(each.headStart)}`);
  throw new InputError(`"${selector}" is ambiguous. Name one of: ${listOf(candidates)}.`);
}

export function whyAbsent(among: readonly Declaration[], kind: string, selector: string): string {
  const nameOf = ({ names }: Declaration): string => names.at(-1) ?? "";
  const name = /(\w+)(?:<[^<>]*>)?(?:[(:].*)?$/s.exec(selector)?.[1] ?? "";
  const namesakes = among.filter((each) => nameOf(each) === name);
  const known = (namesakes.length > 0 ? namesakes : among).map(signatureOf);
  const hint = namesakes.length > 0 ? "" : didYouMean(closest(name, among.map(nameOf)));
  return `There is no ${kind} "${selector}".${hint || ` The script has: ${listOf(known) || "none"}.`}`;
}

function fits(method: Method, typeParameters: string | undefined, parameters: string | undefined): boolean {
  if ((typeParameters ?? parameters) !== undefined && (typeParameters ?? "") !== method.typeParameters) return false;
  const spellings = [
    method.parameters.map(({ type }) => type),
    method.parameters.map(({ type, name }) => type + name),
  ].map((list) => squeezed(list.join(",")));
  return parameters === undefined || spellings.includes(parameters.replace(/(?<=^|,)(params|this)/g, ""));
}

function squeezed(text: string): string {
  return text.replace(/\s/g, "");
}
