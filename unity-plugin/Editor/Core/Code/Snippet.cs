using System;
using System.Collections.Generic;
using System.Linq;

namespace Panelwright.Core
{
    /// <summary>
    /// Sorts a snippet into usings, declarations and statements, which the compiler takes only apart, and plans the
    /// calls to <see cref="SnippetHooks"/> that give its value, its running line and a way out of its loops.
    /// </summary>
    internal sealed class Snippet
    {
        private const string Hooks = "global::Panelwright.Core.SnippetHooks";
        private const int DeepestStatement = 500;
        private const int MostCommas = 10_000;
        private const int MostTypes = 200;

        private static readonly string[] Access = { "public", "internal", "private", "protected" };
        private static readonly string[] Modifiers = Access.Concat(new[] { "static", "sealed", "abstract", "partial", "async" }).ToArray();

        private readonly Dictionary<int, string> inserted = new Dictionary<int, string>();
        private readonly HashSet<int> closesBlock = new HashSet<int>();
        private readonly HashSet<int> dropped = new HashSet<int>();
        private readonly List<(int Keyword, int End)> returns = new List<(int, int)>();
        private int depth;

        public Snippet(Tokens tokens)
        {
            Tokens = tokens;
            RefuseMany(MostCommas, "commas", ",");
            RefuseMany(MostTypes, "types", "class", "struct", "interface");
            GuardLoops(0, tokens.Count);
            RefuseFilters();
            for (var index = 0; index < tokens.Count;)
            {
                index = Part(index);
            }

            foreach (var (keyword, end) in returns)
            {
                var hasValue = end > keyword + 1;
                dropped.Add(keyword);
                Insert(keyword, hasValue ? $"{{ {Hooks}.Give(" : "{");
                Insert(end, $"{(hasValue ? ")" : "")}; {(Yields ? "yield break" : "return")}; }}");
            }
        }

        public Tokens Tokens { get; }

        public List<(int Start, int End)> Usings { get; } = new List<(int, int)>();

        public List<(int Start, int End)> Declarations { get; } = new List<(int, int)>();

        public List<(int Start, int End)> Statements { get; } = new List<(int, int)>();

        /// <summary>Where a last statement with no semicolon starts.</summary>
        public int? Tail { get; private set; }

        public bool Yields { get; private set; }

        public bool Awaits { get; private set; }

        public void Write(Draft draft, IEnumerable<(int Start, int End)> parts)
        {
            foreach (var (start, end) in parts)
            {
                for (var index = start; index < end; index++)
                {
                    draft.Add(inserted.GetValueOrDefault(index), Tokens.Offset(index));
                    draft.Add(dropped.Contains(index) ? null : Spell(Tokens[index]), Tokens.Offset(index), isSource: true);
                    draft.Add(closesBlock.Contains(index) ? "}" : null, Tokens.Offset(index));
                }
            }
        }

        /// <summary>Only the compiler knows whether the tail has a value, so it is written either way.</summary>
        public void WriteStatements(Draft draft, bool tailIsValue)
        {
            // If the end cannot be reached, the compiler leaves a last `try` with nowhere to jump to.
            draft.Add($"if ({Hooks}.MustStop()) goto __end;");
            Write(draft, Statements);
            if (Tail is int tail)
            {
                draft.Add(Mark(tail) + (tailIsValue ? $"{Hooks}.Give(" : ""), Tokens.Offset(tail));
                Write(draft, new[] { (tail, Tokens.Count) });
                draft.Add(tailIsValue ? ");" : ";", Tokens.Offset(Tokens.Count));
            }

            draft.Add(inserted.GetValueOrDefault(Tokens.Count), Tokens.Offset(Tokens.Count));
            draft.Add("; __end: ;", Tokens.Offset(Tokens.Count));
        }

        /// <summary>The compiler reads 1_000 as 10000.</summary>
        private static string Spell(string token) => char.IsDigit(token[0]) ? token.Replace("_", "") : token;

