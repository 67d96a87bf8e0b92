using System;
using System.Collections.Generic;

namespace Panelwright.Core
{
    /// <summary>A request's head. Its body is read apart, once the head has been found acceptable.</summary>
    internal sealed class HttpRequest
    {
        public string Method;
        public string Path;
        public readonly Dictionary<string, string> Headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

        public string Header(string name) => Headers.TryGetValue(name, out var value) ? value : null;

        public bool HeaderHas(string name, string part) =>
            Header(name)?.Contains(part, StringComparison.OrdinalIgnoreCase) == true;
    }
}
