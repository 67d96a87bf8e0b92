using System;
using NUnit.Framework;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEditor.SceneManagement;

namespace Panelwright.Editor.Tests
{
    /// <summary>Gives each test an empty scene, and a folder with a UXML in it that is deleted afterwards.</summary>
    internal abstract class ScratchFolder
    {
        protected string Folder { get; private set; }

        protected string Uxml => $"{Folder}/Menu.uxml";

        [SetUp]
        public void MakeFolder()
        {
            EditorSceneManager.NewScene(NewSceneSetup.EmptyScene, NewSceneMode.Single);
            Folder = $"Assets/PanelwrightTest{Guid.NewGuid():N}";
            FileTools.Write($"{Folder}/Theme.tss", "@import url(\"unity-theme://default\");\n");
            FileTools.Write(Uxml, "<UXML xmlns=\"UnityEngine.UIElements\"><Button name=\"play\" text=\"Play\" /><Toggle name=\"mute\" /></UXML>\n");
        }

        [TearDown]
        public void DeleteFolder()
        {
            EditorSceneManager.NewScene(NewSceneSetup.EmptyScene, NewSceneMode.Single);
            AssetDatabase.DeleteAsset(Folder);
        }

        protected ApplyResult Attach(string gameObject, string scene = null, int? sortingOrder = null) => WiringTools.Apply(
            new[] { new AttachOperation { Scene = scene, Object = gameObject, Uxml = Uxml, PanelSettings = $"{Folder}/Panel.asset", SortingOrder = sortingOrder } },
            "Test");
    }
}
