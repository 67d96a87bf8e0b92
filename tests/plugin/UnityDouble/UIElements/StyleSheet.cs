using System.Text.RegularExpressions;

namespace UnityEngine.UIElements;

public class StyleSheet : ScriptableObject
{
    internal List<StyleRule> Rules = [];

    public bool importedWithErrors { get; private set; }

    /// <summary>Knows three of Unity's errors, in its format: unbalanced braces, unsupported units and selectors. One empties the sheet.</summary>
    internal void Import(string text, UnityEditor.AssetImporters.ImportLog log)
    {
        text = Regex.Replace(text, @"/\*.*?\*/|@import[^;]*;", skipped => Regex.Replace(skipped.Value, ".", " "), RegexOptions.Singleline);
        var blocks = Regex.Matches(text, @"\G([^{}]*)\{([^{}]*)\}");
        var end = blocks.Sum(block => block.Length);
        var errors = Regex.Matches(text, @"(?<=[:\s])[\d.]+(r?em|vw|vh)\b").Select(unit => (unit.Index, $"Unsupported unit: '{unit.Value}'"))
            .Concat(blocks.Select(block => block.Groups[1]).Where(head => head.Value.IndexOfAny(['(', '+', '~']) >= 0)
                .Select(head => (head.Index + head.Value.TrimEnd().Length, $"Unsupported selector format: '{head.Value.Trim()}'"))).ToList();
        if (text[end..].Trim() != "") errors.Add((text.Length - text[end..].TrimStart().Length, "Unexpected end of a block"));
        foreach (var (offset, message) in errors)
        {
            var line = text.AsSpan(0, offset).Count('\n') + 1;
            log.Error($"{AssetPath} (line {line}): error: {message}", AssetPath, line);
        }
        importedWithErrors = errors.Count > 0;
        Rules = importedWithErrors ? [] : [.. blocks.SelectMany(block => block.Groups[1].Value.Split(',').Select(selector =>
            new StyleRule(Regex.Replace(selector.Replace(">", " > "), @"\s+", " ").Trim(), Cascade.ParseDeclarations(block.Groups[2].Value))))];
    }
}

public class ThemeStyleSheet : StyleSheet;
