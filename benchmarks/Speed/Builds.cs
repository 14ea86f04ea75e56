namespace FamilyEstimates.Benchmarks;

/// <summary>The builds of famest that are timed, each made when it is first wanted. Each property is its executable.</summary>
internal sealed class Builds(string folder)
{
    private const string ReleasedCommit = "8e72bd3";

    public string Published => field ??= Publish("src/Cli", "famest");

    /// <summary>Version 1.0, from the repository's history. It never changes, so one that is there is kept.</summary>
    public string Released =>
        field ??= File.Exists(Executable("released")) ? Executable("released") : PublishReleased();

    /// <summary>The .NET tool, installed from its package.</summary>
    public string Installed => field ??= Install();

    private string Executable(string build) => Path.Combine(folder, build, "famest");

    private string Emptied(string name)
    {
        var path = Path.Combine(folder, name);
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        return Directory.CreateDirectory(path).FullName;
    }

    private string Publish(string project, string build)
    {
        Measured.Of("dotnet", "publish", project, "-c", "Release", "-o", Emptied(build), "--disable-build-servers");
        return Executable(build);
    }

    private string PublishReleased()
    {
        var source = Emptied("released-source");
        var archive = Path.Combine(source, "source.tar");
        Measured.Of("git", "archive", "--output", archive, ReleasedCommit);
        System.Formats.Tar.TarFile.ExtractToDirectory(archive, source, overwriteFiles: true);
        return Publish(Path.Combine(source, "src", "Cli"), "released");
    }

    private string Install()
    {
        var packages = Emptied("packages");
        Measured.Of("dotnet", "pack", "src/Cli", "-o", packages, "--disable-build-servers");
        Measured.Of("dotnet", "tool", "install", "famest", "--tool-path", Emptied("installed"), "--source", packages);
        return Executable("installed");
    }
}
