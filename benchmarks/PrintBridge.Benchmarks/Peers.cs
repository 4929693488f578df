using System.Diagnostics;

namespace PrintBridge.Benchmarks;

/// <summary>Runs the outside programs that benchmarks measure against. Benchmarks start in the repository's root.</summary>
internal static class Peers
{
    public static Task<string> NodeAsync(string script, params string[] arguments) =>
        RunAsync("node", [Path.Combine("benchmarks", "peers", script), .. arguments]);

    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} ended with {process.ExitCode}.");
    }
}
