using System;
using System.Collections.Generic;
using System.Linq;

namespace Panelwright.Editor.Tools
{
    internal static class Trees
    {
        /// <summary>Each node, then those below it. It does not recurse, because a stack overflow would end Unity.</summary>
        public static IEnumerable<T> Walk<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> children)
        {
            var pending = new Stack<T>(roots.Reverse());
            while (pending.TryPop(out var node))
            {
                yield return node;
                foreach (var child in children(node).Reverse())
                {
                    pending.Push(child);
                }
            }
        }
    }
}
