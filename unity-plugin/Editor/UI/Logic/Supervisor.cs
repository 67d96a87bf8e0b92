using System;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

namespace Panelwright.UI
{
    /// <summary>
    /// Keeps a connection to the project's service, and starts one when none answers. It works on pool threads, and
    /// tells its listener of everything from <see cref="Pump"/>. Disposing waits for nothing, and leaves the service running.
    /// </summary>
    internal sealed class Supervisor : IDisposable
    {
        private const int MaxLosses = 3;
        private const int MaxOutput = 1500;
        private static readonly TimeSpan SteadyAfter = TimeSpan.FromMinutes(1);
        private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(90);

        private readonly ConcurrentQueue<Action<IListener>> news = new ConcurrentQueue<Action<IListener>>();
        private readonly CancellationTokenSource ending = new CancellationTokenSource();
        private readonly string projectRoot;
        private volatile string chosenNode;
        private volatile ServiceSocket current;
        private volatile bool quitAsked;

        public Supervisor(string projectRoot, string chosenNode)
        {
            this.projectRoot = projectRoot;
            this.chosenNode = chosenNode;
            var cancellation = ending.Token;
            Task.Run(() => Supervise(cancellation));
        }

        public interface IListener
        {
            void Connected(ServiceSocket socket);

            void Received(Message message);

            void Disconnected();

            /// <summary>Nothing more is tried after this.</summary>
            void GaveUp(string problem);
        }

        public static string LogFile(string projectRoot) => Path.Combine(projectRoot, "Library", "Panelwright", "service.log");

        /// <summary>Returns whether there was any news.</summary>
        public bool Pump(IListener listener)
        {
            var any = false;
            while (news.TryDequeue(out var tell))
            {
                any = true;
                tell(listener);
            }

            return any;
        }

        /// <summary>Asks the service to end, after which a new one is started.</summary>
        public void Replace(string node)
        {
            chosenNode = node;
            quitAsked = true;
            current?.Send(new { type = "quit" });
        }

        public void Dispose()
        {
            ending.Cancel();
            current?.Dispose();
            ending.Dispose();
        }

        private async Task Supervise(CancellationToken cancellation)
        {
            try
            {
                for (var losses = 0; losses < MaxLosses;)
                {
                    quitAsked = false;
                    var lasted = await Listen(cancellation).ConfigureAwait(false);
                    losses = quitAsked || lasted > SteadyAfter ? 0 : losses + 1;
                }

                throw new ServiceException($"The service stopped {MaxLosses} times in a row. {LogFile(projectRoot)} may say why.");
            }
            catch (Exception error)
            {
                // Nobody awaits this task, so whatever ends it has to be told. After Dispose, nobody pumps.
                news.Enqueue(listener => listener.GaveUp(error is ServiceException ? error.Message : error.ToString()));
            }
        }

        /// <summary>Returns how long the connection lasted.</summary>
        private async Task<TimeSpan> Listen(CancellationToken cancellation)
        {
            using var socket = await ServiceSocket.TryConnect(projectRoot, cancellation).ConfigureAwait(false)
                ?? await Start(cancellation).ConfigureAwait(false);
            var clock = Stopwatch.StartNew();
            current = socket;
            news.Enqueue(listener => listener.Connected(socket));
            while (await socket.Receive(cancellation).ConfigureAwait(false) is { } message)
            {
                news.Enqueue(listener => listener.Received(message));
            }

            news.Enqueue(listener => listener.Disconnected());
            return clock.Elapsed;
        }

        private async Task<ServiceSocket> Start(CancellationToken cancellation)
        {
            var launch = await Launch.Find(projectRoot, chosenNode, Launch.NodeFolders(Environment.GetEnvironmentVariable), cancellation).ConfigureAwait(false);
            using var editor = Process.GetCurrentProcess();
            var arguments = new[] { "serve", "--project", projectRoot, "--editor-pid", editor.Id.ToString(CultureInfo.InvariantCulture) };
            using var child = new Child(launch.Node, launch.Arguments.Concat(arguments), projectRoot);
            var clock = Stopwatch.StartNew();
            for (var over = false; !over;)
            {
                await Task.Delay(Child.PollInterval, cancellation).ConfigureAwait(false);

                // One more look after it has ended: it gives way to a service that the last domain started.
                over = child.HasExited || clock.Elapsed > StartPatience;
                if (await ServiceSocket.TryConnect(projectRoot, cancellation).ConfigureAwait(false) is { } socket)
                {
                    return socket;
                }
            }

            var output = await child.OutputWithin(TimeSpan.Zero, cancellation).ConfigureAwait(false);
            throw new ServiceException($"The service did not start. `panelwright doctor` checks the installation.\n\n{output.Shorten(MaxOutput)}".Trim());
        }
    }
}