        private void Insert(int before, string text) => inserted[before] = inserted.GetValueOrDefault(before) + text;

        private string Mark(int index) => $"{Hooks}.At({Tokens.Offset(index)});";

        /// <summary>The guard is an `if` with an `else`, so it fits before any body and changes no flow analysis.</summary>
        private void GuardLoops(int start, int end)
        {
            const string Guard = "if (" + Hooks + ".MustStop()) throw new global::System.OperationCanceledException(); else ";
            var openDos = 0;
            for (var index = start; index < end; index = Tokens.After(index))
            {
                switch (Tokens[index])
                {
                    case "(" or "[" or "{":
                        GuardLoops(index + 1, Tokens.After(index) - 1);
                        break;
                    case "do":
                        openDos++;
                        Insert(index + 1, Guard);
                        break;
                    case "while" when openDos > 0 && Tokens[index - 1] is ";" or "}":
                        openDos--;
                        break;
                    case "for" or "foreach" or "while" when Tokens[index + 1] == "(":
                        Insert(Tokens.After(index + 1), Guard);
                        break;
                    case "goto":
                        Insert(index, Guard);
                        break;
                }
            }
        }

        /// <summary>Mono recurses for each item of an initializer and each base class, and would overflow the stack.</summary>
        private void RefuseMany(int most, string what, params string[] marks)
        {
            foreach (var index in Enumerable.Range(0, Tokens.Count).Where(index => marks.Contains(Tokens[index])).Skip(most))
            {
                throw Tokens.Fault(index, $"A snippet may have {most} {what}. Put this code in an Editor script.");
            }
        }

        /// <summary>The compiler accepts them, and then emits code that Mono cannot run.</summary>
        private void RefuseFilters()
        {
            foreach (var index in Enumerable.Range(0, Tokens.Count).Where(index => Tokens[index] == "catch"))
            {
                var next = Tokens[index + 1] == "(" ? Tokens.After(index + 1) : index + 1;
                if (Tokens[next] == "when")
                {
                    throw Tokens.Fault(next, "A snippet cannot filter exceptions with `when`. Test inside the catch block, and throw again.");
                }
            }
        }

        private int Part(int start)
        {
            if (Tokens[start] == "namespace")
            {
                throw Tokens.Fault(start, "A snippet cannot declare a namespace. Declare the types by themselves.");
            }

            if (Tokens[start] == "using" && Tokens[start + 1] != "(" && (Tokens[start + 1] == "static" || Tokens[start + 2] is "." or ";" or "=" or ""))
            {
                Usings.Add((start, Tokens.After(Tokens.Find(start, ";"))));
                return Usings[^1].End;
            }

            if (Declaration(start) is int declared)
            {
                Declarations.Add((start, declared));
                return declared;
            }

            var end = Statement(start, isTop: true);
            if (Tail == null)
            {
                Statements.Add((start, end));
            }

            return end;
        }

        /// <summary>The end of the type or function that starts here, if one does. It is made a public member.</summary>
        private int? Declaration(int start)
        {
            var first = start;
            while (Tokens[first] == "[")
            {
                first = Tokens.After(first);
            }

            var head = first;
            while (Modifiers.Contains(Tokens[head]))
            {
                head++;
            }

            var isType = Tokens[head] is "class" or "struct" or "interface" or "enum" || (Tokens[head] == "delegate" && Tokens.IsWord(head + 1));
            if (!isType && !IsFunction(head))
            {
                return null;
            }

            dropped.UnionWith(Enumerable.Range(first, head - first).Where(index => Access.Contains(Tokens[index]) || (!isType && Tokens[index] == "static")));
            Insert(first, isType ? "public " : "public static ");
            var body = Tokens.Find(head, "{", "=>", ";");
            return Tokens.After(Tokens[body] == "=>" ? Tokens.Find(body, ";") : body);
        }

