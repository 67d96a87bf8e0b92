using System;
using System.Collections.Generic;
using System.Linq;

namespace Panelwright.Editor.Tools
{
    internal static class Paging
    {
        public const int Usual = 100;

        private const int Most = 300;

        public static (List<T> Items, bool Truncated) Page<T>(this List<T> all, int offset, int limit)
        {
            if (offset < 0 || limit < 1)
            {
                throw new ToolException("offset counts from 0, and limit must be at least 1.");
            }

            var items = all.Skip(offset).Take(Math.Min(limit, Most)).ToList();
            return (items, offset + items.Count < all.Count);
        }
    }
}
