using System.CommandLine;
using PrintBridge.Diagnostics;

namespace PrintBridge.Cli.Commands.Cups;

internal sealed class CupsUninstallCommand(Terminal terminal)
    : CupsQueueCommand("uninstall", "Remove a queue with its waiting jobs, and with the last queue the filter.", terminal)
{
    protected override List<CupsStep> Plan(ParseResult arguments, CupsSystem cups, string queue, DiagnosticList diagnostics)
    {
        var queues = cups.OurQueues();
        if (!queues.Contains(queue, StringComparer.OrdinalIgnoreCase))
        {
            diagnostics.Error(
                "cups.queue", $"PrintBridge has no queue {Wording.Quote(queue)} in {cups.ServerRoot}. {Wording.Suggest(queue, queues)}");
        }

        string[] unused = queues.Count == 1 ? [cups.FilterPath, cups.TypesPath, cups.ConversionsPath] : [];
        return [cups.Lpadmin("-x", queue), .. unused.Select(path => new CupsStep($"Remove {path}", () => File.Delete(path)))];
    }
}