        private bool IsFunction(int head)
        {
            var open = Tokens.Find(head + 1, "(", "=", ";", "{", "=>", "new");
            var name = open - 1;
            while (Tokens[open - 1] == ">" && name > head && Tokens[name + 1] != "<")
            {
                name--;
            }

            return Tokens[head] is not ("new" or "return" or "throw" or "yield" or "await" or "do" or "try" or "{" or ";")
                && Tokens[open] == "(" && name > head && Tokens.IsWord(name)
                && (Tokens.IsWord(name - 1) || Tokens[name - 1] is ">" or "]" or "?" or ")")
                && Tokens[head] is not ("if" or "for" or "foreach" or "while" or "using" or "lock" or "switch")
                && Tokens[Tokens.After(open)] is "{" or "=>" or "where";
        }

        /// <summary>Marks a statement of the snippet's own body and those inside it, but none in a lambda. Returns its end.</summary>
        private int Statement(int start, bool isTop = false, bool isEmbedded = false)
        {
            if (++depth > DeepestStatement)
            {
                throw Tokens.Fault(start, $"Statements may nest {DeepestStatement} deep.");
            }

            var compoundEnd = Compound(start);
            var end = compoundEnd ?? Simple(start, Tokens.Find(start, ";"), isTop);
            if (Tail != start && !isEmbedded)
            {
                Insert(start, Mark(start));
            }
            else if (isEmbedded && compoundEnd == null && end > start && Tokens[end - 1] == ";")
            {
                Insert(start, "{" + Mark(start));
                closesBlock.Add(end - 1);
            }

            depth--;
            return end;
        }

        private int Simple(int start, int semicolon, bool isTop)
        {
            Yields |= Tokens[start] == "yield";
            NoteAwaits(start, semicolon);
            if (Tokens[start] == "return")
            {
                returns.Add((start, semicolon));
                dropped.UnionWith(Tokens[semicolon] == ";" ? new[] { semicolon } : Enumerable.Empty<int>());
            }
            else if (isTop && semicolon == Tokens.Count)
            {
                Tail = start;
            }

            return Tokens[semicolon] == ";" ? semicolon + 1 : semicolon;
        }

        private int? Compound(int start)
        {
            var next = start + 1;
            switch (Tokens[start])
            {
                case "{":
                    return Block(start);
                case "if" when Tokens[next] == "(":
                    var end = Body(next);
                    return Tokens[end] == "else" ? Body(end) : end;
                case "for" or "foreach" or "while" or "using" or "lock" or "switch" when Tokens[next] == "(":
                case "checked" or "unchecked" when Tokens[next] == "{":
                    return Body(Tokens[next] == "(" ? next : start);
                case "do":
                    return Tokens.After(Tokens.Find(Body(start), ";"));
                case "try":
                    do
                    {
                        // Marks in a `finally` would hide the statement that threw.
                        var block = Tokens.Find(start, "{");
                        NoteAwaits(block, Tokens.After(block));
                        start = Tokens[start] == "finally" ? Tokens.After(block) : Statement(block, isEmbedded: true);
                    }
                    while (Tokens[start] is "catch" or "finally");
                    return start;
                default:
                    return null;
            }
        }

        /// <summary>The statement that follows a keyword or a header in parentheses.</summary>
        private int Body(int header)
        {
            NoteAwaits(header, Tokens.After(header));
            return Statement(Tokens.After(header), isEmbedded: true);
        }

        private int Block(int open)
        {
            var close = Tokens.After(open) - 1;
            for (var index = open + 1; index < close;)
            {
                var isLabel = Tokens[index] == "case" || (Tokens.IsWord(index) && Tokens[index + 1] == ":");
                index = isLabel ? Tokens.Find(index, ":") + 1 : Statement(index);
            }

            return close + 1;
        }

        /// <summary>An `await` after `async` belongs to a lambda.</summary>
        private void NoteAwaits(int start, int end) =>
            Awaits |= Enumerable.Range(start, Math.Max(0, end - start)).Select(index => Tokens[index]).TakeWhile(token => token != "async").Contains("await");
    }
}
