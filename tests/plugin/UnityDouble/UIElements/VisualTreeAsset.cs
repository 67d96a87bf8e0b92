using System.Xml;
using System.Xml.Linq;
using UnityEditor;

namespace UnityEngine.UIElements;

public class VisualTreeAsset : ScriptableObject
{
    XElement root;

    public bool importedWithErrors { get; private set; }

    public TemplateContainer CloneTree() => Instantiate();

    public TemplateContainer Instantiate()
    {
        var container = new TemplateContainer { pickingMode = PickingMode.Ignore };
        CloneTree(container);
        return container;
    }

    public void CloneTree(VisualElement target)
    {
        if (root != null) AddChildren(root, target);
    }

    /// <summary>Knows three of Unity's errors, in its format: bad XML, a missing `src` and an undeclared template.</summary>
    internal void Import(string file, UnityEditor.AssetImporters.ImportLog log)
    {
        try
        {
            root = XDocument.Load(file, LoadOptions.SetLineInfo).Root;
            foreach (var node in root.Descendants())
            {
                var place = $"{AssetPath} ({((IXmlLineInfo)node).LineNumber},{((IXmlLineInfo)node).LinePosition}): Semantic - ";
                if (node.Name.LocalName is "Style" or "Template" && Source(node) is var source && !File.Exists(Project.FullPath(source))) log.Error($"{place}Invalid asset path: '{source}'");
                if (node.Name.LocalName == "Instance" && TemplateOf(node) is null) log.Error($"{place}Unknown template name '{(string)node.Attribute("template")}'");
            }
        }
        catch (XmlException error)
        {
            root = null;
            log.Error($"{AssetPath}: Syntax - Xml is not valid, exception during parsing: {error}");
        }
        importedWithErrors = log.logEntries.Length > 0;
    }

    XElement TemplateOf(XElement instance) =>
        root.Elements().FirstOrDefault(node => node.Name.LocalName == "Template" && (string)node.Attribute("name") == (string)instance.Attribute("template"));

    string Source(XElement node)
    {
        var address = new Uri(new Uri($"project://database/{AssetPath}"), (string)node?.Attribute("src") ?? "missing");
        var byGuid = AssetDatabase.GUIDToAssetPath(System.Web.HttpUtility.ParseQueryString(address.Query)["guid"] ?? "");
        return byGuid != "" ? byGuid : Uri.UnescapeDataString(address.AbsolutePath[1..]);
    }

    void AddChildren(XElement from, VisualElement parent)
    {
        foreach (var node in from.Elements().Where(node => node.Name.LocalName is not ("Template" or "AttributeOverrides")))
        {
            if (node.Name.LocalName == "Style")
            {
                if (AssetDatabase.LoadAssetAtPath<StyleSheet>(Source(node)) is { } sheet) parent.styleSheets.Add(sheet);
                continue;
            }
            var element = Create(node);
            // A slider's range has to be there before its value.
            foreach (var attribute in node.Attributes().OrderBy(attribute => attribute.Name == "value" || attribute.Name == "index")) Set(element, attribute.Name.LocalName, attribute.Value);
            AddChildren(node, element);
            parent.Add(element);
        }
    }

    VisualElement Create(XElement node)
    {
        if (node.Name.LocalName == "Instance") return AssetDatabase.LoadAssetAtPath<VisualTreeAsset>(Source(TemplateOf(node)))?.Instantiate() ?? new TemplateContainer();
        var name = $"{(node.Name.NamespaceName == "" ? "UnityEngine.UIElements" : node.Name.NamespaceName)}.{node.Name.LocalName}";
        return Domain.FindType(name) is { } type ? (VisualElement)Activator.CreateInstance(type) : new Label($"Unknown type: '{name}'");
    }

    static void Set(VisualElement element, string attribute, string text)
    {
        if (attribute == "class") Array.ForEach(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), element.AddToClassList);
        else if (attribute == "style") element.Inline.Authored = Cascade.ParseDeclarations(text);
        else if (attribute == "enabled") element.SetEnabled(bool.Parse(text));
        else if (element.GetType().GetProperties().FirstOrDefault(property => property.CanWrite && Cascade.Kebab(property.Name) == attribute) is { PropertyType: var type } property)
        {
            if (type.IsEnum) property.SetValue(element, Enum.Parse(type, text, ignoreCase: true));
            else if (type.IsPrimitive || type == typeof(string)) property.SetValue(element, Convert.ChangeType(text, type));
            else if (type.IsAssignableFrom(typeof(List<string>))) property.SetValue(element, text.Split(',', StringSplitOptions.TrimEntries).ToList());
        }
    }
}
