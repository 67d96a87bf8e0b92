import type { Span, SyntaxFault } from "../text.js";

/** What a C# file says about UI. Plain data: the syntax tree is gone by the time anyone sees this. */
export interface Script {
  readonly error?: SyntaxFault;
  /** Set, with nothing else, for a file that is too large or too deeply nested to read. */
  readonly overLimit?: string;
  /** Uses of C# 10 and later. Unity compiles C# 9. */
  readonly newerSyntax: readonly (Span & { readonly advice: string })[];
  /** The text with comments, strings and inactive `#if` branches blanked. Offsets are those of the file. */
  readonly code: string;
  readonly usings: readonly string[];
  readonly types: readonly TypeDeclaration[];
  readonly queries: readonly Query[];
  readonly subscriptions: readonly Subscription[];
  /** Strings that the code uses for something other than a query: it may name an element or load a file with them. */
  readonly strings: ReadonlySet<string>;
  /** The fixed pieces of strings that are put together at run time, such as `slot-` of `$"slot-{i}"`. */
  readonly fragments: readonly string[];
  /** Identifiers used other than as a query's argument. Those that are constants count as `strings`. */
  readonly mentions: ReadonlySet<string>;
}

/** Its span covers the name. */
export interface TypeDeclaration extends Span {
  readonly kind: "class" | "struct" | "interface" | "enum" | "record";
  readonly name: string;
  /** "" for the global namespace. */
  readonly namespace: string;
  /** With the namespace and any enclosing types. */
  readonly fullName: string;
  /** Without namespaces and type arguments. */
  readonly bases: readonly string[];
  /** `abstract`, `partial` and so on; `generic` and `nested` stand for those traits. */
  readonly modifiers: readonly string[];
  readonly body: Span;
  /** The names in its attributes, without namespaces or the `Attribute` suffix. */
  readonly attributes: readonly string[];
  /** The tag that `[UxmlElement]` or `[UxmlObject]` gives it. */
  readonly uxmlName?: string;
  /** For a `UxmlFactory<T>`: the name of `T`. */
  readonly factoryOf?: string;
  /** From `[UxmlAttribute]`: the attribute's name, and the member's type. */
  readonly uxmlAttributes: ReadonlyMap<string, string>;
  /** Its fields and properties: the name, and the type. */
  readonly fields: ReadonlyMap<string, string>;
  /** Its fields that hold a fixed string. */
  readonly constants: ReadonlyMap<string, string>;
}

/** A string argument. One with neither `text` nor `constant` is known only at run time. */
export interface StringArgument extends Span {
  readonly text?: string;
  /** Declared in another file, such as `Names.Play`. */
  readonly constant?: string;
}

/** The tree that a query searches, as far as one file shows. */
export type Origin =
  /** A UIDocument's or PanelRenderer's: held in `field`, or fetched from the script's own GameObject. */
  | { readonly kind: "document"; readonly field?: string; readonly sameObject: boolean }
  /** A fresh copy of a UXML: held in `field`, or loaded by `path`. */
  | { readonly kind: "template"; readonly field?: string; readonly path?: string }
  /** The Editor window's or the custom control's own tree. */
  | { readonly kind: "self" }
  | { readonly kind: "unknown" };

/** What Unity calls as a behaviour starts. */
export const startMethods = ["Awake", "OnEnable", "Start"] as const;
export type StartMethod = (typeof startMethods)[number];

/** A call of `Q` or `Query`, or of a helper that passes its arguments on to one. The span covers the method's name. */
export interface Query extends Span {
  /** The class that holds it. */
  readonly owner: string;
  /** `Query` gives a list, so finding nothing is no null. */
  readonly single: boolean;
  readonly type?: Span & { readonly name: string };
  readonly name?: StringArgument;
  readonly classes: readonly StringArgument[];
  readonly origin: Origin;
  /** The name that the query's receiver was itself found by. */
  readonly within?: string;
  /** Whether the code allows for null: `?.`, `??`, or a test of the variable. */
  readonly guarded: boolean;
  /** Those that lead to it within its class. */
  readonly reachedFrom: ReadonlySet<StartMethod>;
}

/** `clicked += f`, `RegisterCallback<E>(f)` and the like, or their removal. */
export interface Subscription extends Span {
  readonly owner: string;
  readonly adds: boolean;
  /** `clicked`, or the event's type such as `ClickEvent`; "" where C# infers it. */
  readonly event: string;
  /** The method or variable; absent for a lambda. */
  readonly handler?: string;
  /** The statement that would take it back. */
  readonly removal: string;
  /** Whether its element was made by `new` right there, and so has no earlier callbacks. */
  readonly onNewElement: boolean;
  readonly reachedFrom: ReadonlySet<StartMethod>;
}
