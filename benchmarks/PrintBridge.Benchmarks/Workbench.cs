using PrintBridge.Tests.Support;

namespace PrintBridge.Benchmarks;

/// <summary>A folder for a benchmark's files, and the executable as users get it.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private string? _executable = Environment.GetEnvironmentVariable("PRINTBRIDGE_EXECUTABLE");

    public string PathOf(string name) => Path.Combine(_folder.Path, name);

    /// <summary>The one that PRINTBRIDGE_EXECUTABLE names, or else one published on first use.</summary>
    public async Task<string> ExecutableAsync()
    {
        if (_executable is null)
        {
            await Peers.RunAsync("dotnet", "publish", "src/PrintBridge.Cli", "-c", "Release", "-o", PathOf("published"), "--disable-build-servers");
            _executable = Path.Combine(PathOf("published"), "printbridge");
        }

        return _executable;
    }

    public void Dispose() => _folder.Dispose();
}
