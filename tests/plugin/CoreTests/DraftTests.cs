using System;
using System.IO;
using NUnit.Framework;

namespace Panelwright.Core.Testing
{
    /// <summary>A folder stands in for a file that another program holds: no system lets a file take its place.</summary>
    public sealed class DraftTests
    {
        private string draft;
        private string target;

        [SetUp]
        public void Block()
        {
            target = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"panelwright-{Guid.NewGuid()}", "file")).FullName;
            draft = target + ".tmp";
            File.WriteAllText(draft, "new");
        }

        [TearDown]
        public void Clean() => Directory.Delete(Path.GetDirectoryName(target), true);

        [Test]
        public void ARefusalThatPassesIsWaitedOut()
        {
            Drafts.Publish(draft, target, _ => Directory.Delete(target));
            Assert.That(File.ReadAllText(target), Is.EqualTo("new"));
        }

        [Test]
        public void ARefusalThatLastsIsThrown()
        {
            var waitedMs = 0;
            Assert.Catch<SystemException>(() => Drafts.Publish(draft, target, ms => waitedMs += ms));
            Assert.That(waitedMs, Is.EqualTo(630));
        }
    }
}
