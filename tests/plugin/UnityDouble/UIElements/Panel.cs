namespace UnityEngine.UIElements;

public interface IPanel
{
    VisualElement visualTree { get; }

    VisualElement Pick(Vector2 point);
}

/// <summary>The root of a live tree: it lays out, picks and dispatches events.</summary>
sealed partial class Panel : IPanel
{
    internal static readonly List<Panel> All = [];

    VisualElement pressed;

    /// <summary>`settings` is null for the panel of an Editor window.</summary>
    public Panel(PanelSettings settings = null)
    {
        Settings = settings;
        visualTree = new VisualElement { OwnPanel = this, pickingMode = PickingMode.Ignore };
        All.Add(this);
    }

    public static IEnumerable<Panel> Runtime => All.Where(panel => panel.Settings).OrderBy(panel => panel.Settings.sortingOrder);

    public PanelSettings Settings { get; }
    public VisualElement visualTree { get; }
    public VisualElement Focused { get; private set; }
    public Vector2 Size { get; set; } = new(Screen.width, Screen.height);

    public Dictionary<VisualElement, Rect> Boxes() => Layout.Of(visualTree, Size);

    /// <summary>The elements that show, back to front.</summary>
    public IEnumerable<VisualElement> Drawn() => visualTree.SelfAndDescendants().Where(Boxes().ContainsKey).Where(element => element.visible);

    public VisualElement Pick(Vector2 point)
    {
        var boxes = Boxes();
        return Drawn().LastOrDefault(element => element.pickingMode == PickingMode.Position && boxes[element].Contains(point));
    }

    public void MoveFocus(VisualElement element)
    {
        if (Focused != null) Dispatch(new FocusOutEvent { target = Focused });
        if ((Focused = element) != null) Dispatch(new FocusInEvent { target = element });
    }

    public void Dispatch(EventBase evt)
    {
        evt.target ??= evt is IPointerEvent pointer ? Pick(pointer.position) : Focused;
        if (evt.target is not VisualElement target) return;
        var path = target.SelfAndAncestors().Where(element => evt is not (IPointerEvent or NavigationSubmitEvent) || element.enabledInHierarchy).ToList();
        foreach (var element in Enumerable.Reverse(path).TakeWhile(_ => !evt.isPropagationStopped)) element.Handle(evt, trickling: true);
        foreach (var element in path.TakeWhile(_ => !evt.isPropagationStopped)) element.Handle(evt, trickling: false);
        if (evt is PointerDownEvent) pressed = target;
        if (evt is PointerUpEvent && pressed == target) Dispatch(new ClickEvent { target = target });
    }
}
