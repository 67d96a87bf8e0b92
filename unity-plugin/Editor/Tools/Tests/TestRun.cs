using System.Collections.Generic;
using UnityEditor;

namespace Panelwright.Editor.Tools
{
    internal enum TestKind
    {
        EditMode,
        PlayMode,
    }

    internal enum Verdict
    {
        Passed,
        Failed,
        Skipped,
    }

    /// <summary>Unity's Test Framework is optional, so an assembly of its own speaks to it.</summary>
    internal interface ITestFramework
    {
        /// <summary>Returns the run's id.</summary>
        string Start(TestRequest request);

        bool Cancel(string id);
    }

    internal sealed class TestRequest
    {
        public TestKind Kind;
        public string Filter;
        public string Assembly;
        public string Category;
    }

    internal sealed class TestOutcome
    {
        public string Suite;
        public string Name;
        public Verdict Verdict;
        public double Seconds;
        public string Message;
        public string StackTrace;
        public string Output;
    }

    /// <summary>The last run that a client started. It outlasts the reloads that tests cause.</summary>
    internal sealed class TestRun
    {
        private const string Key = "TestRun";

        private static TestRun current;

        public string Id;

        /// <summary>Null until the run has begun. What is heard before that comes from an earlier one.</summary>
        public int? Total;

        public int Finished;
        public bool HasEnded;
        public string Error;
        public List<TestOutcome> Outcomes;

        /// <summary>Null if the project lacks the package.</summary>
        public static ITestFramework Framework { get; set; }

        public static TestRun Current
        {
            get
            {
                if (current == null)
                {
                    current = Session.Load<TestRun>(Key);
                    AssemblyReloadEvents.beforeAssemblyReload += () => Session.Save(Key, current);
                }

                return current;
            }
        }

        public static void Start(TestRequest request)
        {
            var run = Current;
            (run.Total, run.Finished, run.HasEnded, run.Error, run.Outcomes) = (null, 0, false, null, null);
            run.Id = Framework.Start(request);
        }

        public void End(List<TestOutcome> outcomes, string error)
        {
            if (Id != null && !HasEnded && (Total != null || error != null))
            {
                (HasEnded, Outcomes, Error) = (true, outcomes, error);
            }
        }
    }
}
