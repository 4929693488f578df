using PrintBridge.Cli;

namespace PrintBridge.Tests.Support;

/// <summary>Runs the printbridge command inside the test process.</summary>
internal static class Tool
{
    /// <summary>The built executable, for tests that need a process of its own.</summary>
    public static string Executable => Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "printbridge.exe" : "printbridge");

    public static ProcessResult Run(params string[] arguments)
    {
        using MemoryStream output = new(), errors = new();
        var exitCode = CommandLine.Run(arguments, new Terminal(output, errors));
        return new(exitCode, output.ToArray(), System.Text.Encoding.UTF8.GetString(errors.ToArray()));
    }
}
