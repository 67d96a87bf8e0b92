using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace Panelwright.Core
{
    /// <summary>A snippet's words, literals and marks, without its comments, and with its brackets paired.</summary>
    internal sealed class Tokens
    {
        private const int DeepestNesting = 100;
        private const int LongestChain = 2000;
        private const string Quoted = @"@""(?:[^""]|"""")*""|""(?:[^""\\\n]|\\.)*""|'(?:[^'\\\n]|\\.)+'";
        private const string Hole = @"\{\{|(?<hole>\{(?>" + Quoted + @"|[^""'{}]|(?<open>\{)|(?<-open>\}))*(?(open)(?!))\})";

        private static readonly Regex Pattern = new Regex(
            @"(?<skip>[\s\uFEFF]+|//.*|/\*[\s\S]*?\*/)"
            + @"|\$""(?>" + Hole + @"|[^""\\\n{]|\\.)*""|\$@""(?>" + Hole + @"|[^""{]|"""")*""|\$@?""|" + Quoted + @"|\d\w*(?:\.\d\w*)?|@?\w+|=>|/\*|.",
            RegexOptions.None,
            TimeSpan.FromSeconds(5));

        private readonly List<Match> matches = new List<Match>();
        private readonly Dictionary<int, int> closers = new Dictionary<int, int>();

        public Tokens(string source)
        {
            Source = source;
            var open = new Stack<int>();
            foreach (Match match in Pattern.Matches(source))
            {
                if (!match.Groups["skip"].Success)
                {
                    matches.Add(match);
                    Pair(open, Count - 1);
                }
            }

            if (open.Count > 0)
            {
                throw Fault(open.Peek(), $"This '{this[open.Peek()]}' is never closed.");
            }

            Chain(0, Count);
        }

        public string Source { get; }

        public int Count => matches.Count;

        /// <summary>Empty outside the snippet, so that looking ahead or back needs no care.</summary>
        public string this[int index] => index >= 0 && index < Count ? matches[index].Value : "";

        public int Offset(int index) => index < Count ? matches[index].Index : Source.Length;

        public bool IsWord(int index) => this[index].Length > 0 && (char.IsLetter(this[index], 0) || this[index][0] is '_' or '@');

        /// <summary>The next token, or the one after the closing bracket if this opens one.</summary>
        public int After(int index) => Math.Min(Count, (closers.TryGetValue(index, out var closer) ? closer : index) + 1);

        /// <summary>The first of these marks outside brackets, or else the end of the enclosing brackets.</summary>
        public int Find(int index, params string[] marks)
        {
            while (this[index] is not ("" or ")" or "]" or "}") && Array.IndexOf(marks, this[index]) < 0)
            {
                index = After(index);
            }

            return index;
        }

        public CodeError ErrorAt(int offset, string message)
        {
            var before = Source.Substring(0, Math.Min(offset, Source.Length));
            return new CodeError { Line = before.Split('\n').Length, Column = before.Length - before.LastIndexOf('\n'), Message = message };
        }

        public CompileException Fault(int index, string message) => new CompileException(ErrorAt(Offset(index), message));

        /// <summary>
        /// Bounds how deep the compiler can recurse, as it does for each link of `a + b + c` or `else if`: a stack overflow
        /// would end Unity. Returns the longest chain between these tokens, with that of the brackets in it.
        /// </summary>
        private int Chain(int start, int end)
        {
            var (longest, links, inner, angles) = (0, 0, 0, 0);
            for (var index = start; index < end; index = After(index))
            {
                var (token, next) = (this[index], After(index));
                var holes = matches[index].Groups["hole"].Captures.Cast<Capture>().Select(hole => hole.Length);
                inner = Math.Max(inner, next > index + 1 ? Chain(index + 1, next - 1) : holes.DefaultIfEmpty().Max());
                longest = Math.Max(longest, ++links + inner);
                angles += token == "<" ? 1 : token == ">" ? -1 : 0;
                if (longest > LongestChain)
                {
                    throw Fault(index, $"A statement may chain {LongestChain} words and marks. Split it into several.");
                }

                if ((token == ";" || (token == "," && angles <= 0) || (token == "{" && IsWord(next))) && this[next] is not ("else" or "catch" or "is" or "as"))
                {
                    (links, inner, angles) = (0, 0, 0);
                }
            }

            return longest;
        }

        private void Pair(Stack<int> open, int index)
        {
            switch (this[index])
            {
                case "(" or "[" or "{":
                    open.Push(open.Count < DeepestNesting ? index : throw Fault(index, $"Brackets may nest {DeepestNesting} deep."));
                    break;
                case ")" or "]" or "}":
                    var fits = open.Count > 0 && (this[open.Peek()] + this[index]) is "()" or "[]" or "{}";
                    closers[fits ? open.Pop() : throw Fault(index, $"This '{this[index]}' closes nothing that is open here.")] = index;
                    break;
                case "\"" or "$\"" or "$@\"" or "'" or "/*":
                    throw Fault(index, $"This {this[index]} is never closed.");
                case "#":
                    throw Fault(index, "A snippet cannot have preprocessor directives. Remove this line.");
            }
        }
    }
}
