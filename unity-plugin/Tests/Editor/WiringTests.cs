using System.IO;
using System.Linq;
using NUnit.Framework;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEngine;
using UnityEngine.SceneManagement;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tests
{
    /// <summary>What the scene tools assume of Unity's Undo, scenes and prefabs.</summary>
    internal sealed class WiringTests : ScratchFolder
    {
        [Test]
        public void AttachingIsOneUndoStepAndMarksTheSceneDirty()
        {
            Attach("/UI/Menu");
            var document = GameObject.Find("Menu").GetComponent<UIDocument>();
            Assert.That(AssetDatabase.GetAssetPath(document.visualTreeAsset), Is.EqualTo(Uxml));
            Assert.That(document.panelSettings.themeStyleSheet != null);
            Assert.That(SceneManager.GetActiveScene().isDirty);

            Undo.PerformUndo();
            Assert.That(SceneTools.Read().Objects, Is.Empty);
        }

        [Test]
        public void RevertingKeepsWhatTheUserDidSince()
        {
            Attach("Menu", sortingOrder: 1);
            var change = Attach("Menu", sortingOrder: 2).Change;
            Undo.RegisterCreatedObjectUndo(new GameObject("Mine"), "Create");

            WiringTools.Revert(change);
            Assert.That(GameObject.Find("Menu").GetComponent<UIDocument>().sortingOrder, Is.EqualTo(1));
            Assert.That(GameObject.Find("Mine") != null);
        }

        [TestCase("Other.unity")]
        [TestCase("Other.prefab")]
        public void AFileThatIsNotOpenIsMadeSavedAndRestored(string name)
        {
            var path = $"{Folder}/{name}";
            Attach("Other", path);
            var before = File.ReadAllBytes(path);
            var change = Attach("/Other/Menu", path).Change;
            Assert.That(SceneTools.Read(path).Objects.Last().Components, Does.Contain(nameof(UIDocument)));
            Assert.That(SceneManager.sceneCount, Is.EqualTo(1));
            Assert.That(SceneTools.Read().Objects, Is.Empty);

            WiringTools.Revert(change);
            Assert.That(File.ReadAllBytes(path), Is.EqualTo(before));
        }

        [Test]
        public void TheLiveTreeCanBeReadAndSetInEditMode()
        {
            Attach("Menu");
            Assert.That(LiveElement.Find("Menu", "Play").Element.name, Is.EqualTo("play"));
            var toggle = LiveElement.Find("Menu", "mute").Element;
            FieldValues.Setter(toggle, "true")();
            Assert.That(FieldValues.Get(toggle), Is.EqualTo("true"));
        }
    }
}
