using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Threading;

namespace Panelwright.Core
{
    /// <summary>Listens on 127.0.0.1 and gives each connection a thread. Disposing closes every socket and waits for nothing.</summary>
    internal sealed class LoopbackListener : IDisposable
    {
        private const int MaxConnections = 128;

        private readonly Socket listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        private readonly HashSet<Socket> clients = new HashSet<Socket>();
        private readonly List<Thread> threads = new List<Thread>();
        private volatile bool closed;

        /// <summary>Takes the port, or any free one for 0. Throws <see cref="SocketException"/> if it is in use.</summary>
        public LoopbackListener(int port)
        {
            try
            {
                Native.KeepToThisProcess(listener);
                listener.Bind(new IPEndPoint(IPAddress.Loopback, port));
                listener.Listen(MaxConnections);
                Port = ((IPEndPoint)listener.LocalEndPoint).Port;
            }
            catch (SocketException)
            {
                listener.Dispose();
                throw;
            }
        }

        public int Port { get; }

        /// <summary>A connection too many is refused on the accepting thread, so a flood of them makes no more threads.</summary>
        public void Serve(Action<HttpConnection> serve, Action<HttpConnection, HttpException> refuse, Action<Exception> onFault) => Spawn(() =>
        {
            while (!closed)
            {
                try
                {
                    var client = listener.Accept();
                    if (Admit(client))
                    {
                        Spawn(() => Attend(client, serve, onFault));
                    }
                    else
                    {
                        var refusal = new HttpException(429, $"The Editor takes at most {MaxConnections} connections at once. Close those that are idle, or wait.");
                        Attend(client, connection => refuse(connection, refusal), onFault);
                    }
                }
                catch (Exception error) when (closed || error is SocketException)
                {
                    // Out of handles, or a client left before it was accepted. Either passes.
                    Thread.Sleep(closed ? 0 : 50);
                }
            }
        });

        public void Dispose()
        {
            Socket[] open;
            lock (clients)
            {
                closed = true;
                open = new Socket[clients.Count];
                clients.CopyTo(open);
            }

            Close(listener);
            Array.ForEach(open, Close);
        }

        /// <summary>
        /// After disposal, waits a little for the threads to end. A domain unload aborts those that are left, and Mono
        /// can crash when it aborts a thread at the wrong moment.
        /// </summary>
        public void Join(TimeSpan limit)
        {
            var clock = Stopwatch.StartNew();
            List<Thread> started;
            lock (clients)
            {
                started = new List<Thread>(threads);
            }

            started.ForEach(thread => thread.Join((int)Math.Max(0, (limit - clock.Elapsed).TotalMilliseconds)));
        }

        private static bool IsDisconnection(Exception error) =>
            error is IOException || error is SocketException || error is ObjectDisposedException;

        private static void Close(Socket socket)
        {
            try
            {
                // This wakes a thread that is blocked on the socket.
                socket.Shutdown(SocketShutdown.Both);
            }
            catch (Exception error) when (IsDisconnection(error))
            {
                // It was not connected, which is the aim.
            }

            socket.Dispose();
        }

        private void Spawn(ThreadStart work)
        {
            lock (clients)
            {
                if (!closed)
                {
                    var thread = new Thread(work) { IsBackground = true, Name = "Panelwright MCP" };
                    threads.RemoveAll(old => !old.IsAlive);
                    threads.Add(thread);
                    thread.Start();
                }
            }
        }

        private bool Admit(Socket client)
        {
            lock (clients)
            {
                clients.Add(client);
                return !closed && clients.Count <= MaxConnections;
            }
        }

        private void Attend(Socket client, Action<HttpConnection> serve, Action<Exception> onFault)
        {
            try
            {
                using var connection = new HttpConnection(client);
                if (!closed)
                {
                    serve(connection);
                }
            }
            catch (Exception error)
            {
                if (!closed && !IsDisconnection(error))
                {
                    onFault(error);
                }
            }
            finally
            {
                Close(client);
                lock (clients)
                {
                    clients.Remove(client);
                }
            }
        }
    }
}
