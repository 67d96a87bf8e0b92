using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using System.Threading.Tasks;
using UnityEditor;

namespace Panelwright.Editor.Tools
{
    internal sealed class TestReport
    {
        public int Passed;
        public int Failed;
        public int Skipped;
        public double Seconds;
        public List<Failure> Failures;

        [Description("The path of the JUnit XML, which has every test")]
        public string Junit;

        public bool Truncated;

        internal sealed class Failure
        {
            public string Name;
            public string Message;
            public string StackTrace;
        }
    }

    internal static class TestTools
    {
        private const int MostFailures = 20;
        private const int LongestText = 1000;
        private const int LongestRun = 7200;

        private static readonly TimeSpan CleanUpTimeout = TimeSpan.FromMinutes(1);

        private static bool isAwaited;

        [Tool("run_tests", ToolEffect.Writes, "Runs the project's tests and writes JUnit XML.", Group = "tests")]
        public static async Task<TestReport> Run(
            ToolContext context,
            TestKind mode = TestKind.EditMode,
            [Description("A regex on full names")] string filter = null,
            string assembly = null,
            string category = null,
            double timeoutSeconds = 600)
        {
            var patience = WaitTools.Patience(timeoutSeconds, nameof(timeoutSeconds), LongestRun);
            var started = context.Once("start", () => Start(new TestRequest { Kind = mode, Filter = filter, Assembly = assembly, Category = category }));
            var run = TestRun.Current;
            isAwaited = true;
            try
            {
                var hasEnded = await context.WaitUntil(
                    () =>
                    {
                        context.Progress(run.Finished, run.Total);
                        return run.HasEnded;
                    },
                    patience - TimeSpan.FromTicks(DateTime.UtcNow.Ticks - started));
                if (!hasEnded)
                {
                    throw new ToolException($"The time ran out after {run.Finished} tests. "
                        + (TestRun.Framework.Cancel(run.Id) ? "The run was cancelled." : "The run goes on: only Test Framework 1.4 and later can cancel one."));
                }

                await context.WaitUntil(() => !EditorApplication.isPlayingOrWillChangePlaymode, CleanUpTimeout);
                return Report(run, mode);
            }
            catch (OperationCanceledException)
            {
                TestRun.Framework.Cancel(run.Id);
                throw;
            }
            finally
            {
                isAwaited = false;
            }
        }

        private static long Start(TestRequest request)
        {
            var dirty = SceneObjects.OpenScenes().Where(scene => scene.isDirty).Select(scene => SceneObjects.Title(scene.path)).ToList();
            var obstacle = TestRun.Framework == null ? "The project has no Test Framework, 1.1.31 or later. Add the package com.unity.test-framework."
                : isAwaited ? "Tests are running already. Wait for that call."
                : EditorUtility.scriptCompilationFailed || Compilation.IsRunning ? "Scripts are compiling, or have errors. Call refresh first."
                : dirty.Count > 0 ? $"Unity would ask about the unsaved changes in {string.Join(", ", dirty)}. Save them first, with manage_scene."
                : PatternFault(request.Filter);
            if (obstacle != null)
            {
                throw new ToolException(obstacle);
            }

            PlayModeTools.RequireEditMode("Tests are not started");
            TestRun.Start(request);
            return DateTime.UtcNow.Ticks;
        }

        private static string PatternFault(string pattern)
        {
            try
            {
                _ = new Regex(pattern ?? "");
                return null;
            }
            catch (ArgumentException error)
            {
                return $"filter is no regular expression: {error.Message}";
            }
        }

        private static TestReport Report(TestRun run, TestKind kind)
        {
            if (run.Error != null || run.Outcomes.Count == 0)
            {
                throw new ToolException(run.Error != null
                    ? $"The run failed: {run.Error.Clip(LongestText)}"
                    : $"No {kind} test matches. Check mode, filter, assembly and category; a new test needs refresh first.");
            }

            var junit = $"Library/Panelwright/tests/{kind}.xml";
            Directory.CreateDirectory(Path.GetDirectoryName(ProjectPaths.OnDisk(junit)));
            JUnit.Of(run.Outcomes).Save(ProjectPaths.OnDisk(junit));
            var failed = run.Outcomes.FindAll(outcome => outcome.Verdict == Verdict.Failed);
            return new TestReport
            {
                Passed = run.Outcomes.Count(outcome => outcome.Verdict == Verdict.Passed),
                Failed = failed.Count,
                Skipped = run.Outcomes.Count(outcome => outcome.Verdict == Verdict.Skipped),
                Seconds = Math.Round(run.Outcomes.Sum(outcome => outcome.Seconds), 3),
                Failures = failed.Take(MostFailures)
                    .Select(outcome => new TestReport.Failure { Name = $"{outcome.Suite}.{outcome.Name}", Message = outcome.Message.Clip(LongestText), StackTrace = outcome.StackTrace.Clip(LongestText) })
                    .ToList(),
                Junit = junit,
                Truncated = failed.Count > MostFailures,
            };
        }
    }
}
