using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Panelwright.Core
{
    /// <summary>Mono.CSharp's evaluator. It comes with Unity's Mono, but scripts cannot reference it.</summary>
    internal sealed class MonoCompiler
    {
        /// <summary>Placing an error takes a pass over the snippet.</summary>
        private const int MostErrors = 100;

        private static readonly Regex Error = new Regex(@"^(?:.*?\((\d+),(\d+)\+?\): )?error (CS\d+: .*?)\r?$", RegexOptions.Multiline);

        private readonly HashSet<string> referenced = new HashSet<string>();
        private readonly StringBuilder report = new StringBuilder();
        private readonly object evaluator;

        public MonoCompiler()
        {
            var library = Load();
            object New(string type, params object[] arguments) => Activator.CreateInstance(library.GetType($"Mono.CSharp.{type}", true), arguments);

            var settings = New("CompilerSettings");
            settings.GetType().GetField("LoadDefaultReferences").SetValue(settings, false);
            evaluator = New("Evaluator", New("CompilerContext", settings, New("StreamReportPrinter", new StringWriter(report))));

            // It brings the core library itself, and a second copy would define every type twice.
            referenced.UnionWith(new[] { typeof(object).Assembly.GetName().Name, library.GetName().Name });
            SetBase(typeof(object));
        }

        /// <summary>Lets statements see the members of the class that this variable was declared with.</summary>
        public void Inherit(string variable)
        {
            const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;
            var field = (ITuple)evaluator.GetType().GetMethod("LookupField", Hidden).Invoke(evaluator, new object[] { variable });
            var type = ((FieldInfo)field[1]).FieldType;

            // Otherwise the compiler imports its own output, and takes each nested type for a stranger of the same name.
            var importer = evaluator.GetType().GetField("importer", Hidden).GetValue(evaluator);
            var imported = (IDictionary)importer.GetType().GetField("import_cache", Hidden).GetValue(importer);
            imported[type] = field[0].GetType().GetProperty("MemberType").GetValue(field[0]);
            SetBase(type);
        }

        /// <summary>Makes every assembly that has been loaded so far visible.</summary>
        public void ReferenceLoaded()
        {
            foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies().Where(loaded => !loaded.IsDynamic && referenced.Add(loaded.GetName().Name)))
            {
                try
                {
                    evaluator.GetType().GetMethod("ReferenceAssembly").Invoke(evaluator, new object[] { assembly });
                }
                catch (TargetInvocationException)
                {
                    // One with a missing dependency must not keep the others from being used.
                }
            }
        }

        /// <summary>Compiles usings, a namespace or statements. For statements, returns what runs them.</summary>
        /// <exception cref="CompileException">With the errors placed in the snippet.</exception>
        public Func<object> Compile(Draft draft, Tokens snippet)
        {
            var (compiled, fault) = Submit(draft.ToString());
            var errors = Error.Matches(report.ToString()).Cast<Match>()
                .GroupBy(match => match.Value, (_, repeats) => repeats.First())
                .Take(MostErrors)
                .Select(match => match.Groups[1].Success
                    ? snippet.ErrorAt(draft.OffsetOf(Number(match.Groups[1]), Number(match.Groups[2])), match.Groups[3].Value)
                    : new CodeError { Message = match.Groups[3].Value })
                .ToArray();
            if (errors.Length > 0 || fault != null)
            {
                // What it parsed before a syntax error stays queued, and would fail the next snippet.
                Submit("0;");
                throw new CompileException(errors.Length > 0 ? errors : new[] { new CodeError { Message = fault } });
            }

            return () =>
            {
                var value = new object[1];
                compiled?.DynamicInvoke(value);
                return value[0];
            };
        }

        private (Delegate Compiled, string Fault) Submit(string code)
        {
            report.Clear();
            var arguments = new object[] { code, null };
            try
            {
                var compile = evaluator.GetType().GetMethods().Single(method => method.Name == "Compile" && method.GetParameters().Length == 2);
                var isWhole = compile.Invoke(evaluator, arguments) == null;
                return (arguments[1] as Delegate, isWhole ? null : "The snippet ends too early.");
            }
            catch (TargetInvocationException crash)
            {
                return (null, $"Mono's compiler could not handle this; it knows C# 6 and part of 7. {crash.GetBaseException().Message}");
            }
        }

        private void SetBase(Type type) => evaluator.GetType().GetProperty("InteractiveBaseClass").SetValue(evaluator, type);

        private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

        /// <summary>Unity's Mono moves between versions, but its 4.5 profile is always beside the one that is running.</summary>
        private static Assembly Load()
        {
            var path = Path.GetFullPath(Path.Combine(typeof(object).Assembly.Location, "..", "..", "4.5", "Mono.CSharp.dll"));
            return File.Exists(path)
                ? Assembly.LoadFrom(path)
                : throw new ToolException($"Evaluation needs an Editor that runs on Mono, and its compiler {path}. Put the code in a static method of an Editor script, and use call_method.");
        }
    }
}
