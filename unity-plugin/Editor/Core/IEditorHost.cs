namespace Panelwright.Core
{
    /// <summary>What the server needs from the Editor. All but <see cref="Wake"/> is called on the main thread.</summary>
    internal interface IEditorHost
    {
        /// <summary>The absolute path of the folder that holds <c>Assets</c>.</summary>
        string ProjectRoot { get; }

        string UnityVersion { get; }

        /// <summary>Text that survives a domain reload but not a restart of the Editor. Null or empty at first.</summary>
        string SessionState { get; set; }

        /// <summary>Asks for an update soon, because work is waiting. Called from any thread.</summary>
        void Wake();

        /// <summary>Tells the user of a fault that no caller would see, such as a tool that is declared wrongly.</summary>
        void Warn(string message);
    }
}
