namespace UnityEngine.UIElements;

public abstract partial class EventBase : IDisposable
{
    public IEventHandler target { get; set; }
    public virtual IEventHandler currentTarget { get; internal set; }
    public bool isPropagationStopped { get; private set; }
    public bool isImmediatePropagationStopped { get; private set; }

    public void StopPropagation() => isPropagationStopped = true;
    public void StopImmediatePropagation() => isPropagationStopped = isImmediatePropagationStopped = true;
    public abstract void Dispose();
}

public abstract class EventBase<T> : EventBase where T : EventBase<T>, new()
{
    public static T GetPooled() => new();

    public sealed override void Dispose() { }
}

public class ChangeEvent<T> : EventBase<ChangeEvent<T>>
{
    public T previousValue { get; protected set; }
    public T newValue { get; protected set; }

    public static ChangeEvent<T> GetPooled(T previousValue, T newValue) => new() { previousValue = previousValue, newValue = newValue };
}

public interface IPointerEvent
{
    Vector3 position { get; }
}

public abstract class PointerEventBase<T> : EventBase<T>, IPointerEvent where T : PointerEventBase<T>, new()
{
    public Vector3 position { get; protected set; }
    public int button { get; protected set; }

    public static T GetPooled(Event systemEvent) => new() { position = systemEvent.mousePosition, button = systemEvent.button };
}

public sealed class PointerDownEvent : PointerEventBase<PointerDownEvent>;

public sealed class PointerUpEvent : PointerEventBase<PointerUpEvent>;

public sealed class PointerMoveEvent : PointerEventBase<PointerMoveEvent>;

public sealed class PointerEnterEvent : PointerEventBase<PointerEnterEvent>;

public sealed class PointerLeaveEvent : PointerEventBase<PointerLeaveEvent>;

public sealed class ClickEvent : PointerEventBase<ClickEvent>;

public class MouseEnterEvent : EventBase<MouseEnterEvent>;

public class MouseLeaveEvent : EventBase<MouseLeaveEvent>;

public abstract partial class KeyboardEventBase<T> : EventBase<T> where T : KeyboardEventBase<T>, new()
{
    public char character { get; protected set; }
    public KeyCode keyCode { get; protected set; }
    public EventModifiers modifiers { get; protected set; }
    public bool shiftKey => modifiers.HasFlag(EventModifiers.Shift);
    public bool ctrlKey => modifiers.HasFlag(EventModifiers.Control);
    public bool altKey => modifiers.HasFlag(EventModifiers.Alt);
    public bool commandKey => modifiers.HasFlag(EventModifiers.Command);

    public static T GetPooled(char c, KeyCode keyCode, EventModifiers modifiers) => new() { character = c, keyCode = keyCode, modifiers = modifiers };
}

public class KeyDownEvent : KeyboardEventBase<KeyDownEvent>;

public class NavigationSubmitEvent : EventBase<NavigationSubmitEvent>;

public class NavigationCancelEvent : EventBase<NavigationCancelEvent>;

public class FocusInEvent : EventBase<FocusInEvent>;

public class FocusOutEvent : EventBase<FocusOutEvent>;

public class AttachToPanelEvent : EventBase<AttachToPanelEvent>;

public class DetachFromPanelEvent : EventBase<DetachFromPanelEvent>;

public partial class GeometryChangedEvent : EventBase<GeometryChangedEvent>;
