namespace UnityEditor.PackageManager
{
    public enum PackageSource { Unknown, Registry, BuiltIn, Embedded, Local, Git, LocalTarball }

    public enum StatusCode { InProgress, Success, Failure }

    public class Error
    {
        internal Error() { }

        public string message { get; internal init; }
    }

    /// <summary>The manifest's packages and the embedded ones. None has dependencies, and a registry's has no files.</summary>
    public sealed class PackageInfo
    {
        PackageInfo() { }

        public string name { get; private init; }
        public string version { get; private init; }
        public PackageSource source { get; private init; }
        public bool isDirectDependency => true;

        public static PackageInfo[] GetAllRegisteredPackages() =>
        [
            .. Project.Mounts.Where(mount => mount.Key != "Assets").Select(mount => JObject.Parse(File.ReadAllText(Path.Combine(mount.Value, "package.json"))))
                .Select(json => new PackageInfo { name = (string)json[nameof(name)], version = (string)json[nameof(version)], source = PackageSource.Embedded })
                .Concat(Client.ReadManifest()["dependencies"].Children<JProperty>().Select(entry => new PackageInfo
                {
                    name = entry.Name,
                    version = (string)entry.Value,
                    source = entry.Name.StartsWith("com.unity.modules.") ? PackageSource.BuiltIn : PackageSource.Registry,
                }))
                .DistinctBy(package => package.name),
        ];
    }

    public static class Client
    {
        const string Manifest = "Packages/manifest.json";

        /// <summary>Its registry has every package whose name starts with "com.". A change brings a reload.</summary>
        public static Requests.AddAndRemoveRequest AddAndRemove(string[] packagesToAdd = null, string[] packagesToRemove = null)
        {
            var request = new Requests.AddAndRemoveRequest();
            PlayerLoop.AtEndOfFrame(() =>
            {
                if (packagesToAdd.FirstOrDefault(id => !id.StartsWith("com.")) is { } unknown)
                {
                    (request.Status, request.Error) = (StatusCode.Failure, new() { message = $"{unknown} was not found." });
                    return;
                }
                var manifest = ReadManifest();
                foreach (var parts in packagesToAdd.Select(id => id.Split('@'))) manifest["dependencies"][parts[0]] = parts.ElementAtOrDefault(1) ?? "1.0.0";
                foreach (var name in packagesToRemove) ((JObject)manifest["dependencies"]).Remove(name);
                Directory.CreateDirectory("Packages");
                File.WriteAllText(Manifest, manifest.ToString());
                (request.Status, EditorLoop.CompileIsDue) = (StatusCode.Success, true);
            });
            return request;
        }

        internal static JObject ReadManifest() => JObject.Parse(File.Exists(Manifest) ? File.ReadAllText(Manifest) : """{"dependencies": {}}""");
    }
}

namespace UnityEditor.PackageManager.Requests
{
    public abstract class Request
    {
        internal Request() { }

        public StatusCode Status { get; internal set; }
        public bool IsCompleted => Status != StatusCode.InProgress;
        public Error Error { get; internal set; }
    }

    public sealed class AddAndRemoveRequest : Request
    {
        internal AddAndRemoveRequest() { }
    }
}
