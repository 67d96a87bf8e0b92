using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Threading;
using NUnit.Framework;
using Panelwright.Core;

namespace Panelwright.UI.Tests
{
    /// <summary>Finding and running Node, with real processes. The test's runner says where the real Node is.</summary>
    public sealed class LaunchTests
    {
        private static readonly string RealNode = Environment.GetEnvironmentVariable("TEST_NODE");
        private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

        private string home;

        [SetUp]
        public void MakeHome() => home = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"panelwright ü {Guid.NewGuid():N}")).FullName;

        [TearDown]
        public void RemoveHome() => Directory.Delete(home, recursive: true);

        [Test]
        public void ArgumentsArriveAsTheyAre()
        {
            var arguments = new[] { "two words", "it's $HOME", "say \"hi\"", "日本語", @"C:\a b\", "" };
            var script = Write("echo.js", "console.log(JSON.stringify(process.argv.slice(2)))");
            using var child = new Child(RealNode, arguments.Prepend(script), home);
            Assert.That(Json.Parse(child.OutputWithin(Patience, default).Result).ToObject<string[]>(), Is.EqualTo(arguments));
        }

        [Test]
        public void WithNoPathTheNewestNodeOfAVersionManagerIsFoundWithItsGlobalPackage()
        {
            var nodes = new[] { "v9.0.0", "v22.3.0", "v20.19.0" }.Select(version => FakeNode($".nvm/versions/node/{version}/bin", version)).ToList();
            var script = Write(".nvm/versions/node/v20.19.0/lib/node_modules/panelwright/dist/cli/main.js", "");
            var launch = Find();
            Assert.That((launch.Node, launch.Arguments.Single()), Is.EqualTo((nodes[1], script)));
        }

        [Test]
        public void ARecordedNodeThatIsTooOldIsPassedOver()
        {
            var script = Write("cli.js", "");
            Record(1, FakeNode("old", "v20.18.3"), script);
            var newer = FakeNode("on-path", "v20.19.0");
            var launch = Find(path: Path.GetDirectoryName(newer));
            Assert.That((launch.Node, launch.Arguments.Single()), Is.EqualTo((newer, script)));
        }

        [Test]
        public void WhatIsMissingIsNamedWithItsCure()
        {
            Assert.That(() => Find(), Throws.TypeOf<ServiceException>().With.Message.Contains("Node 20.19 or later was not found"));
            Assert.That(() => Find(chosen: Path.Combine(home, "none")), Throws.TypeOf<ServiceException>().With.Message.Contains("Correct the path"));
            Record(1, FakeNode("bin", "v24.0.0"), Path.Combine(home, "moved.js"));
            Assert.That(() => Find(), Throws.TypeOf<ServiceException>().With.Message.Contains("panelwright init"));
            Record(2, "", "");
            Assert.That(() => Find(), Throws.TypeOf<ServiceException>().With.Message.Contains("newer than this package"));
        }

        [Test]
        public void TheRealServiceOutlivesASessionAndIsGivenUpAfterThreeCrashes()
        {
            var root = Environment.GetEnvironmentVariable("TEST_PROJECT");
            var state = new PanelState();
            using (var first = new ChatSession(root, "", state))
            {
                Until(first, () => first.IsIdle);
            }

            // As if a reload had cut this request off: it can be sent only if it comes back to the box.
            state.Sent = new Draft { Text = "a question, in ünïcode" };
            using (var before = new ChatSession(root, "", state))
            {
                Until(before, () => before.CanSend);
                before.Send("", "");
                Until(before, () => before.Conversation.IsRunning);
            }

            var pid = state.ServicePid;
            using var after = new ChatSession(root, "", state);
            Until(after, () => after.Conversation.Blocks.OfType<ReportBlock>().Any());
            Assert.That(after.Socket.Pid, Is.EqualTo(pid));
            Assert.That(after.Conversation.Blocks.OfType<ProseBlock>().Single().Text, Is.EqualTo(new string('é', 40_000)));

            var crashes = 0;
            for (; after.Failure == null; crashes++)
            {
                pid = after.Socket.Pid;
                using var service = Process.GetProcessById(pid);
                service.Kill();
                Until(after, () => after.Failure != null || (after.IsReady && after.Socket.Pid != pid));
            }

            Assert.That(crashes, Is.GreaterThanOrEqualTo(3));
            Assert.That(after.Failure, Does.Contain("service.log"));
        }

        private static void Until(ChatSession session, Func<bool> condition)
        {
            for (var clock = Stopwatch.StartNew(); !condition(); session.Pump())
            {
                Assert.That(session.Failure, Is.Null);
                Assert.That(clock.Elapsed, Is.LessThan(Patience), session.Notice);
                Thread.Sleep(10);
            }
        }

        private Launch Find(string chosen = "", string path = null)
        {
            var variables = new Dictionary<string, string> { ["HOME"] = home, ["PATH"] = path };
            return Launch.Find(home, chosen, Launch.NodeFolders(variables.GetValueOrDefault).Where(folder => folder.StartsWith(home, StringComparison.Ordinal)), default).GetAwaiter().GetResult();
        }

        private void Record(int version, string node, string script) =>
            Write("Library/Panelwright/launcher.json", Json.Write(Json.From(new { version, node, arguments = new[] { script } })));

        private string FakeNode(string folder, string version)
        {
            if (Path.DirectorySeparatorChar == '\\')
            {
                Assert.Pass("A shell script cannot stand in for node.exe.");
            }

            var node = Write($"{folder}/node", $"#!/bin/sh\necho {version}\n");
            using var chmod = new Child("chmod", new[] { "+x", node }, null);
            Assert.That(chmod.OutputWithin(Patience, default).Result, Is.Empty);
            return node;
        }

        private string Write(string path, string text)
        {
            var file = Path.Combine(home, path);
            Directory.CreateDirectory(Path.GetDirectoryName(file));
            File.WriteAllText(file, text);
            return file;
        }
    }
}
