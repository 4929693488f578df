namespace PrintBridge.Benchmarks.Speed;

/// <summary>One label from the command line, as a whole process, beside a .NET program that does nothing and is published the same way.</summary>
internal static class StartUpSpeed
{
    private const string Profile = "zebra-zd421-203";
    private const int Rounds = 41;

    public static async IAsyncEnumerable<Comparison> CompileAsync(Workbench bench)
    {
        yield return await CompareAsync(bench, "`compile` of one pallet to ZPL", batch: 10_000, labels => Compile(bench, labels));
    }

    public static async IAsyncEnumerable<Comparison> EmulateAsync(Workbench bench)
    {
        await Peers.RunAsync(await bench.ExecutableAsync(), Compile(bench, 1));
        var pallet = await File.ReadAllBytesAsync(bench.PathOf("pallets.zpl"));
        yield return await CompareAsync(bench, "`emulate` of that ZPL", batch: 100, labels => Emulate(bench, pallet, labels, "--profile", Profile));

        // It has two fonts, Code 128 and PDF417, and its language has to be told from its bytes.
        var carrier = await File.ReadAllBytesAsync(Path.Combine(RenderingSpeed.CarrierFolder, "fedex_express.zpl"));
        yield return await CompareAsync(bench, "`emulate` of a FedEx label", batch: 100, labels =>
            Emulate(bench, carrier, labels, "--size", "4x6in"));
    }

    /// <summary>Start-up would hide any growth from one label to ten, so growth is taken from <paramref name="batch"/> labels.</summary>
    private static async Task<Comparison> CompareAsync(Workbench bench, string work, int batch, Func<int, string[]> command)
    {
        var (executable, empty, one) = (await bench.ExecutableAsync(), await EmptyProgramAsync(bench), command(1));

        // The two take turns, so that a busy moment costs both.
        var times = Enumerable.Range(0, Rounds)
            .Select(_ => (Ours: Timing.OfProcess(executable, one, runs: 1), Theirs: Timing.OfProcess(empty, [], runs: 1)))
            .ToList();
        var few = Timing.OfProcess(executable, command(batch), runs: 3);
        var many = Timing.OfProcess(executable, command(10 * batch), runs: 3);
        var (ours, theirs) = (Timing.Median(times.Select(time => time.Ours)), Timing.Median(times.Select(time => time.Theirs)));
        return new($"{work}, whole process", "an empty .NET program", "ms", ours, theirs, Aim: 0.25, many / few);
    }

    private static string[] Compile(Workbench bench, int labels) =>
    [
        "compile", Pallets.Label, "--data", labels == 1 ? "examples/pallet.json" : Pallets.WriteCsv(bench, labels),
        "--profile", Profile, "-o", bench.PathOf("pallets.zpl"),
    ];

    private static string[] Emulate(Workbench bench, byte[] label, int labels, params string[] options)
    {
        File.WriteAllBytes(bench.PathOf("job.zpl"), [.. Enumerable.Repeat(label, labels).SelectMany(bytes => bytes)]);
        return ["emulate", bench.PathOf("job.zpl"), .. options, "-o", bench.PathOf("images")];
    }

    private static async Task<string> EmptyProgramAsync(Workbench bench)
    {
        var (source, published) = (bench.PathOf("empty-source"), bench.PathOf("empty"));
        if (!Directory.Exists(published))
        {
            Directory.CreateDirectory(source);
            await File.WriteAllTextAsync(Path.Combine(source, "Program.cs"), "return 0;");
            await File.WriteAllTextAsync(Path.Combine(source, "Empty.csproj"), """
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <OutputType>Exe</OutputType>
                    <TargetFramework>net10.0</TargetFramework>
                    <PublishReadyToRun>true</PublishReadyToRun>
                    <InvariantGlobalization>true</InvariantGlobalization>
                  </PropertyGroup>
                </Project>
                """);
            await Peers.RunAsync("dotnet", "publish", source, "-c", "Release", "-o", published, "--disable-build-servers");
        }

        return Path.Combine(published, "Empty");
    }
}
