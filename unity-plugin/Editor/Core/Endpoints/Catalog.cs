using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>The tools and resources of this domain. One that is declared wrongly is reported and left out.</summary>
    internal sealed class Catalog
    {
        private readonly SortedDictionary<string, Endpoint> endpoints = new SortedDictionary<string, Endpoint>(StringComparer.Ordinal);
        private readonly Switches switches;
        private volatile string fingerprint;

        public Catalog(IEnumerable<MethodInfo> methods, Switches switches, Action<string> warn)
        {
            this.switches = switches;

            // Ours come first, so that a project's tool cannot take the name of one that the agents rely on.
            foreach (var method in methods.Distinct().OrderBy(method => method.Module.Assembly.GetName().Name is not ("Panelwright.Core" or "Panelwright.Editor")))
            {
                try
                {
                    Add(method.GetCustomAttribute<ToolAttribute>() is { } tool ? new ToolEndpoint(method, tool) : null);
                    Add(method.GetCustomAttribute<ResourceAttribute>() is { } resource ? new ResourceEndpoint(method, resource) : null);
                }
                catch (Exception error)
                {
                    warn($"{method.DeclaringType}.{method.Name} is not offered over MCP. {error.Message}");
                }
            }

            Tools = endpoints.Values.OfType<ToolEndpoint>().ToList();
            Resources = endpoints.Values.OfType<ResourceEndpoint>().OrderBy(resource => resource.IsTemplate).ToList();
            switches.Changed += TakeFingerprint;
            TakeFingerprint();
        }

        public IReadOnlyList<ToolEndpoint> Tools { get; }

        public IReadOnlyList<ResourceEndpoint> Resources { get; }

        /// <summary>Changes whenever what clients are offered does, also from one domain to the next.</summary>
        public string Fingerprint => fingerprint;

        public Endpoint Find(string name) => name != null && endpoints.TryGetValue(name, out var endpoint) ? endpoint : null;

        public JArray Offered(IEnumerable<Endpoint> among) => new JArray(among.Where(switches.IsOn).Select(endpoint => endpoint.Definition.DeepClone()));

        private void TakeFingerprint() => fingerprint = Json.Fingerprint(Offered(endpoints.Values));

        private void Add(Endpoint endpoint)
        {
            if (endpoint != null && !endpoints.TryAdd(endpoint.Name, endpoint))
            {
                throw new ToolException($"The name '{endpoint.Name}' is taken; choose another.");
            }
        }
    }
}
