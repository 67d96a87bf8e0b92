using System;
using System.Linq;
using UnityEditor;
using UnityEngine;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    /// <summary>One operation of edit_objects.</summary>
    internal sealed class ObjectEdit
    {
        private readonly SceneDocument document;
        private readonly ObjectOperation operation;
        private readonly OperationResult result = new OperationResult();

        public ObjectEdit(SceneDocument document, ObjectOperation operation)
        {
            this.document = document;
            this.operation = operation;
        }

        private bool HasComponent => !string.IsNullOrEmpty(operation.Component);

        private bool HasParent => !string.IsNullOrEmpty(operation.Parent);

        public static void RefusePartOfInstance(GameObject target)
        {
            if (PrefabUtility.IsPartOfPrefabInstance(target) && !PrefabUtility.IsOutermostPrefabInstanceRoot(target))
            {
                var prefab = PrefabUtility.GetPrefabAssetPathOfNearestInstanceRoot(PrefabUtility.GetOutermostPrefabInstanceRoot(target));
                throw new ToolException($"{target.Address()} is inside an instance of {prefab}. Work on that prefab, or on the whole instance.");
            }
        }

        public OperationResult Apply()
        {
            RefuseUnusedArguments();
            var target = operation.Action == ObjectAction.Create ? Create() : document.Resolve(operation.Object);
            switch (operation.Action)
            {
                case ObjectAction.Delete:
                case ObjectAction.Remove:
                    Destroy(target);
                    return result;
                case ObjectAction.Duplicate:
                    target = Duplicate(target);
                    break;
                case ObjectAction.Move:
                    Move(target);
                    break;
            }

            var component = HasComponent ? ComponentOf(target) : null;
            if (operation.Patch != null)
            {
                var patched = component != null ? (Object)component : target;
                result.Patches = PropertyPatch.Apply(patched, operation.Patch, new ObjectReferences(document), change => document.Change(patched, change));
            }

            result.Object = target.Address();
            result.Component = component != null ? component.Label() : null;
            return result;
        }

        /// <summary>Ignoring one would do other than was meant: `delete` with a component would delete the whole object.</summary>
        private void RefuseUnusedArguments()
        {
            var action = operation.Action;
            var places = action is ObjectAction.Create or ObjectAction.Move or ObjectAction.Duplicate;
            var fault = action switch
            {
                ObjectAction.Delete when HasComponent => "delete takes a whole object. To take a component off, use remove",
                ObjectAction.Add or ObjectAction.Remove when !HasComponent => "add and remove need a component. For whole objects, use create and delete",
                ObjectAction.Delete or ObjectAction.Remove when operation.Patch?.Count > 0 => "delete and remove take no patch",
                ObjectAction.Patch when operation.Patch == null => "Give the patch",
                ObjectAction.Move when !HasParent && operation.Index == null => "move needs a parent or an index. To change a position, patch the Transform",
                _ when !places && (HasParent || operation.Index != null) => "Only create, move and duplicate take a parent or an index",
                _ when action != ObjectAction.Create && !string.IsNullOrEmpty(operation.From) => "Only create takes from",
                _ when operation.Index < 0 => "index counts from 0",
                _ => null,
            };
            if (fault != null)
            {
                throw new ToolException($"{fault}.");
            }
        }

        private GameObject Create()
        {
            var slash = HasParent ? -1 : operation.Object.LastIndexOf('/');
            var name = operation.Object.Substring(slash + 1);
            if (SceneObjects.NamesIn(name)[0] != name)
            {
                throw new ToolException("With a parent, give the new object's name alone.");
            }

            var parent = ParentAt(HasParent ? operation.Parent : slash > 0 ? operation.Object.Substring(0, slash) : "/");
            var created = document.Adopt(string.IsNullOrEmpty(operation.From) ? new GameObject() : Instantiate(operation.From), name, parent);
            Order(created, operation.Index);
            return created;
        }

        private GameObject Instantiate(string from)
        {
            var primitives = Enum.GetNames(typeof(PrimitiveType));
            if (PropertyPath.IndexOf(primitives, from) is var index && index >= 0)
            {
                return GameObject.CreatePrimitive(Enum.Parse<PrimitiveType>(primitives[index]));
            }

            var prefab = (AssetPaths.LooksLikeOne(from) ? AssetPaths.Load(from) as GameObject : null)
                ?? throw new ToolException($"from must be a prefab or model, by path or GUID, or one of {string.Join(", ", primitives)}.");
            var path = AssetDatabase.GetAssetPath(prefab);
            if (document.IsPrefab && AssetDatabase.GetDependencies(path, true).Contains(document.Path))
            {
                throw new ToolException($"{path} is or uses {document.Path}, and a prefab cannot hold itself.");
            }

            return (GameObject)PrefabUtility.InstantiatePrefab(prefab, document.Scene);
        }

        private GameObject Duplicate(GameObject original)
        {
            RefusePrefabRoot(original);
            var above = original.transform.parent;
            var parent = HasParent ? ParentAt(operation.Parent) : above == null ? null : above.gameObject;
            var name = GameObjectUtility.GetUniqueNameForSibling(parent == null ? null : parent.transform, original.name);
            var copy = CopyOf(original, name, parent);
            Order(copy, operation.Index);
            return copy;
        }

        private GameObject CopyOf(GameObject original, string name, GameObject parent)
        {
            if (original.SelfAndDescendants().Any(PrefabUtility.IsOutermostPrefabInstanceRoot))
            {
#if UNITY_2023_2_OR_NEWER
                // This call keeps the links to prefabs, but always goes through Undo, which a borrowed scene must not.
                if (document.Touch())
                {
                    var linked = GameObjectUtility.DuplicateGameObject(original);
                    document.Move(linked.transform, parent == null ? null : parent.transform, null);
                    document.Change(linked, () => linked.name = name);
                    return linked;
                }
#endif
                result.Note = "The copy is linked to no prefab. For another instance, use create with from.";
            }

            var copy = document.Adopt(Object.Instantiate(original), name, parent);
            copy.transform.localPosition = original.transform.localPosition;
            copy.transform.localRotation = original.transform.localRotation;
            copy.transform.localScale = original.transform.localScale;
            return copy;
        }

        private void Move(GameObject target)
        {
            RefusePrefabRoot(target);
            RefusePartOfInstance(target);
            if (HasParent)
            {
                var parent = ParentAt(operation.Parent);
                if (target.SelfAndDescendants().Contains(parent))
                {
                    throw new ToolException($"{target.Address()} cannot go inside itself.");
                }

                document.Move(target.transform, parent == null ? null : parent.transform, null);
            }

            Order(target, operation.Index);
        }

        private void Order(GameObject target, int? index)
        {
            if (index != null)
            {
                document.Move(target.transform, target.transform.parent, index);
            }
        }

        private void Destroy(GameObject target)
        {
            result.Object = target.Address();
            if (operation.Action == ObjectAction.Delete)
            {
                RefusePrefabRoot(target);
                RefusePartOfInstance(target);
                document.Destroy(target);
                return;
            }

            var component = target.FindComponent(operation.Component);
            result.Component = component.Label();
            document.Destroy(component is Transform ? throw new ToolException("Every object keeps its Transform. Delete the object instead.") : component);
        }

        /// <summary>A new object gets the component if it lacks it, so that one operation can make, equip and set it.</summary>
        private Component ComponentOf(GameObject target) =>
            operation.Action == ObjectAction.Add || (operation.Action == ObjectAction.Create && ComponentNames.Named(target, operation.Component).Count == 0)
                ? document.Add(target, ComponentNames.FindClass<Component>(operation.Component))
                : target.FindComponent(operation.Component);

        /// <summary>The top of a prefab is its root.</summary>
        private GameObject ParentAt(string path) => path != "/" ? document.Resolve(path) : document.IsPrefab ? document.Roots[0] : null;

        private void RefusePrefabRoot(GameObject target)
        {
            if (document.IsPrefab && target == document.Roots[0])
            {
                throw new ToolException($"{target.Address()} is the prefab's one root. Use move_asset, copy_asset or delete_asset on {document.Path}.");
            }
        }
    }
}
