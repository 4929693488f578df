using PrintBridge.Cli;
using PrintBridge.Profiles;

namespace PrintBridge.Tests.Cli;

public sealed class RehearsalTests
{
    // The command hides a rehearsal's failure, which would show only as a slower start.
    [Fact]
    public void The_sample_passes_every_stage_with_every_profile() =>
        Assert.All(PrinterProfiles.Ids.Append("no/such/file.json"), id => Assert.Null(Record.Exception(() => Rehearsal.Run("preview", id))));

    [Fact]
    public void Commands_without_labels_start_no_thread() => Assert.Null(Rehearsal.Start(["serve", "--check"]));
}
