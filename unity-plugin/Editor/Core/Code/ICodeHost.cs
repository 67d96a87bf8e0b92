using System;
using System.Collections.Generic;

namespace Panelwright.Core
{
    /// <summary>What evaluation and reflection need from the Editor.</summary>
    internal interface ICodeHost
    {
        /// <summary>Raised on any thread.</summary>
        event Action<CodeLogType, string> Logged;

        string ProjectRoot { get; }

        /// <summary>Namespaces and aliases that every snippet has.</summary>
        IEnumerable<string> Usings { get; }

        /// <summary>The base class of the objects that callers name by a path, because they have no JSON form.</summary>
        Type ObjectType { get; }

        /// <summary>The object of this type at a path. Throws a <see cref="ToolException"/> if there is not just one.</summary>
        object Find(string path, Type type);

        /// <summary>Tells when a coroutine that yielded this may go on, or is null for "in the next frame".</summary>
        Func<bool> WaitFor(object instruction);
    }
}
