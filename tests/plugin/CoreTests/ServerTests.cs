using System;
using System.IO;
using System.Linq;
using System.Net;
using System.Net.Sockets;
using System.Text;
using NUnit.Framework;

namespace Panelwright.Core.Testing
{
    /// <summary>The socket, the discovery file, and whatever may arrive.</summary>
    public sealed class ServerTests
    {
        private const string Echo = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"echo\",\"arguments\":{\"text\":\"a\"},\"_meta\":{\"progressToken\":1}}}";

        [Test]
        public void AReloadKeepsTheAddressAndARestartChangesTheToken()
        {
            using var rig = new Rig(typeof(Tools));
            var first = rig.Discovery;
            rig.Server.Suspend();
            Assert.That((string)rig.Discovery["status"], Is.EqualTo("reloading"));
            rig.Start();
            rig.PumpUntil(() => rig.Server.Port != 0);
            Assert.That(Json.Write(rig.Discovery), Is.EqualTo(Json.Write(first)));

            rig.Server.Stop();
            Assert.That(File.Exists(rig.DiscoveryPath), Is.False);
            rig.Start();
            Assert.That((string)rig.Discovery["token"], Has.Length.EqualTo(64).And.Not.EqualTo((string)first["token"]));
        }

        [TestCase("not JSON")]
        [TestCase("{version:2,token:'old'}")]
        public void StateThatCannotBeReadLooksLikeARestart(string state) =>
            Assert.That(SavedState.Read(state).Token, Has.Length.EqualTo(64));

        [Test]
        public void APortThatStaysTakenIsGivenUp()
        {
            using var rig = new Rig(typeof(Tools));
            var port = rig.Server.Port;
            rig.Server.Suspend();
            using var squatter = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            squatter.Bind(new IPEndPoint(IPAddress.Loopback, port));
            squatter.Listen(1);
            rig.Start();
            Assert.That((rig.Server.Port, (string)rig.Discovery["status"]), Is.EqualTo((0, "reloading")));
            rig.PumpUntil(() => rig.Server.Port != 0);
            Assert.That((int)rig.Discovery["port"], Is.EqualTo(rig.Server.Port).And.Not.EqualTo(port));
            Assert.That(Rig.TextOf(rig.Call("echo", "{text:'moved'}")), Is.EqualTo("moved"));
        }

        [Test]
        public void ADeletedDiscoveryFileIsWrittenAgain()
        {
            using var rig = new Rig(typeof(Tools));
            Directory.Delete(Path.Combine(rig.ProjectRoot, "Library"), true);
            rig.PumpUntil(() => File.Exists(rig.DiscoveryPath));
            Assert.That((int)rig.Discovery["port"], Is.EqualTo(rig.Server.Port));
        }

        [TestCase(null, 15, "not responded for 15 s. A modal dialog")]
        [TestCase("compiling scripts", 300, "has been compiling scripts for 300 s")]
        public void ASilentMainThreadIsReported(string activity, int seconds, string message)
        {
            using var rig = new Rig(typeof(Tools));
            rig.Server.Pump(TimeSpan.Zero);
            rig.Server.Activity = activity;
            var call = rig.SendRaw(rig.Post(Echo));
            Rig.WaitUntil(() => rig.Wakes == 1);
            rig.Now += TimeSpan.FromSeconds(seconds - 1);
            Assert.That(call.Wait(3 * Exchange.Tick), Is.False);
            rig.Now += TimeSpan.FromSeconds(1);
            Assert.That(call.Result, Does.Contain(message));
        }

        [TestCase(128, -32600)]
        [TestCase(129, -32700)]
        [TestCase(100_000, -32700)]
        public void DeepNestingIsNotParsed(int depth, int code)
        {
            using var rig = new Rig(typeof(Tools));
            Assert.That((int)rig.Finish(rig.SendRaw(rig.Post(new string('[', depth) + new string(']', depth))))["error"]["code"], Is.EqualTo(code));
        }

        [Test]
        public void FuzzedRequestsNeverFaultTheServer()
        {
            using var rig = new Rig(typeof(Tools));
            var random = new Random(2);
            var statuses = Enumerable.Range(0, 600).Select(round =>
            {
                var request = round % 3 == 0
                    ? HttpReaderTests.Mutate(rig.Post(Echo), random)
                    : rig.Post(Encoding.UTF8.GetString(HttpReaderTests.Mutate(Encoding.UTF8.GetBytes(Echo), random)));
                var response = rig.SendRaw(request, thenHangUp: round % 3 == 0);
                rig.PumpUntil(() => response.IsCompleted);
                return response.Result.Split(' ').ElementAtOrDefault(1);
            }).ToList();
            Assert.That(statuses, Is.SupersetOf(new[] { "200", "400", "401", "403" }));
            Assert.That(Rig.TextOf(rig.Call("echo", "{text:'alive'}")), Is.EqualTo("alive"));
            Assert.That(rig.Warnings, Is.Empty);
        }

        [Test]
        public void EveryMethodTakesParametersOfTheWrongType()
        {
            using var rig = new Rig(typeof(Tools));
            foreach (var method in new[] { "initialize", "tools/call", "resources/read", "logging/setLevel", "tools/list" })
            {
                foreach (var value in new[] { "null", "1", "99999999999999999999999", "'echo'", "[]", "{}", "true" })
                {
                    var meta = $"{{progressToken:{value},'panelwright/callId':{value},'panelwright/blockedAfterMs':{value}}}";
                    var members = $"protocolVersion:{value},arguments:{value},uri:{value},level:{value}";
                    Assert.That(rig.Finish(rig.Send(method, $"{{name:{value},{members},_meta:{value}}}"))["id"], Is.Not.Null);
                    Assert.That(rig.Finish(rig.Send(method, $"{{name:'echo',{members},_meta:{meta}}}"))["id"], Is.Not.Null);
                }
            }

            Assert.That(rig.Warnings, Is.Empty);
        }

        private static class Tools
        {
            [Tool("echo", ToolEffect.Reads, "")]
            public static string EchoText(string text) => text;
        }
    }
}
