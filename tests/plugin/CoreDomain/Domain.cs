using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Threading;

namespace Panelwright.Core.Testing
{
    /// <summary>
    /// An Editor's update loop. Tests steer it with files in the project, because they outlive a domain and can be
    /// seen while the loop stands still: <c>reload</c> and <c>quit</c> ask for just that, <c>dialog</c> blocks the loop
    /// while it exists, and <c>hold</c> keeps the next domain from starting.
    /// </summary>
    public sealed class Domain : IEditorHost
    {
        private static readonly AutoResetEvent Awake = new AutoResetEvent(false);

        private Domain(string projectRoot)
        {
            ProjectRoot = projectRoot;
        }

        public string ProjectRoot { get; }

        public string UnityVersion => "6000.0.25f1";

        public string SessionState { get; set; }

        internal static Domain Current { get; private set; }

        internal EditorServer Server { get; private set; }

        /// <summary>Makes this the last frame of the domain.</summary>
        internal bool ReloadRequested { get; set; }

        /// <summary>Returns the session state for the next domain, or null to quit.</summary>
        public static string Run(string projectRoot, string session)
        {
            if (Current != null)
            {
                throw new InvalidOperationException("A static survived the reload.");
            }

            Current = new Domain(projectRoot) { SessionState = session };
            return Current.Loop();
        }

        public void Wake() => Awake.Set();

        public void Warn(string message) => Console.Error.WriteLine(message);

        private string Loop()
        {
            StandStillWhile("hold");
            var methods = typeof(Domain).Assembly.GetTypes()
                .SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public))
                .Where(method => method.DeclaringType != typeof(LateTools) || Exists("late-tools"));
            CodeTools.Host = new Game(ProjectRoot);
            Server = new EditorServer(this, methods.Concat(typeof(CodeTools).GetMethods()));
            Server.Start();
            Console.WriteLine("started");
            while (!ReloadRequested && !Exists("reload"))
            {
                if (Exists("quit") || !Directory.Exists(ProjectRoot))
                {
                    Server.Stop();
                    return null;
                }

                Awake.WaitOne(Server.Pump(TimeSpan.FromMilliseconds(5)) ? 1 : 5);
                StandStillWhile("dialog");
            }

            File.Delete(Path.Combine(ProjectRoot, "reload"));
            Server.Suspend();
            return SessionState;
        }

        private bool Exists(string file) => File.Exists(Path.Combine(ProjectRoot, file));

        private void StandStillWhile(string file)
        {
            if (Exists(file))
            {
                Console.WriteLine(file);
            }

            while (Exists(file))
            {
                Thread.Sleep(5);
            }
        }
    }
}
