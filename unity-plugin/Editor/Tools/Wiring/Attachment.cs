using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    /// <summary>One attach_ui operation. Making it checks what can be checked, so that a refusal dirties no scene.</summary>
    internal sealed class Attachment
    {
        /// <summary>Unity gives a scene the settings that its file lacks. It cannot make one while an untitled scene is open.</summary>
        private const string EmptyScene =
            "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n--- !u!29 &1\nOcclusionCullingSettings:\n  m_ObjectHideFlags: 0\n  serializedVersion: 2\n";

        private readonly AttachOperation operation;
        private readonly SceneDocument document;
        private readonly VisualTreeAsset uxml;
        private readonly MonoScript controller;
        private readonly PanelSettings settings;
        private readonly bool madeFile;

        public Attachment(AttachOperation operation, SceneEdit edit)
        {
            this.operation = operation;
            _ = SceneObjects.NamesIn(operation.Object);
            uxml = Load<VisualTreeAsset>(ProjectPaths.Readable(operation.Uxml));
            if (uxml == null)
            {
                throw new ToolException($"{operation.Uxml} is not a UXML file of this project. Give the path of one that exists.");
            }

            controller = string.IsNullOrEmpty(operation.Controller) ? null : LoadController(operation.Controller);
            var scene = SceneDocument.Locate(operation.Scene);
            madeFile = !SceneDocument.IsOpen(scene) && !ProjectPaths.IsFile(scene);
            if (madeFile)
            {
                edit.Files.Track(ProjectPaths.Writable(scene), () => CreateFile(scene));
            }

            document = edit.Open(scene);
            var (found, missing) = document.Find(operation.Object);
            var present = found != null && missing.Length == 0 ? UiHost.On(found)?.Settings : null;
            settings = present != null && string.IsNullOrEmpty(operation.PanelSettings) ? present : PanelSettingsAssets.Ensure(operation.PanelSettings, edit.Files);
        }

        /// <summary>Imports the file first, since an unfocused Editor has not seen it. Null if it is no such asset.</summary>
        public static T Load<T>(string path) where T : Object
        {
            if (ProjectPaths.IsFile(path) && !ProjectPaths.IsScript(path))
            {
                AssetDatabase.ImportAsset(path, ImportAssetOptions.ForceSynchronousImport);
            }

            return AssetDatabase.LoadAssetAtPath<T>(path);
        }

        public (AttachResult Result, AttachRecord Record) Apply()
        {
            var (target, missing) = document.Find(operation.Object);
            target = missing.Aggregate(target, (parent, name) => document.Create(name, parent));
            var had = target.GetComponents<Component>();
            var host = UiHost.On(target);
            var before = host == null ? null : HostState.Of(host);
            if (host == null)
            {
                document.Add(target, HostType(target));
                host = UiHost.On(target);
            }

            HostState.Set(document, host, uxml, settings, operation.SortingOrder ?? host.SortingOrder);
            if (controller != null && target.GetComponent(controller.GetClass()) == null)
            {
                document.Add(target, controller.GetClass());
            }

            var result = new AttachResult
            {
                Scene = document.Path,
                Object = target.Path(),
                Created = madeFile || missing.Length > 0,
                PanelSettings = AssetDatabase.GetAssetPath(host.Settings),
            };
            return (result, new AttachRecord
            {
                Scene = document.Path,
                Object = target.Path(),
                CreatedObjects = missing.Length,
                AddedComponents = target.GetComponents<Component>().Where(found => found != null).Except(had).Select(added => added.GetType().FullName).ToList(),
                OtherUsers = document.Objects.Count(other => other != target && UiHost.On(other)?.Uxml == uxml),
                Before = before,
                After = HostState.Of(host),
            });
        }

        private static MonoScript LoadController(string given)
        {
            if (!ProjectPaths.HasEnding(given, ".cs"))
            {
                throw new ToolException($"controller is a script's path, such as Assets/Scripts/Menu.cs, not \"{given}\".");
            }

            var path = ProjectPaths.Readable(given);
            var script = ProjectPaths.IsFile(path) ? Load<MonoScript>(path) : throw FileTools.NotFound(path);
            var type = script == null ? null : script.GetClass();
            if (type == null)
            {
                throw new ToolException(
                    $"Unity has no compiled class {Path.GetFileNameWithoutExtension(path)} from {path}. Name the class like its file, call refresh, and mend any compile errors.");
            }

            return type.IsSubclassOf(typeof(MonoBehaviour)) && !type.IsAbstract && !type.ContainsGenericParameters
                ? script
                : throw new ToolException($"{type.Name} cannot be a controller: it must derive from MonoBehaviour, and be neither abstract nor generic.");
        }

        private static void CreateFile(string path)
        {
            if (ProjectPaths.HasEnding(path, ".unity"))
            {
                AssetFiles.Write(path, Encoding.UTF8.GetBytes(EmptyScene));
            }
            else
            {
                PrefabTools.CreateEmpty(path);
            }
        }

        /// <summary>The kind that the controller is written for, or else that of the hosts above it or in the loaded scenes.</summary>
        private Type HostType(GameObject target)
        {
            var kinds = new List<Type> { typeof(UIDocument), UiHost.RendererType }.FindAll(kind => kind != null);
            var named = kinds.FindAll(kind => controller != null && controller.text.Contains(kind.Name, StringComparison.Ordinal));
            var inUse = UiHost.Loaded().Select(host => host.Component.GetType()).ToList();
            return named.Count == 1
                ? named[0]
                : UiHost.Above(target.transform).FirstOrDefault()?.Component.GetType() ?? kinds.OrderByDescending(kind => inUse.Count(used => used == kind)).First();
        }
    }
}
