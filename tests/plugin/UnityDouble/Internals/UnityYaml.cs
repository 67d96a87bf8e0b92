using System.Text;
using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace UnityDouble;

/// <summary>One object of a scene or asset file. `Text` is what stood in the file, header included.</summary>
sealed record YamlObject(string ClassId, string FileId, bool IsStripped, string ClassName, Map Data, string Text);

/// <summary>Reads and writes the YAML that Unity saves.</summary>
static class UnityYaml
{
    public const string Preamble = "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n";

    public static List<YamlObject> Parse(string text) =>
    [
        .. Regex.Split(text.ReplaceLineEndings("\n"), "^(?=--- !u!)", RegexOptions.Multiline).Skip(1).Select(block =>
        {
            var header = Regex.Match(block, @"--- !u!(\d+) &(-?\d+)( stripped)?");
            var stream = new YamlStream();
            stream.Load(new StringReader(block[header.Length..]));
            var (className, data) = ((Map)Convert(stream.Documents[0].RootNode)).First();
            return new YamlObject(header.Groups[1].Value, header.Groups[2].Value, header.Groups[3].Success, className, data as Map ?? [], block);
        }),
    ];

    public static string Format(string classId, string fileId, string className, Map data)
    {
        var text = new StringBuilder($"--- !u!{classId} &{fileId}\n{className}:\n");
        Append(text, data, "  ", "  ");
        return text.ToString();
    }

    static object Convert(YamlNode node) => node switch
    {
        YamlMappingNode map => new Map(map.Select(entry => KeyValuePair.Create(entry.Key.ToString(), Convert(entry.Value)))),
        YamlSequenceNode list => list.Select(Convert).ToList(),
        _ => ((YamlScalarNode)node).Value,
    };

    static void Append(StringBuilder text, Map map, string firstIndent, string indent)
    {
        foreach (var (index, (key, value)) in map.Index())
        {
            text.Append($"{(index == 0 ? firstIndent : indent)}{key}:{(Inline(value) is { } inline ? $" {inline}" : "")}\n");
            if (value is Map nested && Inline(nested) is null) Append(text, nested, $"{indent}  ", $"{indent}  ");
            foreach (var item in value as List<object> ?? [])
            {
                if (Inline(item) is { } line) text.Append($"{indent}- {line}\n");
                else Append(text, (Map)item, $"{indent}- ", $"{indent}  ");
            }
        }
    }

    /// <summary>The value on one line, or null where Unity writes a block.</summary>
    static string Inline(object value) => value switch
    {
        string text => Regex.IsMatch(text, @"\A(-?\w[\w ./()+-]*(?<! ))?\z") ? text : Newtonsoft.Json.JsonConvert.ToString(text),
        List<object> { Count: 0 } => "[]",
        Map map when map.Keys.FirstOrDefault() is null or "fileID" or "x" or "r" => $"{{{string.Join(", ", map.Select(entry => $"{entry.Key}: {Inline(entry.Value)}"))}}}",
        _ => null,
    };
}
