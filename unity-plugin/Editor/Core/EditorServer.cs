using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.IO;
using System.Net.Sockets;
using System.Reflection;

namespace Panelwright.Core
{
    /// <summary>The MCP server of one domain. Use it on the main thread: start it, pump it, then suspend or stop it.</summary>
    [SuppressMessage("Design", "CA1001", Justification = "Suspend and Stop release the listener.")]
    internal sealed class EditorServer
    {
        public const string PluginVersion = "0.1.0";

        private const int DiscoveryVersion = 1;

        /// <summary>The system frees a port a little late. After this long, we move to another.</summary>
        private static readonly TimeSpan RebindPatience = TimeSpan.FromSeconds(3);
        private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(100);
        private static readonly TimeSpan ThreadPatience = TimeSpan.FromSeconds(1);
        private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(2);

        private readonly IEditorHost host;
        private readonly SavedState state;
        private readonly Catalog catalog;
        private readonly MainThread mainThread;
        private readonly Dispatcher dispatcher;
        private readonly Sessions sessions;
        private readonly Throttle throttle;
        private readonly Stopwatch sinceStart = new Stopwatch();
        private readonly string discoveryPath;
        private LoopbackListener listener;
        private TimeSpan nextAttempt;
        private bool published;
        private bool warned;

        public EditorServer(IEditorHost host, IEnumerable<MethodInfo> methods, Func<TimeSpan> clock = null)
        {
            this.host = host;
            state = SavedState.Read(host.SessionState);
            discoveryPath = Path.Combine(host.ProjectRoot, "Library", "Panelwright", "editor.json");
            Switches = new Switches(host.ProjectRoot, host.Warn);
            catalog = new Catalog(methods, Switches, host.Warn);
            clock ??= () => sinceStart.Elapsed;
            mainThread = new MainThread(host, clock);
            dispatcher = new Dispatcher(mainThread, Switches, Log);
            sessions = new Sessions(state.Sessions);
            throttle = new Throttle(clock);
            state.Log.ForEach(Log.Add);
        }

        /// <summary>0 while the server is not listening.</summary>
        public int Port => listener?.Port ?? 0;

        public IReadOnlyList<ToolEndpoint> Tools => catalog.Tools;

        public IReadOnlyList<ResourceEndpoint> Resources => catalog.Resources;

        public Switches Switches { get; }

        public CallLog Log { get; } = new CallLog();

        /// <summary>While this is set, to "compiling scripts" say, a silent main thread is not taken for a modal dialog.</summary>
        public string Activity
        {
            get => mainThread.Activity;
            set => mainThread.Activity = value;
        }

        /// <summary>Never blocks: if the port is not free yet, <see cref="Pump"/> tries again.</summary>
        public void Start()
        {
            // If this domain ends without a Suspend, the next must not resume calls from stale records.
            host.SessionState = "";
            sinceStart.Start();
            dispatcher.Resume(state.Calls, catalog);
            Listen();
        }

        /// <summary>Call it in every update. Returns whether the server needs further updates soon.</summary>
        public bool Pump(TimeSpan budget)
        {
            if (!sinceStart.IsRunning)
            {
                return false;
            }

            if (sinceStart.Elapsed >= nextAttempt)
            {
                Listen();
            }

            mainThread.Pump(budget);
            return (!published && !warned) || mainThread.HasWork || dispatcher.HasCalls;
        }

        /// <summary>Before a domain reload: closes every socket and saves what the next domain needs. Clients wait.</summary>
        public void Suspend()
        {
            if (!sinceStart.IsRunning)
            {
                return;
            }

            if (listener != null)
            {
                Attempt(() => Publish("reloading"));
            }

            Close();
            state.Calls = dispatcher.Save();
            state.Sessions = sessions.ToList();
            state.Log = new List<CallLogEntry>(Log.Entries);
            host.SessionState = state.Write();
        }

        /// <summary>For good, as when the Editor quits. Clients are told that it has closed.</summary>
        public void Stop()
        {
            if (File.Exists(discoveryPath))
            {
                Attempt(() => File.Delete(discoveryPath));
            }

            Close();
        }

        private void Close()
        {
            sinceStart.Stop();
            listener?.Dispose();
            dispatcher.Stop();
            listener?.Join(ThreadPatience);
            listener = null;
        }

        private void Listen()
        {
            // Somebody may clear out Library while the Editor runs.
            published = (published && File.Exists(discoveryPath)) || Attempt(() =>
            {
                listener ??= Bind();
                Publish("ready");
            });
            nextAttempt = sinceStart.Elapsed + (published || warned ? CheckInterval : RetryInterval);
        }

        private LoopbackListener Bind()
        {
            var bound = new LoopbackListener(sinceStart.Elapsed < RebindPatience ? state.Port : 0);
            var transport = new McpTransport(new McpMethods(catalog, dispatcher, mainThread), sessions, catalog, throttle);
            state.Port = bound.Port;
            bound.Serve(
                connection => transport.Serve(connection, bound.Port, state.Token),
                McpTransport.Refuse,
                fault => mainThread.Post(() => host.Warn($"The MCP server dropped a connection: {fault}")));
            return bound;
        }

        private void Publish(string status)
        {
            using var process = Process.GetCurrentProcess();
            PrivateFile.Write(discoveryPath, Json.From(new
            {
                version = DiscoveryVersion,
                status,
                port = state.Port,
                pid = process.Id,
                token = state.Token,
                projectRoot = host.ProjectRoot,
                unityVersion = host.UnityVersion,
                pluginVersion = PluginVersion,
            }));
        }

        private bool Attempt(Action action)
        {
            try
            {
                action();
                return true;
            }
            catch (Exception error) when (error is SocketException || PrivateFile.IsFailure(error))
            {
                if (!warned && sinceStart.Elapsed > RebindPatience + RebindPatience)
                {
                    warned = true;
                    host.Warn($"Clients cannot find this Editor. {error.Message} Check that {discoveryPath} can be written.");
                }

                return false;
            }
        }
    }
}
