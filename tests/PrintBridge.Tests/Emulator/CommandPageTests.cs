using System.Text;
using PrintBridge.Emulator;
using PrintBridge.Emulator.Epl;
using PrintBridge.Emulator.EscP;
using PrintBridge.Emulator.Pcl;
using PrintBridge.Emulator.Zpl;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Emulator;

public class CommandPageTests
{
    private static readonly Dictionary<CommandSupport, string> Words = new()
    {
        [CommandSupport.Supported] = "supported",
        [CommandSupport.Approximated] = "approximated",
        [CommandSupport.NoEffect] = "no effect",
        [CommandSupport.Ignored] = "ignored",
    };

    [Fact]
    public void The_page_of_commands_follows_the_handler_tables()
    {
        var page = new StringBuilder("""
            # Emulated commands

            This page is generated from the emulators' handler tables. A command that is not listed is reported as unknown.

            | Support | Meaning |
            |---|---|
            | supported | Carried out to the dot |
            | approximated | Carried out, but not to the dot: resident fonts, for one, are imitated with free ones |
            | no effect | Accepted silently, because it has no bearing on the image |
            | ignored | It would change the image but is not carried out. Each use is reported, and fails `--strict` |

            """.ReplaceLineEndings("\n"));
        Section(page, "ZPL", ZplCommands.All.Select(row => (row.Name, row.Support, row.Summary)));
        Section(page, "EPL2", EplCommands.All.Select(row => (row.Name, row.Support, row.Summary)));
        Section(page, "ESC/P and ESC/P2", EscPCommands.All.Select(row => (row.Name, row.Support, row.Summary)));
        Section(page, "PCL5", PclCommands.All.Select(row => (row.Name, row.Support, row.Summary)));
        Section(page, "PJL", PjlCommands.All.Select(row => (row.Name, row.Support, row.Summary)));

        Generated.AssertCurrent("docs/emulator-commands.md", page.ToString());
    }

    private static void Section(StringBuilder page, string title, IEnumerable<(string Name, CommandSupport Support, string Summary)> rows)
    {
        page.Append($"\n## {title}\n\n| Commands | Support | What they do |\n|---|---|---|\n");
        var byName = rows.OrderBy(row => row.Name, StringComparer.Ordinal);
        foreach (var alike in byName.GroupBy(row => (row.Support, row.Summary)).OrderBy(group => group.Key.Support))
        {
            var names = string.Join(" ", alike.Select(row => row.Name.Contains('`') ? $"`` {row.Name} ``" : $"`{row.Name}`"));
            var summary = alike.Key.Summary is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";
            page.Append($"| {names.Replace("|", "\\|")} | {Words[alike.Key.Support]} | {summary.Replace("|", "\\|")} |\n");
        }
    }
}
