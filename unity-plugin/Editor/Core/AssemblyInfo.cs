using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Panelwright.Editor")]
[assembly: InternalsVisibleTo("Panelwright.Editor.Tests")]
[assembly: InternalsVisibleTo("Panelwright.Editor.TestFramework")]
[assembly: InternalsVisibleTo("Panelwright.Core.Tests")]
[assembly: InternalsVisibleTo("Panelwright.Core.Domain")]
