using System;
using System.Diagnostics;
using System.Threading;
using System.Threading.Tasks;

namespace Panelwright
{
    /// <summary>The severity of a log message, as MCP names them.</summary>
    public enum ToolLogLevel
    {
        Debug,
        Info,
        Notice,
        Warning,
        Error,
        Critical,
        Alert,
        Emergency,
    }

    /// <summary>One call of a tool. A tool gets it by declaring a parameter of this type.</summary>
    public abstract class ToolContext
    {
        private protected ToolContext()
        {
        }

        /// <summary>Cancelled, on the main thread, when the caller gives up.</summary>
        public abstract CancellationToken Cancellation { get; }

        /// <summary>How many domain reloads this call has lived through.</summary>
        public abstract int Reloads { get; }

        /// <summary>Like <see cref="Cancellation"/>, but true at once, also while the tool holds the main thread.</summary>
        internal abstract bool IsAbandoned { get; }

        /// <summary>Tells the caller how far the work is. A value no higher than the last is dropped.</summary>
        public abstract void Progress(double done, double? total = null, string message = null);

        public abstract void Log(string message, ToolLogLevel level = ToolLogLevel.Info);

        /// <summary>Adds a picture or a sound to the result.</summary>
        public abstract void Attach(byte[] data, string mimeType);

        /// <summary>Adds a document to the result.</summary>
        public abstract void Attach(string uri, string text, string mimeType);

        /// <summary>Continues in the Editor's next update. Throws if the call was cancelled.</summary>
        public abstract Task NextFrame();

        /// <summary>Tests the condition now and then once a frame. False if the time ran out first.</summary>
        public async Task<bool> WaitUntil(Func<bool> condition, TimeSpan timeout)
        {
            Cancellation.ThrowIfCancellationRequested();
            var clock = Stopwatch.StartNew();
            while (!condition())
            {
                if (clock.Elapsed >= timeout)
                {
                    return false;
                }

                await NextFrame();
            }

            return true;
        }

        /// <summary>
        /// Runs a step exactly once, and lets the call outlive domain reloads. After a reload the tool's method is
        /// called again from the top with the same arguments, and a step that has run returns its saved value, which
        /// must survive a trip through JSON. So put every change inside a step, and give each step its own name.
        /// </summary>
        public abstract T Once<T>(string name, Func<T> action);

        /// <inheritdoc cref="Once{T}"/>
        public void Once(string name, Action action)
        {
            Once(name, () =>
            {
                action();
                return true;
            });
        }
    }
}
