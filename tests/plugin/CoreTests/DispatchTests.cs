using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading.Tasks;
using NUnit.Framework;

namespace Panelwright.Core.Testing
{
    /// <summary>When and where calls run: the main thread, the switches, the log, and each state at a reload.</summary>
    public sealed class DispatchTests
    {
        private static readonly List<string> Effects = new List<string>();
        private static bool released;

        [SetUp]
        public void Reset()
        {
            Effects.Clear();
            released = false;
        }

        [Test]
        public void AToolStaysOnTheMainThreadWhateverItAwaits()
        {
            using var rig = new Rig(typeof(Tools));
            var main = Environment.CurrentManagedThreadId;
            Assert.That(Rig.TextOf(rig.Call("threads")), Is.EqualTo($"{main} {main} {main}"));
        }

        [Test]
        public void AFrameStopsAtItsBudgetAndTheHostIsWoken()
        {
            using var rig = new Rig(typeof(Tools));
            var calls = Enumerable.Range(0, 3).Select(_ => rig.SendCall("write")).ToList();
            Rig.WaitUntil(() => rig.Wakes == 3);
            Assert.That(rig.Server.Pump(TimeSpan.Zero), Is.True);
            Assert.That(Effects, Has.Count.EqualTo(1));
            Assert.That(rig.Server.Pump(TimeSpan.FromMinutes(1)), Is.False);
            Assert.That(Effects, Has.Count.EqualTo(3));
            calls.ForEach(call => rig.Finish(call));
        }

        [Test]
        public void SwitchesAreEnforcedWhenTheCallRunsAndOutliveTheSession()
        {
            using var rig = new Rig(typeof(Tools));
            var queued = rig.SendCall("write");
            Rig.WaitUntil(() => rig.Wakes == 1);
            rig.Server.Switches.ReadOnly = true;
            Assert.That(Rig.TextOf(rig.Finish(queued)), Does.Contain("read-only"));
            Assert.That(Rig.TextOf(rig.Call("evaluate")), Does.Contain("switch the group 'eval' on"));
            Assert.That(rig.Definition("evaluate"), Is.Null);
            rig.Server.Switches.SetGroup("eval", true);

            rig.Server.Stop();
            rig.Start();
            Assert.That(Rig.TextOf(rig.Call("evaluate")), Is.EqualTo("evaluated"));
            Assert.That(Rig.TextOf(rig.Call("write")), Does.Contain("read-only"));
            Assert.That(Effects, Is.Empty);
        }

        [TestCase("{ broken")]
        [TestCase("[]")]
        [TestCase("{version: 2, readOnly: false}")]
        [TestCase("{version: 1, readOnly: 'no'}")]
        public void UnreadableSwitchesMeanReadOnly(string text)
        {
            using var rig = WithSwitches(text);
            Assert.That(rig.Server.Switches.ReadOnly);
            Assert.That(rig.Warnings, Has.One.Contain("Mend or delete"));
        }

        [Test]
        public void SwitchesOfFormatOneStillOpen()
        {
            using var rig = WithSwitches(File.ReadAllText(Path.Combine(TestContext.CurrentContext.TestDirectory, "switches.v1.json")));
            Assert.That(rig.Server.Switches.ReadOnly);
            Assert.That(rig.Definition("evaluate"), Is.Not.Null);
            Assert.That(rig.Warnings, Is.Empty);
        }

        [Test]
        public void TheLogIsBoundedAndSurvivesAReload()
        {
            using var rig = new Rig(typeof(Tools));
            for (var i = 0; i < CallLog.Capacity; i++)
            {
                rig.Call("write");
            }

            rig.Call("write", $"{{wrong:'{new string('x', 10_000)}'}}");
            rig.Reload();
            var entries = rig.Server.Log.Entries;
            var last = entries[entries.Count - 1];
            Assert.That(entries, Has.Count.EqualTo(CallLog.Capacity));
            Assert.That((entries[0].Outcome, last.Outcome, last.Arguments.Length, last.Time.Kind), Is.EqualTo((CallOutcome.Succeeded, CallOutcome.Failed, 500, DateTimeKind.Utc)));
            Assert.That(last.Error, Does.Contain("no argument 'wrong'"));
        }

        [Test]
        public void ACallSentTwiceAtOnceRunsOnce()
        {
            using var rig = new Rig(typeof(Tools));
            var calls = new[] { rig.SendCall("steps", id: "a"), rig.SendCall("steps", id: "a") };
            rig.PumpUntil(() => Effects.Count > 0);
            released = true;
            Assert.That(calls.Select(call => Rig.TextOf(rig.Finish(call))).ToList(), Is.All.EqualTo("2024-01-02T03:04:05Z Half done. 0"));
            Assert.That(Effects, Is.EqualTo(new[] { "first", "failing", "last" }));
        }

        [Test]
        public void StepsKeepTheirValuesAndFailuresThroughReloads()
        {
            using var rig = new Rig(typeof(Tools));
            rig.SendCall("steps", id: "a");
            rig.PumpUntil(() => Effects.Count > 0);
            rig.Reload();
            rig.Reload();
            released = true;
            Assert.That(Rig.TextOf(rig.Call("steps", id: "a")), Is.EqualTo("2024-01-02T03:04:05Z Half done. 2"));
            Assert.That(Effects, Is.EqualTo(new[] { "first", "failing", "last" }));
        }

