using System;

namespace Panelwright
{
    /// <summary>
    /// Offers a static method as an MCP resource, read on the main thread. It returns text, bytes, or an object that
    /// is sent as JSON. Each <c>{name}</c> in the URI fills the parameter of that name; <c>{+name}</c> may hold slashes.
    /// </summary>
    [AttributeUsage(AttributeTargets.Method)]
    public sealed class ResourceAttribute : Attribute
    {
        public ResourceAttribute(string uri, string description)
        {
            Uri = uri;
            Description = description;
        }

        public string Uri { get; }

        public string Description { get; }

        /// <summary>By default it follows from the return type.</summary>
        public string MimeType { get; set; }

        /// <summary>Resources share the tools' group switches.</summary>
        public string Group { get; set; } = "custom";
    }
}
