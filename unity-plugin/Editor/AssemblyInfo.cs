using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Panelwright.Editor.Tests")]
[assembly: InternalsVisibleTo("Panelwright.Editor.InputSystem")]
[assembly: InternalsVisibleTo("Panelwright.Editor.TestFramework")]
