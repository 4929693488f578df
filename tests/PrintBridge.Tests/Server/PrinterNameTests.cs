using PrintBridge.Diagnostics;
using PrintBridge.Server.Configuration;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Server;

public sealed class PrinterNameTests : ConfiguredServerTestBase
{
    [Theory]
    [InlineData("caf\u00E9", "CAFE\u0301")]
    [InlineData("cafe\u0301", "caf\u00E9")]
    [InlineData("vie\u0323\u0302t", "vi\u1EC7t")]
    [InlineData("\uD55C", "\u1112\u1161\u11AB")]
    [InlineData("คลัง", "คลัง")]
    public async Task A_name_matches_however_its_accents_are_stored(string configured, string named)
    {
        await StartAsync(dock: $""" "failover": "{named}", """, printers: Printer(configured));

        Assert.Equal("202", await OutcomeAsync($"/api/v1/printers/{Uri.EscapeDataString(named)}/jobs", "^XA^XZ"));
        Assert.Equal("409 printer.exists", await OutcomeAsync(
            "/api/v1/printers", $$"""{"name": "{{named}}", "profile": "zebra-lp2844", "uri": "virtual:"}"""));
        var printing = Tool.Run("print", Folder.Write("a.zpl", "^XA^XZ"), "--printer", named, "--config", Folder["server.json"], "--json");
        Assert.Contains("A virtual printer lives in the server", printing.Text);
    }

    [Fact]
    public void Two_printers_cannot_differ_only_in_how_an_accent_is_stored()
    {
        DiagnosticList faults = [];
        ConfigurationReader.Load(Configure(printers: Printer("caf\u00E9") + Printer("cafe\u0301")), faults);
        Assert.Equal("config.name-twice", Assert.Single(faults).Code);
    }

    [Fact]
    public async Task The_log_tells_of_jobs_that_a_change_of_letter_case_has_left_without_a_printer()
    {
        await StartAsync(printers: Printer("Spare"));
        await RequestAsync("/api/v1/printers/Spare/pause", "");
        await RequestAsync("/api/v1/printers/Spare/jobs", "^XA^XZ");

        Configure(printers: Printer("spare"));
        await Server.ReloadAsync();

        await WaitForLogAsync("Spare is not configured, but has 1 jobs");
    }

    private static string Printer(string name) => $$""" "{{name}}": {"profile": "zebra-zd421-203", "uri": "virtual:"}, """;
}
