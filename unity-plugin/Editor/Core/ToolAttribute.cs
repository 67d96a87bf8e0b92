using System;

namespace Panelwright
{
    /// <summary>What a tool does to the project. Approvals and the read-only switch follow from it.</summary>
    public enum ToolEffect
    {
        /// <summary>Changes nothing, so it is safe to run again.</summary>
        Reads,

        /// <summary>Adds or changes something, in a way that can be taken back.</summary>
        Writes,

        /// <summary>May delete or overwrite something for good.</summary>
        Destroys,
    }

    /// <summary>
    /// Offers a static method as an MCP tool, run on the main thread. Its parameters give the input schema and its
    /// return type the output schema; describe both with <see cref="System.ComponentModel.DescriptionAttribute"/>.
    /// It may take a <see cref="ToolContext"/>, and may return a task to span frames.
    /// </summary>
    [AttributeUsage(AttributeTargets.Method)]
    public sealed class ToolAttribute : Attribute
    {
        public ToolAttribute(string name, ToolEffect effect, string description)
        {
            Name = name;
            Effect = effect;
            Description = description;
        }

        /// <summary>Up to 64 letters, digits, underscores and hyphens.</summary>
        public string Name { get; }

        public ToolEffect Effect { get; }

        public string Description { get; }

        /// <summary>Tools are switched on and off by group.</summary>
        public string Group { get; set; } = "custom";

        /// <summary>Keeps the tool off until the user switches its group on.</summary>
        public bool OptIn { get; set; }
    }
}
