using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.WebConsole;

/// <summary>Runs the Playwright scripts in tests/console against the built executable.</summary>
public class BrowserTests
{
    private static readonly string Folder = Path.Combine(Outside.Repository, "tests", "console");

    public static TheoryData<string> Scripts => [.. Directory.GetFiles(Folder, "*.test.js").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Scripts))]
    public void The_console_works_in_Chromium(string script)
    {
        Outside.Program("chromium");
        Outside.Shared("tools/read-barcodes");
        Outside.Need(
            Directory.Exists(Path.Combine(Outside.Repository, "node_modules", "playwright-core")), "the npm package playwright-core (run npm ci)");

        var report =
            Outside.Run("env", [$"PRINTBRIDGE={Tool.Executable}", Outside.Program("node"), "--test-reporter=tap", Path.Combine(Folder, script)])
                .Succeeded();

        Assert.Matches("# pass [1-9]", report);
    }
}
