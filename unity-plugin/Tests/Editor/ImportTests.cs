using System.Linq;
using NUnit.Framework;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tests
{
    /// <summary>What the file and import tools assume of Unity's importers and console.</summary>
    internal sealed class ImportTests : ScratchFolder
    {
        [Test]
        public void TheServerListens() => Assert.That(Plugin.Server?.Port, Is.GreaterThan(0), "In batch mode, set PANELWRIGHT_BATCH=1.");

        [Test]
        public void UnityKeepsTheGuidOfAFileThatWeWrote()
        {
            var guid = AssetDatabase.AssetPathToGUID(Uxml);
            FileTools.Edit(Uxml, new[] { new TextEdit { Find = "\"Play\"", Replace = "\"Start\"" } });
            Assert.That(guid, Has.Length.EqualTo(32));
            Assert.That(FileTools.Read($"{Uxml}.meta").Text, Does.Contain(guid));
        }

        [Test]
        public void TheConsoleIsHeard()
        {
            var cursor = ConsoleLog.Cursor;
            Debug.LogWarning("A test of Panelwright");
            Assert.That(ConsoleTools.Read(cursor).Entries.Single().Severity, Is.EqualTo(Severity.Warning));
        }

        [TestCase("Bad.uss", ".a {\n  width: 2em;\n}\n")]
        [TestCase("Bad.uxml", "<UXML>\n  <Label text=\"a & b\" />\n</UXML>\n")]
        public void AnImportErrorHasItsLine(string name, string text)
        {
            var path = $"{Folder}/{name}";
            UnityEngine.TestTools.LogAssert.ignoreFailingMessages = true;
            FileTools.Write(path, text);
            var found = ImportErrors.Collect(new[] { path }, ConsoleLog.Cursor).First(diagnostic => diagnostic.Severity == Severity.Error);
            Assert.That((found.File, found.Line), Is.EqualTo((path, 2)));
        }
    }
}
