using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Panelwright.Editor.Tools
{
    internal static class JUnit
    {
        /// <summary>What XML 1.0 cannot hold, even escaped.</summary>
        private static readonly Regex Illegal = new Regex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]");

        public static XDocument Of(List<TestOutcome> outcomes) => new XDocument(new XElement(
            "testsuites",
            Totals(outcomes),
            outcomes.GroupBy(outcome => outcome.Suite).Select(suite => new XElement("testsuite", Text("name", suite.Key), Totals(suite.ToList()), suite.Select(Case)))));

        private static XAttribute[] Totals(List<TestOutcome> outcomes) => new[]
        {
            new XAttribute("tests", outcomes.Count),
            new XAttribute("failures", outcomes.Count(outcome => outcome.Verdict == Verdict.Failed)),
            new XAttribute("errors", 0),
            new XAttribute("skipped", outcomes.Count(outcome => outcome.Verdict == Verdict.Skipped)),
            Time(outcomes.Sum(outcome => outcome.Seconds)),
        };

        private static XElement Case(TestOutcome outcome) => new XElement(
            "testcase",
            Text("classname", outcome.Suite),
            Text("name", outcome.Name),
            Time(outcome.Seconds),
            outcome.Verdict == Verdict.Failed ? new XElement("failure", Text("message", outcome.Message), Legal(outcome.StackTrace)) : null,
            outcome.Verdict == Verdict.Skipped ? new XElement("skipped", Text("message", outcome.Message)) : null,
            string.IsNullOrEmpty(outcome.Output) ? null : new XElement("system-out", Legal(outcome.Output)));

        private static XAttribute Time(double seconds) => new XAttribute("time", Math.Max(0, seconds).ToString("0.###", CultureInfo.InvariantCulture));

        private static XAttribute Text(string name, string text) => new XAttribute(name, Legal(text));

        private static string Legal(string text) => Illegal.Replace(text ?? "", "\uFFFD");
    }
}
