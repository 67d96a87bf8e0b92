namespace UnityEngine.UIElements;

public delegate void EventCallback<in TEventType>(TEventType evt);

public enum TrickleDown { NoTrickleDown, TrickleDown }

public interface IEventHandler
{
    void SendEvent(EventBase e);
}

public abstract partial class CallbackEventHandler : IEventHandler
{
    readonly List<(Type Event, Delegate Callback, TrickleDown Phase)> callbacks = [];

    public abstract void SendEvent(EventBase e);

    /// <summary>As in Unity, registering the same callback twice has no effect.</summary>
    public void RegisterCallback<TEventType>(EventCallback<TEventType> callback, TrickleDown useTrickleDown = TrickleDown.NoTrickleDown) where TEventType : EventBase<TEventType>, new()
    {
        if (!callbacks.Contains((typeof(TEventType), callback, useTrickleDown))) callbacks.Add((typeof(TEventType), callback, useTrickleDown));
    }

    public void UnregisterCallback<TEventType>(EventCallback<TEventType> callback, TrickleDown useTrickleDown = TrickleDown.NoTrickleDown) where TEventType : EventBase<TEventType>, new() =>
        callbacks.Remove((typeof(TEventType), callback, useTrickleDown));

    /// <summary>Runs the callbacks of one phase, or of both when `trickling` is null.</summary>
    internal void Handle(EventBase evt, bool? trickling)
    {
        evt.currentTarget = this;
        foreach (var (type, callback, phase) in callbacks.ToList())
        {
            if (type != evt.GetType() || trickling == (phase == TrickleDown.NoTrickleDown) || evt.isImmediatePropagationStopped) continue;
            try
            {
                callback.DynamicInvoke(evt);
            }
            catch (TargetInvocationException thrown)
            {
                System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(thrown.InnerException);
            }
        }
    }
}
