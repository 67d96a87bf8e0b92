using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Threading.Tasks;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    internal sealed class CodeHistory
    {
        public List<PastSnippet> History;
        public List<string> Scripts;
        public string Code;
    }

    /// <summary>The tools that run the caller's own choice of code. All are off until the user switches the group on.</summary>
    internal static class CodeTools
    {
        private const string Group = "code";
        private const int LongestCode = 100_000;
        private const int MostErrors = 20;
        private const int MostMethods = 50;

        private static Repl repl;

        /// <summary>Set before the server starts.</summary>
        public static ICodeHost Host { get; set; }

        private static CodeStore Store => new CodeStore(Host.ProjectRoot);

        [Tool("eval_csharp", ToolEffect.Destroys, "Runs C# 6 in the Editor. The value is the last expression or `return`. Variables, types and functions last until scripts reload. `yield return` and `await` span frames.", Group = Group, OptIn = true)]
        public static async Task<CodeResult> Evaluate(
            ToolContext context,
            string code = null,
            [Description("Instead of code: a saved script's name")] string script = null,
            [Description("Instead of code: an id from eval_history")] int? replay = null,
            [Description("Only compile")] bool validate = false,
            double timeoutSeconds = 30,
            [Description("First forget all variables")] bool reset = false,
            [Description("Save it as a script of this name")] string saveAs = null)
        {
            var run = new CodeRun(Host, context, timeoutSeconds);
            var source = Choose(code, script, replay, isOptional: reset);
            repl = reset ? null : repl;
            if (source == null)
            {
                return new CodeResult();
            }

            var (id, result) = ((int?)null, new CodeResult());
            try
            {
                var tokens = new Tokens(source);
                BlockList.Check(tokens);
                repl ??= new Repl(Host.Usings);
                var adopt = repl.Check(new Snippet(tokens));
                if (saveAs != null)
                {
                    Store.Save(saveAs, source);
                }

                if (!validate)
                {
                    id = Store.Add(source);
                    result = await run.Run(adopt());
                    result.Errors = result.Errors.ConvertAll(error => run.Offset is int offset ? tokens.ErrorAt(offset, error.Message) : error);
                }
            }
            catch (CompileException failure)
            {
                id ??= validate ? (int?)null : Store.Add(source);
                result = new CodeResult { Status = CodeStatus.CompileError, Errors = failure.Errors.Take(MostErrors).ToList(), Truncated = failure.Errors.Count > MostErrors };
            }

            if ((result.Id = id) != null)
            {
                Store.Settle(id.Value, result.Status);
            }

            return result;
        }

        [Tool("eval_history", ToolEffect.Reads, "Lists the last 50 snippets and the saved scripts, and gives the whole code of one.", Group = Group, OptIn = true)]
        public static CodeHistory History(int? id = null, string script = null)
        {
            var history = Store.History();
            history.ForEach(past => past.Code = (past.Code ?? "").Shorten(200));
            return new CodeHistory { History = history, Scripts = Store.Scripts(), Code = Choose(null, script, id, isOptional: true) };
        }

        [Tool("find_methods", ToolEffect.Reads, "Finds C# methods by approximate name, with the schema of each for call_method.", Group = Group, OptIn = true)]
        public static FoundMethods FindMethods([Description("Method or Type.Method; Type. lists a type's")] string name, bool nonPublic = false, int limit = 10)
        {
            if (limit < 1 || limit > MostMethods)
            {
                throw new ToolException($"limit must be from 1 to {MostMethods}.");
            }

            var found = MethodSearch.Near(name, nonPublic);
            return new FoundMethods
            {
                Methods = found.Take(limit).Select(method => new MethodCall(method, Host).Describe()).ToList(),
                Total = found.Count,
                Truncated = found.Count > limit,
            };
        }

        [Tool("call_method", ToolEffect.Destroys, "Calls a C# method, and waits for its task or coroutine. A Unity object is given as its scene path or asset path.", Group = Group, OptIn = true)]
        public static async Task<CodeResult> CallMethod(
            ToolContext context,
            [Description("Type.Method, or a signature from find_methods")] string method,
            [Description("By parameter name")] JObject arguments = null,
            [Description("For an instance method: a path, or a plain class's fields as JSON")] JToken target = null,
            double timeoutSeconds = 30)
        {
            var run = new CodeRun(Host, context, timeoutSeconds);
            var call = MethodCall.Choose(MethodSearch.Named(method), arguments, Host);
            var result = await run.Run(call.Bind(arguments, target, run.Give));
            return result.Status == CodeStatus.Ok
                ? result
                : throw new ToolException(string.Join("\n", result.Logs.Select(log => $"Logged: {log.Message}").Prepend($"{method} failed. {result.Errors[0].Message}")));
        }

        private static string Choose(string code, string script, int? id, bool isOptional)
        {
            var given = new object[] { code, script, id }.Count(source => source != null);
            if (given > 1 || (given == 0 && !isOptional))
            {
                throw new ToolException("Give exactly one of: the code, a script's name, or an id from the history.");
            }

            var source = id != null ? Store.Past(id.Value) : script != null ? Store.Script(script) : code;
            return source?.Length > LongestCode ? throw new ToolException($"A snippet may have {LongestCode} characters. Put this code in an Editor script.") : source;
        }
    }
}
