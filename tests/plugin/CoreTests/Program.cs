using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using NUnit.Framework.Api;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;

namespace Panelwright.Core.Testing
{
    /// <summary>Runs this assembly's tests in this process, so that any runtime can run them.</summary>
    internal static class Program
    {
        private static int Main()
        {
            var runner = new NUnitTestAssemblyRunner(new DefaultTestAssemblyBuilder());
            runner.Load(Assembly.GetExecutingAssembly(), new Dictionary<string, object> { ["NumberOfTestWorkers"] = 0 });
            var result = runner.Run(TestListener.NULL, TestFilter.Empty);
            var failures = Leaves(result).Where(leaf => leaf.ResultState.Status != TestStatus.Passed).ToList();
            failures.ForEach(failure => Console.WriteLine($"FAILED {failure.FullName}\n{failure.Message}\n{failure.StackTrace}"));
            Console.WriteLine($"{result.PassCount} passed, {failures.Count} failed");
            return failures.Count == 0 ? 0 : 1;
        }

        private static IEnumerable<ITestResult> Leaves(ITestResult result) =>
            result.HasChildren ? result.Children.SelectMany(Leaves) : new[] { result };
    }
}
