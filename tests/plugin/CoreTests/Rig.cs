using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Reflection;
using System.Text;
using System.Threading;
using System.Threading.Tasks;
using Newtonsoft.Json.Linq;
using NUnit.Framework;

namespace Panelwright.Core.Testing
{
    /// <summary>A server on a scratch project, offering one class's tools. The test's thread is its main thread.</summary>
    internal sealed class Rig : IEditorHost, IDisposable
    {
        private readonly Type tools;
        private int wakes;

        public Rig(Type tools)
        {
            this.tools = tools;
            Directory.CreateDirectory(ProjectRoot);
            Start();
        }

        public string ProjectRoot { get; } = Path.Combine(Path.GetTempPath(), "panelwright é " + Guid.NewGuid().ToString("N"));

        public string UnityVersion => "2021.3.0f1";

        public string SessionState { get; set; }

        public List<string> Warnings { get; } = new List<string>();

        /// <summary>What the server counts requests by.</summary>
        public TimeSpan Now { get; set; }

        public int Wakes => wakes;

        public EditorServer Server { get; private set; }

        public string DiscoveryPath => Path.Combine(ProjectRoot, "Library", "Panelwright", "editor.json");

        public JToken Discovery => Json.Parse(File.ReadAllText(DiscoveryPath));

        public static string TextOf(JToken response) => (string)response.SelectToken("result.content[0].text");

        public void Wake() => Interlocked.Increment(ref wakes);

        public void Warn(string message) => Warnings.Add(message);

        public void Start(Type offered = null)
        {
            Server = new EditorServer(this, (offered ?? tools).GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance), () => Now);
            Server.Start();
        }

        public void Reload(Type offered = null)
        {
            Server.Suspend();
            Start(offered);
            while (Server.Port == 0)
            {
                Server.Pump(TimeSpan.Zero);
            }
        }

        public void PumpUntil(Func<bool> condition) => WaitUntil(() =>
        {
            Server.Pump(TimeSpan.FromMilliseconds(5));
            return condition();
        });

        public static void WaitUntil(Func<bool> condition)
        {
            for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(1))
            {
                Assert.That(clock.Elapsed, Is.LessThan(TimeSpan.FromMinutes(1)), "It never happened.");
            }
        }

        /// <summary>Sends bytes, and gives all that comes back until the connection ends.</summary>
        public Task<string> SendRaw(byte[] request, bool thenHangUp = false)
        {
            var client = Connect(Array.Empty<byte>());
            var stream = client.GetStream();
            var response = Task.Factory.StartNew(() => new StreamReader(stream).ReadToEnd(), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            stream.Write(request, 0, request.Length);
            if (thenHangUp)
            {
                client.Client.Shutdown(SocketShutdown.Send);
            }

            response.ContinueWith(_ => client.Dispose(), TaskScheduler.Default);
            return response;
        }

        /// <summary>Sends bytes on a connection that stays until it is disposed.</summary>
        public TcpClient Connect(byte[] request)
        {
            var client = new TcpClient();
            client.Connect(IPAddress.Loopback, Server.Port);
            client.GetStream().Write(request, 0, request.Length);
            return client;
        }

        public byte[] Post(string body, string connection = "close") => Encoding.UTF8.GetBytes(
            $"POST /mcp HTTP/1.1\r\nHost: 127.0.0.1:{Server.Port}\r\nAuthorization: Bearer {Discovery["token"]}\r\nConnection: {connection}\r\n"
            + $"Content-Type: application/json\r\nContent-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");

        public Task<string> Send(string method, string parameters = "{}") =>
            SendRaw(Post($"{{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"{method}\",\"params\":{parameters}}}"));

        public Task<string> SendCall(string tool, string arguments = "{}", string id = null) =>
            Send("tools/call", $"{{\"name\":\"{tool}\",\"arguments\":{arguments},\"_meta\":{{\"{Meta.CallId}\":\"{id ?? Guid.NewGuid().ToString()}\"}}}}");

        public JToken Finish(Task<string> response)
        {
            PumpUntil(() => response.IsCompleted);
            return Json.Parse(response.Result.Split(new[] { "\r\n\r\n" }, 2, StringSplitOptions.None)[1]);
        }

        public JToken Call(string tool, string arguments = "{}", string id = null) => Finish(SendCall(tool, arguments, id));

        public JToken Definition(string tool) => Finish(Send("tools/list")).SelectToken($"result.tools[?(@.name == '{tool}')]");

        public void Dispose()
        {
            Server.Stop();
            Directory.Delete(ProjectRoot, true);
        }
    }
}
