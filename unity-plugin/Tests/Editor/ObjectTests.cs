using System.Linq;
using Newtonsoft.Json.Linq;
using NUnit.Framework;
using Panelwright.Editor.Tools;
using UnityEditor;

namespace Panelwright.Editor.Tests
{
    /// <summary>What the object and asset tools assume of Unity's serialized properties, Undo, prefabs and materials.</summary>
    internal sealed class ObjectTests : ScratchFolder
    {
        [Test]
        public void UndoRestoresParentsAndOrder()
        {
            ObjectEditTools.Edit(new[] { Create("A"), Create("B"), Create("/B/C"), Create("/B/D") });
            var before = Paths();
            ObjectEditTools.Edit(new[]
            {
                new ObjectOperation { Action = ObjectAction.Move, Object = "D", Index = 0 },
                new ObjectOperation { Action = ObjectAction.Move, Object = "C", Parent = "/", Index = 0 },
            });
            Assert.That(Paths(), Is.EqualTo("/C /A /B /B/D"));
            Undo.PerformUndo();
            Assert.That(Paths(), Is.EqualTo(before));
        }

        [Test]
        public void AMaterialIsPatchedAndReferredTo()
        {
            var path = $"{Folder}/Red.mat";
            AssetEditTools.Create(path, "Standard", patch: JObject.Parse("{_Color: '#ff0000'}"));
            var properties = AssetReadTools.Read(path, omitDefaults: true).Properties;
            Assert.That(properties.Properties().Select(property => property.Name), Is.EqualTo(new[] { "m_Shader", "_Color" }));

            ObjectEditTools.Edit(new[] { Create("Box", "Cube"), Patch("Box", "MeshRenderer", new JObject { ["m_Materials[1]"] = path }) });
            Assert.That((string)ObjectTools.Read("Box", component: "MeshRenderer").Components[0].Properties["m_Materials"][1], Is.EqualTo(path));
            Assert.Throws<ToolException>(() => AssetFileTools.Delete(path));
        }

        [Test]
        public void AnOverrideReachesItsPrefab()
        {
            var path = $"{Folder}/Box.prefab";
            AssetEditTools.Create(path);
            ObjectEditTools.Edit(new[] { Create("Lid") }, path);
            ObjectEditTools.Edit(new[] { Create("Box", path), Patch("Lid", "Transform", JObject.Parse("{'m_LocalPosition.y': 2}")) });
            PrefabTools.Apply("Box");
            var properties = ObjectTools.Read("Lid", path, "Transform", omitDefaults: true).Components[0].Properties;
            Assert.That((float)properties["m_LocalPosition"]["y"], Is.EqualTo(2));
            Assert.That(properties.ContainsKey("m_LocalScale"), Is.False);
        }

        private static ObjectOperation Create(string path, string from = null) => new ObjectOperation { Action = ObjectAction.Create, Object = path, From = from };

        private static ObjectOperation Patch(string path, string component, JObject patch) =>
            new ObjectOperation { Action = ObjectAction.Patch, Object = path, Component = component, Patch = patch };

        private static string Paths() => string.Join(" ", ObjectTools.Find().Objects.Select(found => found.Path));
    }
}
