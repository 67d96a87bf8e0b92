using System.Text.RegularExpressions;
using UnityEngine.UIElements;

namespace UnityDouble;

sealed record StyleRule(string Selector, Dictionary<string, string> Declarations);

/// <summary>USS selectors, specificity, inheritance and variables. There is no default theme.</summary>
static class Cascade
{
    static readonly string[] Inherited = ["color", "font-size", "visibility"];

    public static string Kebab(string name) => Regex.Replace(name, "(?<=.)[A-Z]", "-$0").ToLowerInvariant();

    public static Dictionary<string, string> ParseDeclarations(string text)
    {
        var declarations = new Dictionary<string, string>();
        foreach (var pair in text.Split(';').Select(declaration => declaration.Split(':', 2, StringSplitOptions.TrimEntries)).Where(pair => pair.Length == 2))
        {
            declarations[pair[0]] = pair[1];
            if (pair[0] is not ("margin" or "padding")) continue;
            var parts = pair[1].Split(' ');
            foreach (var (index, side) in new[] { "top", "right", "bottom", "left" }.Index())
            {
                declarations[$"{pair[0]}-{side}"] = parts.ElementAtOrDefault(index) ?? parts.ElementAtOrDefault(index - 2) ?? parts[0];
            }
        }
        return declarations;
    }

    public static Color? ParseColor(string text)
    {
        if (text is null) return null;
        if (!text.StartsWith("rgb")) return ColorUtility.TryParseHtmlString(text, out var color) ? color : null;
        var parts = Regex.Matches(text, @"[\d.]+").Select(part => float.Parse(part.Value)).ToArray();
        return parts.Length < 3 ? null : new Color(parts[0] / 255, parts[1] / 255, parts[2] / 255, parts.Length > 3 ? parts[3] : 1);
    }

    public static Dictionary<string, string> Of(VisualElement element)
    {
        var values = element.hierarchy.parent is { } parent ? Of(parent).Where(entry => Inherited.Contains(entry.Key) || entry.Key.StartsWith("--")).ToDictionary() : [];
        var matched = element.SelfAndAncestors().Reverse()
            .SelectMany(owner => owner.Sheets.SelectMany(sheet => sheet.Rules).Where(rule => Matches(element, rule.Selector.Split(' '), owner)))
            .OrderBy(rule => Specificity(rule.Selector));
        foreach (var (property, value) in matched.SelectMany(rule => rule.Declarations).Concat(element.Inline.Authored)) values[property] = value;
        foreach (var property in typeof(IStyle).GetProperties())
        {
            if (property.GetValue(element.style) is IUssValue { Uss: { } value }) values[Kebab(property.Name)] = value;
        }
        return values.ToDictionary(entry => entry.Key, entry => entry.Value.Contains("var(") ? Substitute(entry.Value, values) : entry.Value);
    }

    static string Substitute(string value, Dictionary<string, string> variables) =>
        Regex.Replace(value, @"var\((--[\w-]+)(?:,\s*([^)]*))?\)", use => variables.GetValueOrDefault(use.Groups[1].Value, use.Groups[2].Value));

    static IEnumerable<string> Parts(string selector) => Regex.Matches(selector, @"[.#:]?[\w-]+").Select(part => part.Value);

    static int Specificity(string selector) => Parts(selector).Sum(part => part[0] switch { '#' => 100, '.' or ':' => 10, _ => 1 });

    static bool Matches(VisualElement element, string[] steps, VisualElement owner) => Parts(steps[^1]).All(part => Has(element, part, owner)) && steps switch
    {
        [_] => true,
        [.. var rest, ">", _] => element.hierarchy.parent is { } parent && Matches(parent, rest, owner),
        _ => element.SelfAndAncestors().Skip(1).Any(ancestor => Matches(ancestor, steps[..^1], owner)),
    };

    static bool Has(VisualElement element, string part, VisualElement owner) => part switch
    {
        ['.', .. var name] => element.ClassListContains(name),
        ['#', .. var name] => element.name == name,
        ":root" => element == owner,
        ":enabled" => element.enabledInHierarchy,
        ":disabled" => !element.enabledInHierarchy,
        ":checked" => element is Toggle { value: true },
        _ => element.GetType().Name == part,
    };
}
