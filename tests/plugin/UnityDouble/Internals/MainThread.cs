using System.Collections.Concurrent;

namespace UnityDouble;

/// <summary>Unity's main thread: its API refuses other threads, and `await` comes back to it.</summary>
sealed class MainThread : SynchronizationContext
{
    static int threadId;
    static MainThread context;

    readonly ConcurrentQueue<Action> posted = [];

    public static bool IsCurrent => Environment.CurrentManagedThreadId == threadId;

    /// <summary>Starts afresh. Continuations of the last domain never run, as in Unity.</summary>
    public static void Claim()
    {
        threadId = Environment.CurrentManagedThreadId;
        SetSynchronizationContext(context = new MainThread());
    }

    public static void Require()
    {
        if (!IsCurrent) throw new UnityException("This can only be called from the main thread.");
    }

    public static void RunPosted()
    {
        for (var count = context.posted.Count; count > 0 && context.posted.TryDequeue(out var action); count--) Guard(action);
    }

    /// <summary>Runs foreign code the way Unity does: an exception goes to the console and no further.</summary>
    public static void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception)
        {
            while (exception is TargetInvocationException or TypeInitializationException) exception = exception.InnerException;
            Debug.LogException(exception);
        }
    }

    public static void Raise(Delegate handlers, params object[] arguments)
    {
        foreach (var handler in handlers?.GetInvocationList() ?? []) Guard(() => handler.DynamicInvoke(arguments));
    }

    public override void Post(SendOrPostCallback callback, object state) => posted.Enqueue(() => callback(state));
}
