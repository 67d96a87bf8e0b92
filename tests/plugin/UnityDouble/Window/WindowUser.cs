using System.Xml.Linq;
using UnityEditor;
using UnityEngine.UIElements;

namespace UnityDouble;

/// <summary>The eyes and hands of someone at the open Editor window. They reach only what is shown and enabled.</summary>
static class WindowUser
{
    static readonly XNamespace Ui = "UnityEngine.UIElements";

    static VisualElement Root => Object.All<EditorWindow>().Single().rootVisualElement;

    /// <summary>A line for each text, with a button's in square brackets, or in round ones while it is disabled.</summary>
    public static string Read() => string.Join('\n', Shown(Root).Select(element => element switch
    {
        Button { text: not "" } button => button.enabledInHierarchy ? $"[{button.text}]" : $"({button.text})",
        TextElement label => label.text,
        Toggle toggle => $"{(toggle.value ? "☑" : "☐")} {toggle.text}",
        TextField { isPasswordField: true } field => $"{field.name}: {new string('*', field.value.Length)}",
        BaseField<string> field => $"{field.name}: {field.value}",
        Image { image: { } picture } => $"picture: {picture.width}x{picture.height}",
        _ => "",
    }).Where(line => line != ""));

    /// <summary>`path` is a name or a text, with the names of enclosing elements before it, each followed by " > ".</summary>
    public static void Click(string path) => Send(path, new ClickEvent());

    public static void Type(string path, string text) => ((BaseField<string>)Find(path)).value = text;

    public static void Send(string path, EventBase evt) => (evt.target = Find(path)).SendEvent(evt);

    /// <summary>The live tree as UXML, for a previewer to draw.</summary>
    public static string ToUxml() => new XElement(Ui + "UXML", Root.SelfAndDescendants().SelectMany(element => element.Sheets).Distinct()
        .Select(sheet => new XElement(Ui + "Style", new XAttribute("src", $"/{sheet.AssetPath}"))), Root.Children().Select(Describe)).ToString();

    static IEnumerable<VisualElement> Shown(VisualElement element) =>
        element.resolvedStyle.display == DisplayStyle.None ? [] : element.hierarchy.Children().SelectMany(Shown).Prepend(element);

    static VisualElement Find(string path) => path.Split(" > ").Aggregate(Root, (scope, step) =>
        Shown(scope).FirstOrDefault(element => element.enabledInHierarchy && (element.name == step || (element as TextElement)?.text == step || (element as Toggle)?.text?.Contains(step) == true))
        ?? throw new InvalidOperationException($"'{step}' is not shown, or is disabled. The window reads:\n{Read()}"));

    static XElement Describe(VisualElement element)
    {
        var inline = $"margin-left: {element.style.marginLeft.value.value}px;".Replace("margin-left: 0px;", "") + (element.style.flexGrow.value > 0 ? "flex-grow: 1;" : "");
        Dictionary<string, object> attributes = new()
        {
            ["name"] = element.name,
            ["class"] = string.Join(' ', element.GetClasses()),
            ["style"] = inline + (element is Image { image: { } picture } ? $"background-image: url('{picture.name}'); -unity-background-scale-mode: scale-to-fit;" : ""),
            ["enabled"] = element.enabledSelf ? null : false,
            ["text"] = (element as TextElement)?.text ?? (element as Toggle)?.text ?? (element as Foldout)?.text,
            ["enable-rich-text"] = (element as TextElement)?.enableRichText,
            ["label"] = (element as TextField)?.label,
            ["multiline"] = (element as TextField)?.multiline,
            ["value"] = (element as INotifyValueChanged<bool>)?.value ?? (object)(element as TextField)?.value,
            ["choices"] = (element as DropdownField)?.value,
            ["index"] = element is DropdownField ? 0 : null,
            ["horizontal-scroller-visibility"] = element is ScrollView ? "Hidden" : null,
        };
        return new XElement(
            Ui + (element is TemplateContainer ? "VisualElement" : element.GetType().Name),
            attributes.Where(pair => pair.Value is not (null or "")).Select(pair => new XAttribute(pair.Key, pair.Value)),
            element is BaseField<string> or Toggle ? null : element.Children().Select(Describe));
    }
}
