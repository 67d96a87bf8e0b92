namespace UnityEngine.UIElements;

public interface IVisualElementScheduler
{
    IVisualElementScheduledItem Execute(Action updateEvent);
}

public interface IVisualElementScheduledItem
{
    IVisualElementScheduledItem Every(long intervalMs);
    IVisualElementScheduledItem StartingIn(long delayMs);
    void ExecuteLater(long delayMs);
    void Pause();
    void Resume();
}

/// <summary>One scheduled action. It runs only while its element is in a panel.</summary>
sealed class Scheduler(VisualElement element) : IVisualElementScheduler, IVisualElementScheduledItem
{
    internal static readonly HashSet<Scheduler> Active = [];

    readonly VisualElement element = element;
    Action action;
    long due;
    long? interval;

    public static void RunDue()
    {
        foreach (var item in Active.Where(item => item.element.panel != null && item.due <= Environment.TickCount64).ToList())
        {
            if (item.interval is { } interval) item.StartingIn(interval);
            else item.Pause();
            MainThread.Guard(item.action);
        }
    }

    public IVisualElementScheduledItem Execute(Action updateEvent)
    {
        var item = new Scheduler(element) { action = updateEvent };
        item.Resume();
        return item;
    }

    public IVisualElementScheduledItem Every(long intervalMs)
    {
        interval = intervalMs;
        return this;
    }

    public IVisualElementScheduledItem StartingIn(long delayMs)
    {
        due = Environment.TickCount64 + delayMs;
        return this;
    }

    public void ExecuteLater(long delayMs) => StartingIn(delayMs).Resume();
    public void Pause() => Active.Remove(this);
    public void Resume() => Active.Add(this);
}