        [Test]
        public void ACallThatHadNotBegunRunsOnlyWhenSentAgain()
        {
            using var rig = new Rig(typeof(Tools));
            rig.SendCall("write", id: "a");
            Rig.WaitUntil(() => rig.Wakes == 1);
            rig.Reload();
            rig.Server.Pump(TimeSpan.FromMinutes(1));
            Assert.That(Effects, Is.Empty);
            rig.Call("write", id: "a");
            Assert.That(Effects, Has.Count.EqualTo(1));
        }

        [Test]
        public void AReadIsSimplyRunAgain()
        {
            using var rig = new Rig(typeof(Tools));
            rig.SendCall("slow_read", id: "a");
            rig.PumpUntil(() => Effects.Count > 0);
            rig.Reload();
            released = true;
            Assert.That(Rig.TextOf(rig.Call("slow_read", id: "a")), Is.EqualTo("Done."));
            Assert.That(Effects, Is.EqualTo(new[] { "read", "read" }));
        }

        [Test]
        public void AToolThatTheRecompileRemovedSaysSo()
        {
            using var rig = new Rig(typeof(Tools));
            rig.SendCall("steps", id: "a");
            rig.PumpUntil(() => Effects.Count > 0);
            rig.Reload(typeof(object));
            Assert.That((string)rig.Call("steps", id: "a")["error"]["message"], Does.Contain("had begun, but it no longer exists"));
        }

        [Test]
        public void ACancellationThatOvertakesItsCallStillCounts()
        {
            using var rig = new Rig(typeof(Tools));
            var notice = rig.SendRaw(rig.Post("{jsonrpc:'2.0',method:'notifications/cancelled',params:{_meta:{'panelwright/callId':'a'}}}"));
            Assert.That(notice.Result, Does.StartWith("HTTP/1.1 202"));
            Assert.That((string)rig.Call("write", id: "a")["error"]["message"], Does.Contain("cancelled"));
            Assert.That(Effects, Is.Empty);
        }

        [Test]
        public void ACallWhoseClientHasGoneIsDropped()
        {
            using var rig = new Rig(typeof(Tools));
            Assert.That(rig.SendRaw(rig.Post("{jsonrpc:'2.0',id:1,method:'tools/call',params:{name:'write'}}"), thenHangUp: true).Result, Is.Empty);
            rig.Server.Pump(TimeSpan.FromMinutes(1));
            Assert.That(Effects, Is.Empty);
        }

        [Test]
        public void TheLedgerForgetsRepliesBeforeItForgetsCalls()
        {
            var ledger = new Ledger();
            var large = new Reply { Body = new string('x', Ledger.MaxReplyCharacters) };
            ledger.Add("first", "", large);
            ledger.Add("second", "", large);
            Assert.That(ledger.Find("first").Reply.Body, Does.Contain("has already run"));
            Assert.That(ledger.Find("second").Reply, Is.SameAs(large));
            for (var i = 0; i < Ledger.MaxCalls; i++)
            {
                ledger.Add($"{i}", "", new Reply { Body = "{}" });
            }

            Assert.That(ledger.Records.Select(record => record.Reply.Body).ToList(), Has.Count.EqualTo(Ledger.MaxCalls).And.All.EqualTo("{}"));
        }

        private static Rig WithSwitches(string text)
        {
            var rig = new Rig(typeof(Tools));
            var folder = Directory.CreateDirectory(Path.Combine(rig.ProjectRoot, "UserSettings", "Panelwright"));
            File.WriteAllText(Path.Combine(folder.FullName, "switches.json"), text);
            rig.Reload();
            return rig;
        }

        private static class Tools
        {
            [Tool("write", ToolEffect.Writes, "")]
            public static void Write() => Effects.Add("write");

            [Tool("evaluate", ToolEffect.Reads, "", Group = "eval", OptIn = true)]
            public static string Evaluate() => "evaluated";

            [Tool("threads", ToolEffect.Reads, "")]
            public static async Task<string> Threads(ToolContext context)
            {
                var first = Environment.CurrentManagedThreadId;
                await Task.Delay(1);
                var second = Environment.CurrentManagedThreadId;
                await context.NextFrame();
                return $"{first} {second} {Environment.CurrentManagedThreadId}";
            }

            [Tool("slow_read", ToolEffect.Reads, "")]
            public static async Task SlowRead(ToolContext context)
            {
                Effects.Add("read");
                await context.WaitUntil(() => released, TimeSpan.MaxValue);
            }

            [Tool("steps", ToolEffect.Writes, "")]
            public static async Task<string> Steps(ToolContext context)
            {
                var first = context.Once("first", () =>
                {
                    Effects.Add("first");
                    return new[] { "2024-01-02T03:04:05Z" };
                });
                var failure = Assert.Throws<ToolException>(() => context.Once("failing", () =>
                {
                    Effects.Add("failing");
                    throw new ToolException("Half done.");
                }));
                await context.WaitUntil(() => released, TimeSpan.MaxValue);
                context.Once("last", () => Effects.Add("last"));
                return $"{first[0]} {failure.Message} {context.Reloads}";
            }
        }
    }
}
