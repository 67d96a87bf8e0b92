using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.Threading;
using System.Threading.Tasks;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>A call that is waiting or running in this domain.</summary>
    [SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to release.")]
    internal sealed class Call : ToolContext
    {
        private readonly MainThread mainThread;
        private readonly CancellationTokenSource cancellation = new CancellationTokenSource();
        private readonly List<Waiter> waiters = new List<Waiter>();
        private int stepsUnderWay;

        public Call(CallRecord record, Endpoint endpoint, MainThread mainThread)
        {
            Record = record;
            Endpoint = endpoint;
            this.mainThread = mainThread;
        }

        public CallRecord Record { get; }

        public Endpoint Endpoint { get; }

        public JArray Attachments { get; } = new JArray();

        /// <summary>The work that begins it on the main thread.</summary>
        public Action Start { get; set; }

        /// <summary>Whether any of it has run, in this domain or an earlier one.</summary>
        public bool HasBegun { get; set; }

        /// <summary>Whether running it from the start again could do no harm.</summary>
        public bool IsRepeatable => Endpoint.Effect == ToolEffect.Reads && Record.Steps.Count == 0 && stepsUnderWay == 0;

        public bool IsResumable => Record.Steps.Count > 0 && stepsUnderWay == 0;

        public override CancellationToken Cancellation => cancellation.Token;

        public override int Reloads => Record.Reloads;

        internal override bool IsAbandoned => Volatile.Read(ref Record.Cancelled);

        public void Join(Waiter waiter)
        {
            lock (waiters)
            {
                waiters.Add(waiter);
            }
        }

        /// <summary>Returns whether nobody is waiting any more.</summary>
        public bool Leave(Waiter waiter)
        {
            lock (waiters)
            {
                waiters.Remove(waiter);
                return waiters.Count == 0;
            }
        }

        public void Tell(Action<Waiter> news)
        {
            lock (waiters)
            {
                waiters.ForEach(news);
            }
        }

        public void SignalCancellation() => cancellation.Cancel();

        public override void Progress(double done, double? total = null, string message = null)
        {
            if (SynchronizationContext.Current == mainThread)
            {
                mainThread.Beat();
            }

            if (double.IsFinite(done) && !(done <= Record.Progress))
            {
                Record.Progress = done;
                Tell(waiter => waiter.Progress(done, double.IsFinite(total ?? 0) ? total : null, message));
            }
        }

        public override void Log(string message, ToolLogLevel level = ToolLogLevel.Info) =>
            Tell(waiter => waiter.Log(Endpoint.Name, message, level));

        public override void Attach(byte[] data, string mimeType)
        {
            var type = mimeType.Split('/')[0];
            if (type != "image" && type != "audio")
            {
                throw new ArgumentException("Bytes can be attached only as image/* or audio/*.", nameof(mimeType));
            }

            Attachments.Add(Json.From(new { type, data = Convert.ToBase64String(data), mimeType }));
        }

        public override void Attach(string uri, string text, string mimeType) =>
            Attachments.Add(Json.From(new { type = "resource", resource = new { uri, mimeType, text } }));

        public override async Task NextFrame()
        {
            Cancellation.ThrowIfCancellationRequested();
            await mainThread.NextFrame();
            Cancellation.ThrowIfCancellationRequested();
        }

        public override T Once<T>(string name, Func<T> action)
        {
            if (typeof(Task).IsAssignableFrom(typeof(T)))
            {
                throw new ArgumentException("A step cannot be async: start the work in a step, and wait for it outside.", nameof(action));
            }

            var step = Record.Steps[name] ?? RunStep(name, action);
            return step["error"] is JToken error ? throw new ToolException((string)error) : step["value"].ToObject<T>(Json.Serializer);
        }

        private JToken RunStep<T>(string name, Func<T> action)
        {
            stepsUnderWay++;
            try
            {
                return Record.Steps[name] = new JObject { ["value"] = Json.From(action()) };
            }
            catch (Exception error)
            {
                // It may have done half its work, so it must not run again either.
                Record.Steps[name] = new JObject { ["error"] = error.Message };
                throw;
            }
            finally
            {
                stepsUnderWay--;
            }
        }
    }
}
