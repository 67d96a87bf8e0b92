using System;
using System.Collections.Generic;
using System.Linq;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEditor.TestTools.TestRunner.Api;
using UnityEngine;

namespace Panelwright.Editor
{
    /// <summary>Runs tests for `run_tests`. Unity forgets callbacks at a reload, so each domain registers anew.</summary>
    internal sealed class TestFramework : ITestFramework, IErrorCallbacks
    {
        private const int LongestText = 20_000;

        public string Start(TestRequest request)
        {
            static string[] Only(string name) => string.IsNullOrEmpty(name) ? null : new[] { name };

            string id = null;
            WithApi(api => id = api.Execute(new ExecutionSettings(new Filter
            {
                testMode = request.Kind == TestKind.PlayMode ? TestMode.PlayMode : TestMode.EditMode,
                groupNames = Only(request.Filter),
                assemblyNames = Only(request.Assembly),
                categoryNames = Only(request.Category),
            })));
            return id;
        }

        /// <summary>The method is public from version 1.4.</summary>
        public bool Cancel(string id) => typeof(TestRunnerApi).GetMethod("CancelTestRun")?.Invoke(null, new object[] { id }) is true;

        public void RunStarted(ITestAdaptor testsToRun) => TestRun.Current.Total = testsToRun.TestCaseCount;

        public void TestStarted(ITestAdaptor test)
        {
        }

        public void TestFinished(ITestResultAdaptor result) => TestRun.Current.Finished += result.Test.IsSuite ? 0 : 1;

        public void RunFinished(ITestResultAdaptor result) => TestRun.Current.End(Outcomes(result, "").ToList(), null);

        public void OnError(string message) => TestRun.Current.End(null, message ?? "");

        [InitializeOnLoadMethod]
        private static void Register()
        {
            if (!AssetDatabase.IsAssetImportWorkerProcess())
            {
                var framework = new TestFramework();
                TestRun.Framework = framework;
                WithApi(api => api.RegisterCallbacks(framework));
            }
        }

        /// <summary>The object holds no state, and one that is kept would pile up with each reload.</summary>
        private static void WithApi(Action<TestRunnerApi> use)
        {
            var api = ScriptableObject.CreateInstance<TestRunnerApi>();
            try
            {
                use(api);
            }
            finally
            {
                UnityEngine.Object.DestroyImmediate(api);
            }
        }

        private static IEnumerable<TestOutcome> Outcomes(ITestResultAdaptor result, string parent)
        {
            if (!result.Test.IsSuite)
            {
                var isQualified = result.FullName.EndsWith($".{result.Name}", StringComparison.Ordinal);
                return new[] { Describe(result, isQualified ? result.FullName[..^(result.Name.Length + 1)] : parent, result.Name) };
            }

            // A failed OneTimeTearDown shows in no test of its own.
            var inside = (result.HasChildren ? result.Children : Enumerable.Empty<ITestResultAdaptor>()).SelectMany(child => Outcomes(child, result.FullName)).ToList();
            var isOwnFault = result.TestStatus == TestStatus.Failed && !inside.Exists(outcome => outcome.Verdict == Verdict.Failed);
            return isOwnFault ? inside.Append(Describe(result, result.FullName, "(suite)")) : inside;
        }

        private static TestOutcome Describe(ITestResultAdaptor result, string suite, string name) => new TestOutcome
        {
            Suite = suite,
            Name = name,
            Verdict = result.TestStatus == TestStatus.Passed ? Verdict.Passed : result.TestStatus == TestStatus.Failed ? Verdict.Failed : Verdict.Skipped,
            Seconds = result.Duration,
            Message = result.Message.Clip(LongestText),
            StackTrace = result.StackTrace.Clip(LongestText),
            Output = result.Output.Clip(LongestText),
        };
    }
}
