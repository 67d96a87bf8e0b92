using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Panelwright.Editor.Tests")]
