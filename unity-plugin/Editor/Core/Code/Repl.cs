using System;
using System.Collections.Generic;
using System.Linq;

namespace Panelwright.Core
{
    /// <summary>
    /// Snippets that build on each other. Each is first compiled as a class in a namespace of its own, so one that has
    /// errors or is only validated leaves nothing behind. That class derives from the last that declared anything.
    /// </summary>
    internal sealed class Repl
    {
        private static readonly string[] Usings = { "System", "System.Collections", "System.Collections.Generic", "System.Linq", "System.Threading.Tasks" };

        private readonly MonoCompiler compiler = new MonoCompiler();
        private string baseClass = "object";
        private int count;

        public Repl(IEnumerable<string> hostUsings)
        {
            compiler.ReferenceLoaded();
            Compile(string.Concat(Usings.Concat(hostUsings).Select(name => $"using {name};")));
        }

        /// <summary>Compiles a snippet and changes nothing. Returns the step that adopts it, which gives its body.</summary>
        public Func<Func<object>> Check(Snippet snippet)
        {
            compiler.ReferenceLoaded();
            try
            {
                return Check(snippet, tailIsValue: true);
            }
            catch (CompileException asValue) when (snippet.Tail != null)
            {
                try
                {
                    return Check(snippet, tailIsValue: false);
                }
                catch (CompileException asStatement)
                {
                    // CS0201: an expression that is no statement.
                    throw asStatement.Has("CS0201") ? asValue : asStatement;
                }
            }
        }

        private Func<Func<object>> Check(Snippet snippet, bool tailIsValue)
        {
            var space = $"Snippet{++count}";
            var draft = new Draft();
            draft.Add($"namespace {space} {{");
            snippet.Write(draft, snippet.Usings);
            draft.Add($"public class Code : {baseClass} {{");
            snippet.Write(draft, snippet.Declarations);
            draft.Add($"public static {(snippet.Yields ? "global::System.Collections.IEnumerator" : snippet.Awaits ? "async global::System.Threading.Tasks.Task" : "void")} {space}Body() {{");
            snippet.WriteStatements(draft, tailIsValue);
            draft.Add("} } }", snippet.Tokens.Source.Length);
            compiler.Compile(draft, snippet.Tokens);
            return () => Adopt(snippet, space, tailIsValue);
        }

        private Func<object> Adopt(Snippet snippet, string space, bool tailIsValue)
        {
            foreach (var directive in snippet.Usings)
            {
                var draft = new Draft();
                snippet.Write(draft, new[] { directive });
                try
                {
                    compiler.Compile(draft, snippet.Tokens);
                }
                catch (CompileException failure) when (failure.Has("CS1537"))
                {
                    // The alias exists already. The compiler objects, and takes the new one.
                }
            }

            if (snippet.Declarations.Count > 0)
            {
                baseClass = $"global::{space}.Code";
                Compile($"{baseClass} __declarations;");
                compiler.Inherit("__declarations");
            }

            if (snippet.Yields || snippet.Awaits)
            {
                var code = (Type)Compile($"typeof({space}.Code);")();
                return () => code.GetMethod($"{space}Body").Invoke(null, null);
            }

            // Compiled again as bare statements, whose variables the compiler keeps.
            var statements = new Draft();
            snippet.WriteStatements(statements, tailIsValue);
            var run = compiler.Compile(statements, snippet.Tokens);
            return () =>
            {
                run();
                return null;
            };
        }

        private Func<object> Compile(string code)
        {
            var draft = new Draft();
            draft.Add(code);
            return compiler.Compile(draft, new Tokens(code));
        }
    }
}
