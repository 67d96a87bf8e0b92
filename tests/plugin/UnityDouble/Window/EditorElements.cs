namespace UnityEngine.UIElements;

public class DragUpdatedEvent : EventBase<DragUpdatedEvent>;

public class DragPerformEvent : EventBase<DragPerformEvent>;

public abstract partial class EventBase
{
    /// <summary>The double's controls have no default action for a key.</summary>
    public void PreventDefault() { }
}

public struct FontDefinition
{
    public Font font { get; set; }

    public static FontDefinition FromFont(Font f) => new() { font = f };
}

public struct StyleFontDefinition
{
    public FontDefinition value { get; set; }

    public static implicit operator StyleFontDefinition(FontDefinition v) => new() { value = v };
}

public partial interface IStyle
{
    StyleFontDefinition unityFontDefinition { get; set; }
    StyleLength marginLeft { get; set; }
}

sealed partial class InlineStyle
{
    public StyleLength marginLeft { get; set; }

    // Explicit, so that the cascade passes it over: the double draws no text.
    StyleFontDefinition IStyle.unityFontDefinition { get; set; }
}
