using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using System.Threading.Tasks;
using UnityEditor;
using UnityEditor.Compilation;

namespace Panelwright.Editor.Tools
{
    /// <summary>Follows script compilation by its events, because `isCompiling` stays true while a reload is held back.</summary>
    internal static class Compilation
    {
        private const string Key = "Compilation";
        private const int KeptPerAssembly = 200;

        private static readonly TimeSpan CompileTimeout = TimeSpan.FromMinutes(5);
        private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(10);
        private static readonly TimeSpan ReloadGrace = TimeSpan.FromSeconds(2);
        private static readonly Regex Prefix = new Regex(@"^.*?(?:error|warning) (\w+\d+): ");

        private static Saved last = new Saved();

        /// <summary>Lost in the reload that it waits for.</summary>
        private static bool awaitsReload;

        public static bool IsRunning { get; private set; }

        /// <summary>How many compilations have started since the Editor did.</summary>
        public static int Count => last.Count;

        /// <summary>Scripts written after this have not been compiled.</summary>
        public static DateTime StartedAt => new DateTime(last.StartTicks, DateTimeKind.Utc);

        public static IReadOnlyList<Diagnostic> Diagnostics => last.Diagnostics;

        public static void Listen()
        {
            last = Session.Load<Saved>(Key);
            CompilationPipeline.compilationStarted += _ =>
            {
                IsRunning = true;
                last = new Saved { Count = last.Count + 1 };
            };
            CompilationPipeline.assemblyCompilationFinished += (_, messages) => last.Diagnostics.AddRange(
                messages.Select(Describe).OrderByDescending(diagnostic => diagnostic.Severity).Take(KeptPerAssembly));
            CompilationPipeline.compilationFinished += _ =>
            {
                IsRunning = false;
                awaitsReload = !last.Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error);
            };
            AssemblyReloadEvents.beforeAssemblyReload += () => Session.Save(Key, last);
        }

        /// <summary>
        /// Waits until `count` compilations have started and the last has failed or been loaded. A reload ends the wait
        /// with the domain, so the calling tool must have used <see cref="ToolContext.Once"/>.
        /// </summary>
        public static async Task Settle(ToolContext context, int count)
        {
            await context.WaitUntil(() => IsRunning || (Count >= count && (awaitsReload || !EditorApplication.isCompiling)), StartTimeout);
            if (Count < count)
            {
                throw new ToolException("Unity is holding back compilation. Leave play mode or let running tests finish, then call refresh.");
            }

            if (!await context.WaitUntil(() => !IsRunning, CompileTimeout))
            {
                throw new ToolException($"Unity is still compiling after {CompileTimeout.TotalMinutes} minutes. Call refresh to wait on.");
            }

            // Unity skips the reload if no assembly changed.
            if (!await context.WaitUntil(() => !awaitsReload || EditorUtility.scriptCompilationFailed, ReloadGrace)
                && !await context.WaitUntil(() => !EditorApplication.isCompiling, StartTimeout))
            {
                throw new ToolException("The scripts compiled, but Unity is holding back their reload. Leave play mode or let running tests finish, then call refresh.");
            }

            awaitsReload = false;
        }

        private static Diagnostic Describe(CompilerMessage message)
        {
            var prefix = Prefix.Match(message.message);
            return new Diagnostic
            {
                File = (message.file ?? "").Replace('\\', '/'),
                Line = Math.Max(1, message.line),
                Column = Math.Max(1, message.column),
                Severity = message.type == CompilerMessageType.Error ? Severity.Error : Severity.Warning,
                Rule = prefix.Success ? prefix.Groups[1].Value : "compiler",
                Message = message.message.Substring(prefix.Length).Clip(Diagnostic.LongestMessage),
            };
        }

        private sealed class Saved
        {
            public int Count;
            public long StartTicks = DateTime.UtcNow.Ticks;
            public List<Diagnostic> Diagnostics = new List<Diagnostic>();
        }
    }
}
