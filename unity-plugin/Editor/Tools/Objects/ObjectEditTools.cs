using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Panelwright.Editor.Tools
{
    internal enum ObjectAction
    {
        Create,
        Move,
        Duplicate,
        Delete,
        Add,
        Remove,
        Patch,
    }

    internal sealed class ObjectOperation
    {
        [JsonRequired]
        [Description("add and remove are for components")]
        public ObjectAction Action;

        [JsonRequired]
        [Description(ObjectTools.ObjectHelp)]
        public string Object;

        [Description("/ is the top")]
        public string Parent;

        [Description("Among siblings")]
        public int? Index;

        [Description("Create from a .prefab, or Cube, Sphere…")]
        public string From;

        public string Component;

        [Description(PropertyPatch.Help)]
        public JObject Patch;
    }

    internal sealed class OperationResult
    {
        [Description("Its path just after the operation")]
        public string Object;

        public string Component;
        public List<PatchResult> Patches;
        public string Note;
    }

    internal sealed class ObjectsEdited
    {
        public string Scene;
        public List<OperationResult> Results;
        public bool Changed;

        [Description("A scene that is open is left for manage_scene to save")]
        public bool Saved;
    }

    internal static class ObjectEditTools
    {
        private const int MostOperations = 200;

        [Tool("edit_objects", ToolEffect.Writes, "Changes GameObjects and components in a scene or prefab, as one Undo step: all operations, or none.", Group = "scene")]
        public static ObjectsEdited Edit(ObjectOperation[] operations, [Description(SceneTools.SceneHelp)] string scene = null)
        {
            if (operations.Length == 0 || operations.Length > MostOperations)
            {
                throw new ToolException($"Give from 1 to {MostOperations} operations in one call.");
            }

            using var edit = new SceneEdit("Edit objects", AssetBackups.NewFolder());
            var document = edit.Open(SceneDocument.Locate(scene));
            var results = operations.Select((operation, index) =>
            {
                try
                {
                    return new ObjectEdit(document, operation).Apply();
                }
                catch (ToolException error)
                {
                    throw new ToolException($"Nothing was changed. Operation {index + 1} of {operations.Length}: {error.Message}");
                }
            }).ToList();

            edit.Keep(edit.Files.Forget);
            return new ObjectsEdited { Scene = document.Path, Results = results, Changed = document.IsChanged, Saved = document.IsBorrowed && document.IsChanged };
        }
    }
}
