using System;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading.Tasks;
using NUnit.Framework;

namespace Panelwright.Core.Testing
{
    /// <summary>What a runaway client meets.</summary>
    public sealed class LimitTests
    {
        private const string Ping = "{jsonrpc:'2.0',id:7,method:'ping'}";

        private static int began;
        private static int ended;

        [SetUp]
        public void Reset() => (began, ended) = (0, 0);

        [Test]
        public void RequestsPastTheRateAreRefusedUntilTheNextSecondButAKnownCallIsAnswered()
        {
            using var rig = new Rig(typeof(Tools));
            rig.Call("write", id: "known");
            var flood = Enumerable.Repeat(rig.Post(Ping, "keep-alive"), 5000).Append(rig.Post(Ping)).SelectMany(bytes => bytes).ToArray();
            var answers = Regex.Split(rig.SendRaw(flood).Result, "(?=HTTP/1.1 )").Skip(1).ToList();
            Assert.That(answers.FindIndex(answer => !answer.StartsWith("HTTP/1.1 200", StringComparison.Ordinal)), Is.EqualTo(4999));
            AssertRefused(answers[5000], "\"id\":7.*5000 requests a second");
            AssertRefused(rig.SendCall("write", id: "new").Result, "5000 requests a second");
            Assert.That(Rig.TextOf(rig.Call("write", id: "known")), Is.EqualTo("1"));

            rig.Now += TimeSpan.FromSeconds(1);
            Assert.That(Rig.TextOf(rig.Call("write", id: "new")), Is.EqualTo("2"));
        }

        [Test]
        public void CallsPastTheLimitAreRefusedUntilOneIsCancelled()
        {
            using var rig = new Rig(typeof(Tools));
            var calls = Enumerable.Range(0, 100).Select(index => rig.SendCall("wait", id: $"{index}")).ToList();
            Rig.WaitUntil(() => rig.Wakes == 100);
            AssertRefused(rig.SendCall("write", id: "late").Result, "100 calls waiting or running");

            rig.SendRaw(rig.Post("{jsonrpc:'2.0',method:'notifications/cancelled',params:{_meta:{'panelwright/callId':'0'}}}")).Wait();
            rig.Finish(calls[0]);
            Assert.That(Rig.TextOf(rig.Call("write", id: "late")), Is.EqualTo("100"));
        }

        [Test]
        public void AReadWhoseClientHasGoneIsStoppedAndCanBeSentAgain()
        {
            using var rig = new Rig(typeof(Tools));
            using (rig.Connect(rig.Post("{jsonrpc:'2.0',id:1,method:'tools/call',params:{name:'wait',_meta:{'panelwright/callId':'a'}}}")))
            {
                rig.PumpUntil(() => began == 1);
            }

            Rig.WaitUntil(() => rig.Wakes == 2);
            rig.SendCall("wait", id: "a");
            Rig.WaitUntil(() => rig.Wakes == 3);
            rig.PumpUntil(() => (began, ended) == (2, 1));
        }

        [Test]
        public void CallsThatWereGivenUpLeaveNoWorkBehind()
        {
            using var rig = new Rig(typeof(Tools));
            for (var count = 0; count < 2; count++)
            {
                rig.SendRaw(rig.Post("{jsonrpc:'2.0',id:1,method:'tools/call',params:{name:'write'}}"), thenHangUp: true).Wait();
            }

            Assert.That(rig.Server.Pump(TimeSpan.Zero), Is.False);
        }

        [Test]
        public void LargeBodiesShareTheirRoomAndSmallOnesNeedNone()
        {
            using var rig = new Rig(typeof(Tools));
            var head = Regex.Replace(Encoding.UTF8.GetString(rig.Post("")), "Content-Length: 0", $"Content-Length: {HttpReader.MaxBody}");
            var large = rig.Post(Ping.PadRight(100_000));

            // The room is taken as the head is read, so the one that is refused shows that the others hold it.
            var holders = Enumerable.Range(0, 5).Select(_ => rig.Connect(Encoding.UTF8.GetBytes(head))).ToList();
            Rig.WaitUntil(() => holders.Exists(holder => holder.Available > 0));
            AssertRefused(rig.SendRaw(large).Result, "64 MiB of requests");
            Assert.That(rig.SendRaw(rig.Post(Ping)).Result, Does.StartWith("HTTP/1.1 200"));

            holders.Find(holder => holder.Available == 0).Dispose();
            Rig.WaitUntil(() => rig.SendRaw(large).Result.StartsWith("HTTP/1.1 200", StringComparison.Ordinal));
            holders.ForEach(holder => holder.Dispose());
        }

        [Test]
        public void AConnectionPastTheLimitIsToldSo()
        {
            using var rig = new Rig(typeof(Tools));
            var idle = Enumerable.Range(0, 128).Select(_ => rig.Connect(Array.Empty<byte>())).ToList();
            AssertRefused(rig.SendRaw(rig.Post(Ping)).Result, "128 connections");
            idle[0].Dispose();
            Rig.WaitUntil(() => rig.SendRaw(rig.Post(Ping)).Result.StartsWith("HTTP/1.1 200", StringComparison.Ordinal));
            idle.ForEach(client => client.Dispose());
        }

        [Test]
        public void TheSessionThatWasUsedLeastRecentlyGivesWay()
        {
            var sessions = new Sessions(Enumerable.Range(0, 256).Select(index => new Session { Id = $"{index}" }));
            sessions.Find("0");
            sessions.Open(new Session());
            Assert.That((sessions.ToList().Count, sessions.Find("0")?.Id, sessions.Find("1")?.Id), Is.EqualTo((256, "0", (string)null)));
        }

        [Test]
        public void ACallIdIsBounded()
        {
            using var rig = new Rig(typeof(Tools));
            Assert.That(Rig.TextOf(rig.Call("write", id: new string('a', 128))), Is.EqualTo("1"));
            Assert.That((string)rig.Call("write", id: new string('a', 129))["error"]["message"], Does.Contain("at most 128"));
        }

        [TestCase(990_000, "\"result\"")]
        [TestCase(7_000_000, "more than 1000000 names")]
        public void TheValuesOfAMessageAreCounted(int values, string answer)
        {
            using var rig = new Rig(typeof(Tools));
            var list = new StringBuilder().Insert(0, "1,", values);
            var body = $"{{jsonrpc:'2.0',id:7,method:'ping',params:{{list:[{list}1]}}}}";
            Assert.That(rig.SendRaw(rig.Post(body)).Result, Does.Contain(answer));
        }

        private static void AssertRefused(string response, string pattern) =>
            Assert.That(response, Does.StartWith("HTTP/1.1 429").And.Contain("\r\nRetry-After: 1\r\n").And.Contain("-32011").And.Match(pattern));

        private static class Tools
        {
            [Tool("write", ToolEffect.Writes, "")]
            public static string Write() => $"{++began}";

            [Tool("wait", ToolEffect.Reads, "")]
            public static async Task Wait(ToolContext context)
            {
                began++;
                try
                {
                    await context.WaitUntil(() => false, TimeSpan.MaxValue);
                }
                finally
                {
                    ended++;
                }
            }
        }
    }
}
