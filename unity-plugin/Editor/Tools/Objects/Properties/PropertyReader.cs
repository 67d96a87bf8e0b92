using Newtonsoft.Json.Linq;
using Panelwright.Core;

namespace Panelwright.Editor.Tools
{
    /// <summary>Turns properties into JSON, within one budget for all that it is given.</summary>
    internal sealed class PropertyReader
    {
        public const string OmitHelp = "Leave out what is zero, empty or usual";
        public const string PropertyHelp = "Only this, such as items[2].name";

        /// <summary>Managed references can form a cycle.</summary>
        private const int Deepest = 16;

        private readonly bool omitDefaults;
        private readonly int mostItems = 100;
        private readonly int longestText = 2000;
        private int charactersLeft = 40_000;

        public PropertyReader(bool omitDefaults)
        {
            this.omitDefaults = omitDefaults;
        }

        private PropertyReader()
        {
            mostItems = longestText = charactersLeft = 1_000_000;
        }

        public bool Truncated { get; private set; }

        /// <summary>All of a property, to compare it. Null if it is too large for that.</summary>
        public static JToken Whole(Property property)
        {
            var reader = new PropertyReader();
            var value = reader.Read(property);
            return reader.Truncated ? null : value;
        }

        /// <summary>The members of the root, or the one at the path.</summary>
        public JObject Read(RecordProperty root, string path)
        {
            try
            {
                return string.IsNullOrEmpty(path) ? (JObject)Read(root) : new JObject { [path] = Read(PropertyPath.Find(root, path, grow: false)) };
            }
            catch (ToolException error)
            {
                throw new ToolException($"Cannot read {path.Clip(100)}: {error.Message}.");
            }
        }

        public JToken Read(Property property) => Visit(property, 0, omitDefaults).Value;

        private (JToken Value, bool IsDefault) Visit(Property property, int depth, bool omit) => property switch
        {
            ValueProperty single => Visit(single),
            ListProperty list => (Items(list, depth, omit), list.Count() == 0),
            _ => Members((RecordProperty)property, depth, omit),
        };

        private (JToken Value, bool IsDefault) Visit(ValueProperty single)
        {
            var value = single.Get();
            var isDefault = JToken.DeepEquals(value, single.Default);
            if (value.AsText() is string text && text.Length > longestText)
            {
                Truncated = true;
                value = text.Clip(longestText);
            }

            charactersLeft -= value.AsText()?.Length ?? 8;
            return (value, isDefault);
        }

        private JArray Items(ListProperty list, int depth, bool omit)
        {
            var items = new JArray();
            while (items.Count < list.Count() && HasRoom(items.Count < mostItems && depth < Deepest))
            {
                charactersLeft -= 3;
                items.Add(Visit(list.Item(items.Count), depth + 1, omit).Value);
            }

            return items;
        }

        private (JToken Value, bool IsDefault) Members(RecordProperty record, int depth, bool omit)
        {
            omit = omit && !record.IsVector;
            var members = new JObject();
            var allDefault = true;
            foreach (var member in record.Members())
            {
                if (!HasRoom(depth < Deepest))
                {
                    return (members, false);
                }

                var before = charactersLeft;
                var (value, isDefault) = Visit(member, depth + 1, omit);
                allDefault &= isDefault;
                if (omit && isDefault)
                {
                    charactersLeft = before;
                }
                else
                {
                    charactersLeft -= member.Name.Length + 4;
                    members[member.Name] = value;
                }
            }

            return (members, allDefault);
        }

        private bool HasRoom(bool isWithinLimits)
        {
            var hasRoom = isWithinLimits && charactersLeft > 0;
            Truncated |= !hasRoom;
            return hasRoom;
        }
    }
}
