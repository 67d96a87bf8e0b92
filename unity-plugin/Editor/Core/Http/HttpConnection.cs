using System;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Threading;

namespace Panelwright.Core
{
    /// <summary>One client's connection, used by one thread. A response is a whole body or a stream of events.</summary>
    internal sealed class HttpConnection : IDisposable
    {
        private const int IdleMilliseconds = 60_000;
        private const int LingerMilliseconds = 1000;

        private readonly Socket socket;
        private readonly NetworkStream stream;

        public HttpConnection(Socket socket)
        {
            this.socket = socket;
            socket.NoDelay = true;
            socket.ReceiveTimeout = socket.SendTimeout = IdleMilliseconds;
            stream = new NetworkStream(socket);
            Reader = new HttpReader(stream);
        }

        public HttpReader Reader { get; }

        public bool IsStreaming { get; private set; }

        /// <summary>Whether the connection has ended, or ends within this time.</summary>
        public bool Ends(TimeSpan within)
        {
            var readable = socket.Poll((int)within.TotalMilliseconds * 1000, SelectMode.SelectRead);
            if (readable && socket.Available > 0)
            {
                // The next request has come early, and would make a caller's loop spin.
                Thread.Sleep(within);
                return false;
            }

            return readable;
        }

        public void Continue() => Write("HTTP/1.1 100 Continue\r\n\r\n");

        public void Respond(int status, string json = "", string headers = "")
        {
            var type = json.Length > 0 ? "Content-Type: application/json\r\n" : "";
            Write($"HTTP/1.1 {status} {(HttpStatusCode)status}\r\n{headers}{type}Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}");
        }

        public void SendEvent(string json) => SendChunk($"event: message\ndata: {json}\n\n");

        public void SendKeepAlive() => SendChunk(":\n\n");

        public void EndEvents()
        {
            SendChunk("");
            IsStreaming = false;
        }

        /// <summary>Discards what the client is still sending: closing over unread input would reset our answer away.</summary>
        public void Linger()
        {
            socket.Shutdown(SocketShutdown.Send);
            socket.ReceiveTimeout = LingerMilliseconds;
            var discarded = new byte[64 * 1024];
            var clock = Stopwatch.StartNew();
            while (clock.ElapsedMilliseconds < LingerMilliseconds && socket.Receive(discarded) > 0)
            {
            }
        }

        public void Dispose() => stream.Dispose();

        private void SendChunk(string text)
        {
            var head = IsStreaming
                ? ""
                : "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nCache-Control: no-cache\r\nTransfer-Encoding: chunked\r\n\r\n";
            IsStreaming = true;
            Write($"{head}{Encoding.UTF8.GetByteCount(text):x}\r\n{text}\r\n");
        }

        private void Write(string text)
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            stream.Write(bytes, 0, bytes.Length);
        }
    }
}
