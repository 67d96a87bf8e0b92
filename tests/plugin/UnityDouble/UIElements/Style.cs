namespace UnityEngine.UIElements;

public partial interface IStyle
{
    StyleEnum<DisplayStyle> display { get; set; }
    StyleEnum<Visibility> visibility { get; set; }
    StyleEnum<Position> position { get; set; }
    StyleEnum<FlexDirection> flexDirection { get; set; }
    StyleEnum<Align> alignItems { get; set; }
    StyleEnum<Justify> justifyContent { get; set; }
    StyleFloat flexGrow { get; set; }
    StyleFloat opacity { get; set; }
    StyleLength width { get; set; }
    StyleLength height { get; set; }
    StyleLength left { get; set; }
    StyleLength top { get; set; }
    StyleLength right { get; set; }
    StyleLength bottom { get; set; }
    StyleLength fontSize { get; set; }
    StyleColor color { get; set; }
    StyleColor backgroundColor { get; set; }
}

/// <summary>The cascade finds these by reflection, so a new property needs only a line here and one above.</summary>
sealed partial class InlineStyle : IStyle
{
    /// <summary>From the UXML's `style` attribute.</summary>
    internal Dictionary<string, string> Authored = [];

    public StyleEnum<DisplayStyle> display { get; set; }
    public StyleEnum<Visibility> visibility { get; set; }
    public StyleEnum<Position> position { get; set; }
    public StyleEnum<FlexDirection> flexDirection { get; set; }
    public StyleEnum<Align> alignItems { get; set; }
    public StyleEnum<Justify> justifyContent { get; set; }
    public StyleFloat flexGrow { get; set; }
    public StyleFloat opacity { get; set; }
    public StyleLength width { get; set; }
    public StyleLength height { get; set; }
    public StyleLength left { get; set; }
    public StyleLength top { get; set; }
    public StyleLength right { get; set; }
    public StyleLength bottom { get; set; }
    public StyleLength fontSize { get; set; }
    public StyleColor color { get; set; }
    public StyleColor backgroundColor { get; set; }
}

public partial interface IResolvedStyle
{
    DisplayStyle display { get; }
    Visibility visibility { get; }
    Position position { get; }
    FlexDirection flexDirection { get; }
    Align alignItems { get; }
    Justify justifyContent { get; }
    float flexGrow { get; }
    float opacity { get; }
    float width { get; }
    float height { get; }
    float fontSize { get; }
    float marginTop { get; }
    float marginRight { get; }
    float marginBottom { get; }
    float marginLeft { get; }
    float paddingTop { get; }
    float paddingRight { get; }
    float paddingBottom { get; }
    float paddingLeft { get; }
    Color color { get; }
    Color backgroundColor { get; }
}

sealed partial class ResolvedStyle(VisualElement element) : IResolvedStyle
{
    readonly Dictionary<string, string> values = Cascade.Of(element);

    public DisplayStyle display => Keyword("display", DisplayStyle.Flex);
    public Visibility visibility => Keyword("visibility", Visibility.Visible);
    public Position position => Keyword("position", Position.Relative);
    public FlexDirection flexDirection => Keyword("flex-direction", FlexDirection.Column);
    public Align alignItems => Keyword("align-items", Align.Stretch);
    public Justify justifyContent => Keyword("justify-content", Justify.FlexStart);
    public float flexGrow => Number("flex-grow") ?? 0;
    public float opacity => Number("opacity") ?? 1;
    public float width => element.worldBound.width;
    public float height => element.worldBound.height;
    public float fontSize => Number("font-size") ?? 14;
    public float marginTop => Number("margin-top") ?? 0;
    public float marginRight => Number("margin-right") ?? 0;
    public float marginBottom => Number("margin-bottom") ?? 0;
    public float marginLeft => Number("margin-left") ?? 0;
    public float paddingTop => Number("padding-top") ?? 0;
    public float paddingRight => Number("padding-right") ?? 0;
    public float paddingBottom => Number("padding-bottom") ?? 0;
    public float paddingLeft => Number("padding-left") ?? 0;
    public Color color => Cascade.ParseColor(values.GetValueOrDefault("color")) ?? Color.black;
    public Color backgroundColor => Cascade.ParseColor(values.GetValueOrDefault("background-color")) ?? Color.clear;

    /// <summary>In pixels; a percentage is taken of `whole`.</summary>
    internal float? Number(string property, float whole = 0) =>
        values.TryGetValue(property, out var text) && float.TryParse(text.TrimEnd('p', 'x', '%'), out var number) ? (text.EndsWith('%') ? number * whole / 100 : number) : null;

    T Keyword<T>(string property, T initial) where T : struct => Enum.TryParse<T>(values.GetValueOrDefault(property)?.Replace("-", ""), true, out var value) ? value : initial;
}
