namespace UnityEngine.UIElements;

public enum PickingMode { Position, Ignore }

public abstract partial class Focusable : CallbackEventHandler
{
    public bool focusable { get; set; }
    public int tabIndex { get; set; }

    public virtual void Focus() => (this as VisualElement)?.Panel?.MoveFocus((VisualElement)this);

    public virtual void Blur()
    {
        if (this is VisualElement { Panel: { } panel } && panel.Focused == this) panel.MoveFocus(null);
    }
}

public partial class VisualElement : Focusable
{
    readonly List<VisualElement> children = [];
    readonly List<string> classes = [];
    VisualElement physicalParent, logicalParent;

    internal readonly List<StyleSheet> Sheets = [];
    internal readonly InlineStyle Inline = new();

    /// <summary>Set on the root of a panel only.</summary>
    internal Panel OwnPanel;

    public string name { get; set; } = "";
    public string tooltip { get; set; } = "";
    public object userData { get; set; }
    public string viewDataKey { get; set; }
    public PickingMode pickingMode { get; set; }
    public bool enabledSelf { get; private set; } = true;
    public bool enabledInHierarchy => enabledSelf && (physicalParent?.enabledInHierarchy ?? true);
    public bool visible { get => resolvedStyle.visibility == Visibility.Visible; set => style.visibility = value ? Visibility.Visible : Visibility.Hidden; }

    public IPanel panel => Panel;
    public VisualElement parent => logicalParent ?? physicalParent;
    public Hierarchy hierarchy => new(this);
    public virtual VisualElement contentContainer => this;
    public int childCount => Content.children.Count;
    public VisualElement this[int key] => Content.children[key];

    public IStyle style => Inline;
    public IResolvedStyle resolvedStyle => new ResolvedStyle(this);
    public VisualElementStyleSheetSet styleSheets => new(this);
    public IVisualElementScheduler schedule => new Scheduler(this);
    public Rect worldBound => Panel is null ? new(0, 0, float.NaN, float.NaN) : Panel.Boxes().GetValueOrDefault(this);

    public Rect layout
    {
        get
        {
            var (box, origin) = (worldBound, physicalParent?.worldBound ?? default);
            return new(box.x - origin.x, box.y - origin.y, box.width, box.height);
        }
    }

    internal Panel Panel => OwnPanel ?? physicalParent?.Panel;
    VisualElement Content => contentContainer == this ? this : contentContainer.Content;

    public void SetEnabled(bool value) => EnableInClassList("unity-disabled", !(enabledSelf = value));

    public IEnumerable<string> GetClasses() => classes;
    public bool ClassListContains(string cls) => classes.Contains(cls);
    public void AddToClassList(string className) => EnableInClassList(className, true);
    public void RemoveFromClassList(string className) => EnableInClassList(className, false);
    public void ToggleInClassList(string className) => EnableInClassList(className, !ClassListContains(className));
    public void ClearClassList() => classes.Clear();

    public void EnableInClassList(string className, bool enable)
    {
        if (!enable) classes.Remove(className);
        else if (!classes.Contains(className)) classes.Add(className);
    }

    public IEnumerable<VisualElement> Children() => Content.children;
    public VisualElement ElementAt(int index) => this[index];
    public int IndexOf(VisualElement element) => Content.children.IndexOf(element);
    public bool Contains(VisualElement child) => child?.SelfAndAncestors().Skip(1).Contains(this) == true;

    public void Add(VisualElement child)
    {
        child?.RemoveFromHierarchy();
        Insert(childCount, child);
    }

    public void Insert(int index, VisualElement element)
    {
        if (element is null) return;
        Content.hierarchy.Insert(index, element);
        element.logicalParent = this;
    }

    public void Remove(VisualElement element)
    {
        if (IndexOf(element) < 0) throw new ArgumentException("This VisualElement is not my child");
        element.RemoveFromHierarchy();
    }

    public void RemoveAt(int index) => Remove(this[index]);
    public void Clear() => Content.children.ToList().ForEach(Remove);
    public void BringToFront() => parent?.Add(this);

    public void RemoveFromHierarchy()
    {
        if (physicalParent is null) return;
        Broadcast<DetachFromPanelEvent>();
        physicalParent.children.Remove(this);
        physicalParent = logicalParent = null;
    }

    /// <summary>As in Unity, an element outside a panel sends nothing.</summary>
    public sealed override void SendEvent(EventBase e) => Panel?.Dispatch(e);

    internal IEnumerable<VisualElement> SelfAndAncestors() => (physicalParent?.SelfAndAncestors() ?? []).Prepend(this);
    internal IEnumerable<VisualElement> SelfAndDescendants() => children.SelectMany(child => child.SelfAndDescendants()).Prepend(this);

    void Broadcast<T>() where T : EventBase, new()
    {
        if (Panel is null) return;
        foreach (var element in SelfAndDescendants().ToList()) element.Handle(new T { target = element }, trickling: null);
    }

    public readonly partial struct Hierarchy
    {
        readonly VisualElement owner;

        internal Hierarchy(VisualElement owner) => this.owner = owner;

        public VisualElement parent => owner.physicalParent;
        public int childCount => owner.children.Count;

        public IEnumerable<VisualElement> Children() => owner.children;
        public void Add(VisualElement child) => Insert(childCount, child);

        public void Insert(int index, VisualElement child)
        {
            child.RemoveFromHierarchy();
            owner.children.Insert(index, child);
            child.physicalParent = owner;
            child.Broadcast<AttachToPanelEvent>();
        }
    }
}

public readonly struct VisualElementStyleSheetSet
{
    readonly VisualElement owner;

    internal VisualElementStyleSheetSet(VisualElement owner) => this.owner = owner;

    public int count => owner.Sheets.Count;

    public void Add(StyleSheet styleSheet) => owner.Sheets.Add(styleSheet ?? throw new ArgumentNullException(nameof(styleSheet)));
    public bool Remove(StyleSheet styleSheet) => owner.Sheets.Remove(styleSheet);
    public bool Contains(StyleSheet styleSheet) => owner.Sheets.Contains(styleSheet);
}
