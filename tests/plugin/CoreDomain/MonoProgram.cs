using System;
using System.Reflection;

namespace Panelwright.Core.Testing
{
    /// <summary>Reloads as Unity does on Mono: each domain is an AppDomain, whose unloading aborts its threads.</summary>
    internal sealed class MonoProgram : MarshalByRefObject
    {
        private readonly Func<string, string, string> run = Domain.Run;

        public string Run(string projectRoot, string session) => run(projectRoot, session);

        private static void Main(string[] args)
        {
            // .NET Standard leaves this method out.
            var create = typeof(AppDomain).GetMethod("CreateInstanceFromAndUnwrap", new[] { typeof(string), typeof(string) });
            var session = "";
            while (session != null)
            {
                var domain = AppDomain.CreateDomain("Scripts");
                var program = (MonoProgram)create.Invoke(domain, new object[] { Assembly.GetExecutingAssembly().Location, typeof(MonoProgram).FullName });
                session = program.Run(args[0], session);
                AppDomain.Unload(domain);
            }
        }
    }
}
