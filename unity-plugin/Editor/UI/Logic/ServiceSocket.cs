using System;
using System.IO;
using System.Net.WebSockets;
using System.Text;
using System.Threading;
using System.Threading.Tasks;
using Newtonsoft.Json.Linq;
using Panelwright.Core;

namespace Panelwright.UI
{
    /// <summary>One connection to `panelwright serve`.</summary>
    internal sealed class ServiceSocket : IDisposable
    {
        private const int ProtocolVersion = 1;
        private const int MaxMessageBytes = 128 * 1024 * 1024;
        private static readonly TimeSpan ConnectPatience = TimeSpan.FromSeconds(10);

        private readonly ClientWebSocket socket = new ClientWebSocket();
        private Task sending = Task.CompletedTask;

        public int Pid { get; private set; }

        public int Port { get; private set; }

        /// <summary>Connects to the service that the project's discovery file names. Null if none answers.</summary>
        public static async Task<ServiceSocket> TryConnect(string projectRoot, CancellationToken cancellation)
        {
            var connection = new ServiceSocket();
            try
            {
                var file = Json.Parse(File.ReadAllText(Path.Combine(projectRoot, "Library", "Panelwright", "service.json")));
                connection.Pid = (int)file.Member("pid");
                connection.Port = (int)file.Member("port");
                connection.socket.Options.Proxy = null;
                connection.socket.Options.SetRequestHeader("Authorization", $"Bearer {file.Member("token").AsText()}");
                using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
                limit.CancelAfter(ConnectPatience);
                await connection.socket.ConnectAsync(new Uri(FormattableString.Invariant($"ws://127.0.0.1:{connection.Port}/")), limit.Token).ConfigureAwait(false);
                return JToken.DeepEquals(file.Member("version"), ProtocolVersion)
                    ? connection
                    : throw new ServiceException("The panelwright command and this package are of different releases. Run `panelwright init`, and restart Unity.");
            }
            catch (Exception error)
            {
                connection.Dispose();
                cancellation.ThrowIfCancellationRequested();
                if (error is ServiceException)
                {
                    throw;
                }

                // A missing, damaged or stale file, in whichever way it shows, means that there is no service.
                return null;
            }
        }

        /// <summary>The next message, or null when the connection has ended.</summary>
        public static async Task<Message> Receive(WebSocket socket, CancellationToken cancellation, int maxBytes = MaxMessageBytes)
        {
            var buffer = new byte[16 * 1024];
            using var bytes = new MemoryStream();
            try
            {
                WebSocketReceiveResult part;
                do
                {
                    part = await socket.ReceiveAsync(new ArraySegment<byte>(buffer), cancellation).ConfigureAwait(false);
                    bytes.Write(buffer, 0, part.Count);
                    if (bytes.Length > maxBytes)
                    {
                        throw new ServiceException($"The service sent a message of more than {maxBytes >> 20} MiB. Restart Unity, and begin a new conversation.");
                    }
                }
                while (!part.EndOfMessage);

                return part.MessageType == WebSocketMessageType.Close ? null : Message.Parse(Encoding.UTF8.GetString(bytes.ToArray()));
            }
            catch (Exception error) when (error is WebSocketException || error is IOException || error is ObjectDisposedException)
            {
                return null;
            }
        }

        public Task<Message> Receive(CancellationToken cancellation) => Receive(socket, cancellation);

        /// <summary>Sends in order, and never blocks. A failure shows as the end of the connection.</summary>
        public void Send(object command)
        {
            var bytes = new ArraySegment<byte>(Encoding.UTF8.GetBytes(Json.Write(Json.From(command))));
            sending = sending
                .ContinueWith(_ => socket.SendAsync(bytes, WebSocketMessageType.Text, true, CancellationToken.None), TaskScheduler.Default)
                .Unwrap();
        }

        public void Dispose()
        {
            socket.Abort();
            socket.Dispose();
        }
    }
}
