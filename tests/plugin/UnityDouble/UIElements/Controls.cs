namespace UnityEngine.UIElements;

public partial class BindableElement : VisualElement;

public class TemplateContainer : BindableElement;

public partial class TextElement : BindableElement
{
    public TextElement() => AddToClassList("unity-text-element");

    public virtual string text { get; set; } = "";
    public bool enableRichText { get; set; } = true;
}

public partial class Label : TextElement
{
    public Label() : this("") { }

    public Label(string text)
    {
        this.text = text;
        AddToClassList("unity-label");
    }
}

public class Clickable(Action handler)
{
    public event Action clicked = handler;

    internal void Invoke() => clicked?.Invoke();
}

public partial class Button : TextElement
{
    public Button() : this(null) { }

    public Button(Action clickEvent)
    {
        clickable = new Clickable(clickEvent);
        focusable = true;
        AddToClassList("unity-button");
        RegisterCallback<ClickEvent>(_ => clickable?.Invoke());
        RegisterCallback<NavigationSubmitEvent>(_ => clickable?.Invoke());
    }

    public Clickable clickable { get; set; }

    public event Action clicked { add => clickable.clicked += value; remove => clickable.clicked -= value; }
}

public class Box : VisualElement;

public class GroupBox : BindableElement
{
    public string text { get; set; }
}

public partial class Image : VisualElement
{
    public Texture image { get; set; }
    public Sprite sprite { get; set; }
}

public enum ScrollViewMode { Vertical, Horizontal, VerticalAndHorizontal }

public partial class ScrollView : VisualElement
{
    readonly VisualElement content = new() { name = "unity-content-container", pickingMode = PickingMode.Ignore };

    public ScrollView() : this(ScrollViewMode.Vertical) { }

    public ScrollView(ScrollViewMode scrollViewMode)
    {
        mode = scrollViewMode;
        AddToClassList("unity-scroll-view");
        hierarchy.Add(contentViewport);
        contentViewport.Add(content);
    }

    public ScrollViewMode mode { get; set; }
    public Vector2 scrollOffset { get; set; }
    public VisualElement contentViewport { get; } = new() { name = "unity-content-viewport" };
    public override VisualElement contentContainer => content;

    public void ScrollTo(VisualElement child) => scrollOffset = new(0, Math.Max(0, child.worldBound.yMax - worldBound.yMax));
}

public partial class Foldout : BindableElement, INotifyValueChanged<bool>
{
    readonly Toggle toggle = new();
    readonly VisualElement content = new() { name = "unity-content" };

    public Foldout()
    {
        AddToClassList("unity-foldout");
        hierarchy.Add(toggle);
        hierarchy.Add(content);
        SetValueWithoutNotify(true);
        toggle.RegisterValueChangedCallback(evt =>
        {
            evt.StopPropagation();
            SetValueWithoutNotify(evt.newValue);
            this.SendChange(evt.previousValue, evt.newValue);
        });
    }

    public string text { get => toggle.text; set => toggle.text = value; }
    public override VisualElement contentContainer => content;

    public bool value
    {
        get => toggle.value;
        set => this.Change(value);
    }

    public void SetValueWithoutNotify(bool newValue)
    {
        toggle.SetValueWithoutNotify(newValue);
        content.style.display = newValue ? DisplayStyle.Flex : DisplayStyle.None;
    }
}

public partial class ProgressBar : BindableElement, INotifyValueChanged<float>
{
    float current;

    public string title { get; set; }
    public float lowValue { get; set; }
    public float highValue { get; set; } = 100;
    public float value { get => current; set => this.Change(value); }

    public void SetValueWithoutNotify(float newValue) => current = newValue;
}
