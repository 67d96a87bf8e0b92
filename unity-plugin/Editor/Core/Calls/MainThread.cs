using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;

namespace Panelwright.Core
{
    /// <summary>
    /// Work for the Editor's main thread, done within a budget each frame. It is the synchronization context of tools,
    /// so whatever they await, they continue here.
    /// </summary>
    internal sealed class MainThread : SynchronizationContext
    {
        private readonly IEditorHost host;
        private readonly Func<TimeSpan> clock;
        private readonly LinkedList<Action> work = new LinkedList<Action>();
        private readonly ConcurrentQueue<TaskCompletionSource<bool>> nextFrame = new ConcurrentQueue<TaskCompletionSource<bool>>();
        private long lastBeat;
        private volatile string ownActivity = "loading";
        private volatile string hostActivity;
        private bool pumping;
        private bool stopped;

        public MainThread(IEditorHost host, Func<TimeSpan> clock)
        {
            this.host = host;
            this.clock = clock;
        }

        /// <summary>What the thread is known to be busy with, such as "compiling scripts", or null.</summary>
        public string Activity
        {
            get => hostActivity ?? ownActivity;
            set => hostActivity = value;
        }

        public TimeSpan Now => clock();

        /// <summary>How long ago the thread last showed life.</summary>
        public TimeSpan Silence => Now - TimeSpan.FromTicks(Interlocked.Read(ref lastBeat));

        public bool HasWork
        {
            get
            {
                lock (work)
                {
                    return work.Count > 0 || !nextFrame.IsEmpty;
                }
            }
        }

        public void Beat() => Interlocked.Exchange(ref lastBeat, Now.Ticks);

        public void Post(Action action)
        {
            Add(action);
            host.Wake();
        }

        /// <summary>Forgets work that was posted, unless it has been taken up.</summary>
        public void Withdraw(Action action)
        {
            lock (work)
            {
                work.Remove(action);
            }
        }

        public override void Post(SendOrPostCallback d, object state) => Post(() => d(state));

        public override SynchronizationContext CreateCopy() => this;

        public Task NextFrame()
        {
            var frame = new TaskCompletionSource<bool>();
            nextFrame.Enqueue(frame);
            return frame.Task;
        }

        /// <summary>Does waiting work until the budget is spent, and always at least one piece.</summary>
        public void Pump(TimeSpan budget)
        {
            // A tool that makes the Editor update must not have other tools run in its middle.
            if (pumping)
            {
                return;
            }

            while (nextFrame.TryDequeue(out var frame))
            {
                Resume(frame);
            }

            var outer = Current;
            var deadline = Now + budget;
            pumping = true;
            SetSynchronizationContext(this);
            try
            {
                while (!stopped && Take() is { } action)
                {
                    Run(action);
                    if (Now >= deadline)
                    {
                        break;
                    }
                }
            }
            finally
            {
                SetSynchronizationContext(outer);
                pumping = false;
                Beat();
                ownActivity = null;
            }
        }

        /// <summary>Nothing runs from now on, so what was saved for the next domain stays true.</summary>
        public void Stop() => stopped = true;

        private void Resume(TaskCompletionSource<bool> frame) => Add(() => frame.SetResult(true));

        private void Add(Action action)
        {
            lock (work)
            {
                work.AddLast(action);
            }
        }

        private Action Take()
        {
            lock (work)
            {
                var action = work.First?.Value;
                work.Remove(action);
                return action;
            }
        }

        private void Run(Action action)
        {
            Beat();
            ownActivity = "running a tool";
            try
            {
                action();
            }
            catch (Exception error)
            {
                host.Warn($"Work that a tool left behind failed: {error}");
            }
        }
    }
}
