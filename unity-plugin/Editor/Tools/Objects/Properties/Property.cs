using System;
using System.Collections.Generic;
using System.Linq;
using Newtonsoft.Json.Linq;

namespace Panelwright.Editor.Tools
{
    /// <summary>A part of an object's data. Components, assets and materials all look like this to reads and patches.</summary>
    internal abstract class Property
    {
        public string Name;

        public abstract void Reset();
    }

    internal sealed class ValueProperty : Property
    {
        public Func<JToken> Get;
        public Action<JToken> Set;
        public JToken Default;

        public override void Reset() => Set(Default);
    }

    internal sealed class RecordProperty : Property
    {
        public Func<IEnumerable<Property>> Members;

        /// <summary>For a record that is held by reference: resetting its members would reach all who share it.</summary>
        public Action Release;

        /// <summary>The members' names run together, such as "xyz" or "rgba".</summary>
        public string Signature => string.Concat(Members().Take(5).Select(member => member.Name));

        public bool IsVector => Signature is "xy" or "xyz" or "xyzw" or "rgba" or "xywidthheight";

        public override void Reset()
        {
            if (Release != null)
            {
                Release();
                return;
            }

            foreach (var member in Members().ToList())
            {
                member.Reset();
            }
        }

        /// <summary>Four numbers that are read and written as one, with a letter of `names` for each.</summary>
        public static RecordProperty OfVector(string name, string names, Func<float[]> get, Action<float[]> set, float[] defaults) => new RecordProperty
        {
            Name = name,
            Members = () => names.Select((letter, index) => new ValueProperty
            {
                Name = $"{letter}",
                Default = JsonValues.From(defaults[index]),
                Get = () => JsonValues.From(get()[index]),
                Set = value =>
                {
                    var parts = get();
                    parts[index] = JsonValues.Float(value);
                    set(parts);
                },
            }),
        };
    }

    internal sealed class ListProperty : Property
    {
        private const int Longest = 10_000;

        public Func<int> Count;
        public Action<int> SetCount;
        public Func<int, Property> Item;

        public override void Reset() => SetCount(0);

        /// <summary>Unity fills new items with copies of the last, so they are reset.</summary>
        public void Resize(long length)
        {
            var before = Count();
            if (length < 0 || length > Math.Max(before, Longest))
            {
                throw new ToolException($"a list can have from 0 to {Longest} items");
            }

            SetCount((int)length);
            for (var index = before; index < length; index++)
            {
                Item(index).Reset();
            }
        }
    }
}
