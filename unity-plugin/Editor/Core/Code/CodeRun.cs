using System;
using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Threading;
using System.Threading.Tasks;

namespace Panelwright.Core
{
    /// <summary>
    /// One run of a snippet or a method, a slice each frame. It is the synchronization context of that code, so what
    /// the code awaits continues in a slice, and never once the run has been stopped.
    /// </summary>
    internal sealed class CodeRun : SynchronizationContext
    {
        public const double LongestSeconds = 600;

        private const int MostLogs = 100;
        private const int LongestMessage = 2000;

        [ThreadStatic]
        private static CodeRun active;

        private readonly ConcurrentQueue<Action> continuations = new ConcurrentQueue<Action>();
        private readonly CodeResult result = new CodeResult();
        private readonly SynchronizationContext outer = Current;
        private readonly Stopwatch clock = new Stopwatch();
        private readonly ICodeHost host;
        private readonly ToolContext context;
        private readonly double seconds;
        private (bool IsGiven, object Value) given;
        private bool wasStopped;
        private bool hasEnded;

        public CodeRun(ICodeHost host, ToolContext context, double seconds)
        {
            this.host = host;
            this.context = context;
            this.seconds = seconds > 0 && seconds <= LongestSeconds ? seconds : throw new ToolException($"timeoutSeconds must be above 0 and at most {LongestSeconds}.");
        }

        public static CodeRun Active => active;

        /// <summary>Where in the snippet the last statement to begin is.</summary>
        public int? Offset { get; private set; }

        /// <summary>Whoever is told yes must stop.</summary>
        public bool MustStop => wasStopped |= context.IsAbandoned || clock.Elapsed.TotalSeconds > seconds;

        public void Reach(int offset) => Offset = MustStop ? throw new OperationCanceledException() : offset;

        public void Give(object value) => given = (true, value);

        public override void Post(SendOrPostCallback d, object state)
        {
            continuations.Enqueue(() => d(state));
            outer.Post(_ => ContinueLeftovers(), null);
        }

        public override SynchronizationContext CreateCopy() => this;

        /// <summary>Runs the body, then the coroutine or task that it returns, then any that it gives as its value.</summary>
        public async Task<CodeResult> Run(Func<object> body)
        {
            host.Logged += Log;
            clock.Start();
            try
            {
                object work = null;
                Slice(() => work = body());
                await Finish(work);
                if (given.Value is Task or IEnumerator and not IEnumerable)
                {
                    (work, given) = (given.Value, default);
                    await Finish(work);
                }

                // The code may have caught what stopped it, or ended late in a call that could not be stopped.
                Slice(MustStop ? throw new OperationCanceledException() : DescribeValue);
            }
            catch (Exception error)
            {
                wasStopped |= context.IsAbandoned;
                result.Status = wasStopped ? CodeStatus.Timeout : CodeStatus.RuntimeError;
                result.Errors.Add(new CodeError { Message = wasStopped ? FormattableString.Invariant($"It took longer than {seconds} s. What it had done, which may be all, stays done.") : Describe(error) });
            }
            finally
            {
                host.Logged -= Log;
                hasEnded = true;
                outer.Post(_ => ContinueLeftovers(), null);
            }

            return wasStopped && context.IsAbandoned ? throw new OperationCanceledException() : result;
        }

        private static string Describe(Exception error)
        {
            while (error is TargetInvocationException { InnerException: { } inner })
            {
                error = inner;
            }

            var frames = new StackTrace(error).GetFrames()?.Select(frame => frame.GetMethod()) ?? Enumerable.Empty<MethodBase>();
            var callers = frames.Where(method => method?.DeclaringType != null && !method.Module.Assembly.IsDynamic)
                .TakeWhile(method => method.Module != typeof(CodeRun).Module && method.DeclaringType.Namespace is not ("System.Reflection" or "System.Runtime.ExceptionServices"))
                .Take(8).Select(method => $"\n  at {method.DeclaringType}.{method.Name}");
            var cause = error.InnerException == null ? "" : $" ({error.GetBaseException().GetType().Name}: {error.GetBaseException().Message})";
            return $"{error.GetType().Name}: {error.Message}{cause}".Shorten(LongestMessage) + string.Concat(callers);
        }

        private async Task Finish(object work)
        {
            if (work is IEnumerator routine)
            {
                await Drive(routine);
            }
            else if (work is Task task)
            {
                await Until(() => task.IsCompleted);
                task.GetAwaiter().GetResult();

                // A task with no result is a Task<T> inside, of a type that is not public.
                if (task.GetType().GetProperty("Result") is { PropertyType: { Name: not "VoidTaskResult" } } property)
                {
                    Give(property.GetValue(task));
                }
            }
        }

        private async Task Drive(IEnumerator routine)
        {
            try
            {
                var hasMore = true;
                for (Slice(() => hasMore = routine.MoveNext()); hasMore; Slice(() => hasMore = routine.MoveNext()))
                {
                    var instruction = routine.Current;
                    await NextFrame();
                    await (instruction is IEnumerator nested ? Drive(nested) : Until(instruction is Task task ? () => task.IsCompleted : host.WaitFor(instruction)));
                    (instruction as Task)?.GetAwaiter().GetResult();
                }
            }
            finally
            {
                // Runs the `finally` blocks of one that was stopped.
                Slice(() => (routine as IDisposable)?.Dispose());
            }
        }

        private async Task Until(Func<bool> isDone)
        {
            while (isDone?.Invoke() == false)
            {
                await NextFrame();
            }
        }

        private async Task NextFrame()
        {
            await context.NextFrame();
            if (MustStop)
            {
                throw new OperationCanceledException();
            }

            Slice(Continue);
        }

        private void Continue()
        {
            for (var count = continuations.Count; count > 0 && continuations.TryDequeue(out var continuation); count--)
            {
                continuation();
            }
        }

        /// <summary>Work that the code started and did not wait for goes on after it has ended.</summary>
        private void ContinueLeftovers()
        {
            if (hasEnded && !wasStopped)
            {
                Continue();
            }
        }

        private void Slice(Action action)
        {
            using var printed = new StringWriter();
            var (console, before) = (Console.Out, Current);
            Console.SetOut(printed);
            SetSynchronizationContext(this);
            active = this;
            try
            {
                action();
            }
            finally
            {
                active = null;
                SetSynchronizationContext(before);
                Console.SetOut(console);
                if (printed.ToString().TrimEnd() is { Length: > 0 } text)
                {
                    Log(CodeLogType.Log, text);
                }
            }
        }

        private void DescribeValue()
        {
            if (given.IsGiven)
            {
                var text = new ValueText(given.Value);
                (result.Value, result.Type) = (text.Text, given.Value == null ? null : TypeNames.Of(given.Value.GetType()));
                result.Truncated |= text.IsCut;
            }
        }

        private void Log(CodeLogType type, string message)
        {
            lock (result)
            {
                result.Truncated |= result.Logs.Count == MostLogs || message.Length > LongestMessage;
                if (result.Logs.Count < MostLogs && !hasEnded)
                {
                    result.Logs.Add(new CodeLog { Type = type, Message = message.Shorten(LongestMessage) });
                }
            }
        }
    }
}
