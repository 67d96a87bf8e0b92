using NUnit.Framework.Api;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;

namespace UnityDouble;

/// <summary>Runs the package's EditMode tests on the main thread, as Unity's Test Runner does. The host needs `-tests`.</summary>
static class EditModeTests
{
    /// <summary>Each test's name, with "Passed" or its failure.</summary>
    public static Dictionary<string, string> Run()
    {
        var runner = Load(Domain.Types.Select(type => type.Assembly).First(found => found.GetName().Name.EndsWith(".Tests")));
        return Leaves(runner.Run(TestListener.NULL, TestFilter.Empty))
            .ToDictionary(leaf => leaf.FullName, leaf => $"{leaf.ResultState.Status} {leaf.Message}".Trim());
    }

    public static NUnitTestAssemblyRunner Load(Assembly assembly)
    {
        var runner = new NUnitTestAssemblyRunner(new DefaultTestAssemblyBuilder());
        runner.Load(assembly, new Dictionary<string, object> { ["RunOnMainThread"] = true, ["SynchronousEvents"] = true });
        return runner;
    }

    public static IEnumerable<ITestResult> Leaves(ITestResult result) => result.HasChildren ? result.Children.SelectMany(Leaves) : [result];
}
