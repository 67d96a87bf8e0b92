using System;
using System.IO;
using System.Reflection;
using System.Runtime.Loader;

namespace Panelwright.Core.Testing
{
    /// <summary>Runs one domain after another. Each gets its own copy of Core, so no static survives.</summary>
    internal static class Program
    {
        private static void Main(string[] args)
        {
            var session = "";
            while (session != null)
            {
                var domain = new Scripts();
                var entry = domain.LoadFromAssemblyName(new AssemblyName("Panelwright.Core.Domain")).GetType("Panelwright.Core.Testing.Domain");
                session = (string)entry.GetMethod("Run").Invoke(null, new object[] { args[0], session });
                domain.Unload();
            }
        }

        private sealed class Scripts : AssemblyLoadContext
        {
            public Scripts()
                : base(isCollectible: true)
            {
            }

            protected override Assembly Load(AssemblyName assemblyName) =>
                assemblyName.Name.StartsWith("Panelwright", StringComparison.Ordinal)
                    ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll"))
                    : null;
        }
    }
}
