// From the Test Framework package, which is not in the reference source. ApiCheck compiles this file in its place.
namespace UnityEditor.TestTools.TestRunner.Api
{
    [System.Flags]
    public enum TestMode { EditMode = 1, PlayMode = 2 }

    public enum TestStatus { Inconclusive, Skipped, Passed, Failed }

    public interface ITestAdaptor
    {
        int TestCaseCount { get; }
        bool IsSuite { get; }
    }

    public interface ITestResultAdaptor
    {
        ITestAdaptor Test { get; }
        string Name { get; }
        string FullName { get; }
        TestStatus TestStatus { get; }
        double Duration { get; }
        string Message { get; }
        string StackTrace { get; }
        bool HasChildren { get; }
        System.Collections.Generic.IEnumerable<ITestResultAdaptor> Children { get; }
        string Output { get; }
    }

    public interface ICallbacks
    {
        void RunStarted(ITestAdaptor testsToRun);
        void RunFinished(ITestResultAdaptor result);
        void TestStarted(ITestAdaptor test);
        void TestFinished(ITestResultAdaptor result);
    }

    public interface IErrorCallbacks : ICallbacks
    {
        void OnError(string message);
    }

    public class Filter
    {
        public TestMode testMode;
        public string[] groupNames, categoryNames, assemblyNames;
    }

    public class ExecutionSettings
    {
        public Filter[] filters;

        public ExecutionSettings(params Filter[] filtersToExecute) => filters = filtersToExecute;
    }

    public partial class TestRunnerApi : UnityEngine.ScriptableObject
    {
        public string Execute(ExecutionSettings executionSettings)
        {
            var id = System.Guid.NewGuid().ToString();
            Schedule(id, executionSettings.filters[0]);
            return id;
        }

        public void RegisterCallbacks<T>(T testCallbacks, int priority = 0) where T : ICallbacks => Register(testCallbacks);

        static partial void Schedule(string id, Filter filter);
        static partial void Register(ICallbacks callbacks);
    }
}
