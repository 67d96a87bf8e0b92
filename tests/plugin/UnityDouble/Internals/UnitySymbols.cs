namespace UnityDouble;

/// <summary>The `#if` symbols that a version of the Editor defines.</summary>
static class UnitySymbols
{
    static readonly (int Major, int First, int Last)[] Releases = [(2019, 1, 4), (2020, 1, 3), (2021, 1, 3), (2022, 1, 3), (2023, 1, 3), (6000, 0, 9)];

    public static string[] For(string unityVersion)
    {
        var version = Version.Parse(string.Join('.', unityVersion.Split('.').Take(2)));
        var reached = Releases.SelectMany(line => Enumerable.Range(line.First, line.Last - line.First + 1).Select(minor => new Version(line.Major, minor))).Where(release => release <= version);
        return ["UNITY_EDITOR", "UNITY_INCLUDE_TESTS", .. reached.Select(release => $"UNITY_{release.Major}_{release.Minor}_OR_NEWER")];
    }
}
