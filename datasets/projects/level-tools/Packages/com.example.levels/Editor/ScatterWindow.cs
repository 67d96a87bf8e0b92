using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace LevelTools
{
    public class ScatterWindow : EditorWindow
    {
        private const string Layout = "Packages/com.example.levels/Editor/Scatter.uxml";

        [MenuItem("Tools/Level Tools/Scatter")]
        private static void Open() => GetWindow<ScatterWindow>("Scatter");

        private void CreateGUI()
        {
            AssetDatabase.LoadAssetAtPath<VisualTreeAsset>(Layout).CloneTree(rootVisualElement);
            rootVisualElement.Q<Button>("scatter-button").clicked += Scatter;
        }

        private void Scatter()
        {
            var source = Selection.activeGameObject;
            if (source == null) return;
            var count = rootVisualElement.Q<SliderInt>("count").value;
            var radius = rootVisualElement.Q<FloatField>("radius").value;
            for (var i = 0; i < count; i++)
            {
                var offset = Random.insideUnitCircle * radius;
                var position = source.transform.position + new Vector3(offset.x, 0f, offset.y);
                var copy = Instantiate(source, position, Quaternion.identity);
                Undo.RegisterCreatedObjectUndo(copy, "Scatter");
            }
            rootVisualElement.Q<Label>("status").text = $"Placed {count} copies";
        }
    }
}
