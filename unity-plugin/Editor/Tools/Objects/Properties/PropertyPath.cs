using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace Panelwright.Editor.Tools
{
    /// <summary>Follows a path such as `waves[2].count`, or Unity's own `waves.Array.data[2].count`.</summary>
    internal static class PropertyPath
    {
        private const int Longest = 500;

        /// <summary>With `grow`, the index just past the end of a list appends to it.</summary>
        public static Property Find(RecordProperty root, string path, bool grow)
        {
            if (path.Length > Longest)
            {
                throw new ToolException($"a property's path can have at most {Longest} characters");
            }

            var steps = Regex.Split(path.Replace(".Array.data[", "[").Replace(".Array.size", ".length"), @"\.|(?=\[)");
            return root.Members().FirstOrDefault(member => member.Name == path) ?? steps.Aggregate((Property)root, (holder, step) => holder switch
            {
                RecordProperty record => Member(record, step),
                ListProperty list => Within(list, step, grow),
                _ => throw new ToolException($"\"{step}\" cannot follow a single value"),
            });
        }

        /// <summary>The exact name, or else the only one that differs just in case, spaces or a prefix such as m_.</summary>
        public static int IndexOf(IList<string> names, string name)
        {
            var exact = names.IndexOf(name);
            var alike = exact >= 0 ? new List<int> { exact } : Enumerable.Range(0, names.Count).Where(index => Bare(names[index]) == Bare(name)).ToList();
            return alike.Count == 1 ? alike[0] : -1;
        }

        private static string Bare(string name) => Regex.Replace(name, "^m_|^<|>k__BackingField$|[_ ]", "").ToLowerInvariant();

        private static Property Member(RecordProperty record, string name)
        {
            var members = record.Members().ToList();
            var names = members.ConvertAll(member => member.Name);
            return members.ElementAtOrDefault(IndexOf(names, name))
                ?? throw new ToolException($"there is no property \"{name}\". Known: {(names.Count == 0 ? "none" : string.Join(", ", names).Clip(1500))}");
        }

        private static Property Within(ListProperty list, string step, bool grow)
        {
            if (step == "length")
            {
                return new ValueProperty { Name = step, Default = 0, Get = () => list.Count(), Set = value => list.Resize(JsonValues.Integer(value)) };
            }

            if (!Regex.IsMatch(step, @"^\[[0-9]{1,9}\]\z") || !int.TryParse(step.Trim('[', ']'), out var index))
            {
                throw new ToolException($"a list is followed by [index] or .length, not \"{step}\"");
            }

            if (grow && index == list.Count())
            {
                list.Resize(index + 1);
            }

            return index < list.Count() ? list.Item(index) : throw new ToolException($"{step} is past the end: the list has {list.Count()} items");
        }
    }
}
