using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Cli;

public sealed class BatchTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Skipping_prints_the_sound_records_and_the_rejects_can_be_mended_and_printed()
    {
        var data = _folder.Write("data.csv", "lot,count\nA,1\n007,many\n\"=SUM(A1,\"\"x\"\")\",many\nD,4\n");

        var result = Compile(data, "--rejects", _folder["rejects.csv"], "--progress");

        Assert.Equal(Compile(_folder.Write("sound.csv", "lot,count\nA,1\nD,4\n")).Text, result.Succeeded());
        Assert.Contains("record 2: warning field.value", result.Errors);
        Assert.Contains("4 records", result.Errors);
        var rejects = File.ReadAllText(_folder["rejects.csv"]);
        Assert.DoesNotContain("\"=SUM(A1,\"\"x", rejects);
        Assert.Equal(
            Compile(_folder.Write("mended.json", """[{ "lot": "007", "count": 2 }, { "lot": "=SUM(A1,\"x\")", "count": 2 }]""")).Succeeded(),
            Compile(_folder.Write("mended.csv", rejects.Replace(",\"many\"", ",2"))).Succeeded());
    }

    [Fact]
    public void Without_skipping_one_bad_record_stops_the_batch()
    {
        var result = Compile(_folder.Write("data.csv", "lot,count\nA,1\nB,many\n"));

        Assert.Equal((1, ""), (result.ExitCode, result.Text));
    }

    private ProcessResult Compile(string data, params string[] more) => Tool.Run([
        "compile",
        _folder.Write(
            "a.json", Sample.Label("""{ "type": "text", "x": 1, "y": 1, "text": "{{lot}} {{count}}" }""", "\"count\": { \"type\": \"integer\" }")),
        "--profile", "zebra-zd421-203", "--data", data, .. more]);
}
