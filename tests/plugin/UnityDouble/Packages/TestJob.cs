using System.Xml.Linq;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;

namespace UnityEditor.TestTools.TestRunner.Api;

/// <summary>Runs NUnit tests in a later frame, and PlayMode tests in play mode. As in Unity, a reload drops the callbacks.</summary>
public partial class TestRunnerApi
{
    static readonly List<ICallbacks> Callbacks = [];

    /// <summary>The id of the run that is under way.</summary>
    internal static string Running;

    /// <summary>Keeps a run from ending, as a slow test does.</summary>
    internal static bool IsHeld;

    /// <summary>Makes runs fail before they begin, as a faulty set-up does.</summary>
    internal static string Fault;

    static TestRunnerApi() => Domain.Unloading += Callbacks.Clear;

    public static bool CancelTestRun(string guid)
    {
        if (Running != guid) return false;
        (Running, PlayMode.Wanted) = (null, false);
        return true;
    }

    static partial void Register(ICallbacks callbacks) => Callbacks.Add(callbacks);

    static partial void Schedule(string id, Filter filter)
    {
        Running = id;
        if (SceneState.Open.Any(scene => scene.IsDirty)) EditorLoop.Dialog = "Scene(s) Have Been Modified";
        PlayMode.Wanted = filter.testMode == TestMode.PlayMode;
        PlayerLoop.AtEndOfFrame(() => Advance(id, filter));
    }

    static void Advance(string id, Filter filter)
    {
        if (Running != id) return;
        if (IsHeld || Application.isPlaying != PlayMode.Wanted)
        {
            PlayerLoop.AtEndOfFrame(() => Advance(id, filter));
            return;
        }
        if (Fault is null) Run(filter);
        else foreach (var callbacks in Callbacks.OfType<IErrorCallbacks>()) callbacks.OnError(Fault);
        (Running, PlayMode.Wanted) = (null, false);
    }

    static void Run(Filter filter)
    {
        var runners = Domain.Types.Select(type => type.Assembly).Distinct()
            .Where(assembly => assembly.GetName().Name is var name && name.Contains("Editor") == (filter.testMode == TestMode.EditMode) && filter.assemblyNames?.Contains(name) != false)
            .Where(assembly => assembly.GetReferencedAssemblies().Any(reference => reference.Name == "nunit.framework"))
            .Select(EditModeTests.Load).ToList();
        var conditions = (filter.groupNames ?? []).Select(pattern => new XElement("test", new XAttribute("re", 1), pattern))
            .Concat((filter.categoryNames ?? []).Select(name => new XElement("cat", name)));
        var chosen = TestFilter.FromXml(new XElement("filter", conditions).ToString());
        var root = new TestSuite(Application.productName).MakeTestResult() as TestSuiteResult;
        Callbacks.ForEach(callbacks => callbacks.RunStarted(new TestInfo(runners.Sum(runner => runner.CountTestCases(chosen)), true)));
        foreach (var runner in runners) root.AddResult(runner.Run(TestListener.NULL, chosen));
        foreach (var leaf in EditModeTests.Leaves(root)) Callbacks.ForEach(callbacks => callbacks.TestFinished(new Result(leaf)));
        Callbacks.ForEach(callbacks => callbacks.RunFinished(new Result(root)));
    }

    sealed record TestInfo(int TestCaseCount, bool IsSuite) : ITestAdaptor;

    sealed class Result(ITestResult result) : ITestResultAdaptor
    {
        public ITestAdaptor Test => new TestInfo(result.Test.TestCaseCount, result.Test.IsSuite);
        public string Name => result.Name;
        public string FullName => result.FullName;
        public TestStatus TestStatus => Enum.TryParse($"{result.ResultState.Status}", out TestStatus status) ? status : TestStatus.Passed;
        public double Duration => result.Duration;
        public string Message => result.Message;
        public string StackTrace => result.StackTrace;
        public bool HasChildren => result.HasChildren;
        public IEnumerable<ITestResultAdaptor> Children => result.Children.Select(child => new Result(child));
        public string Output => result.Output;
    }
}
