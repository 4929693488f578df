using PrintBridge.Profiles;

namespace PrintBridge.Emulator.Pcl;

/// <summary>A page size, and how far the logical page starts from its edge in 1/300 in.</summary>
internal sealed record PclPaper(int Code, Paper Sheet, int PortraitInset, int LandscapeInset)
{
    public static IReadOnlyList<PclPaper> All { get; } =
    [
        Inch(1, Named("executive")), Inch(2, Named("letter")), Inch(3, Named("legal")), Inch(6, Named("ledger")),
        Metric(25, Named("a5")), Metric(26, Named("a4")), Metric(27, Named("a3")),
        Metric(24, new("a6", 105, 148)), Metric(45, new("jisb5", 182, 257)), Metric(46, new("jisb4", 257, 364)),
        Metric(71, new("jpost", 100, 148)), Metric(72, new("jpostd", 148, 200)), Inch(78, new("index3x5", 76.2, 127)),
        Inch(80, new("monarch", 98.425, 190.5)), Inch(81, new("com10", 104.775, 241.3)),
        Metric(90, new("dl", 110, 220)), Metric(91, new("c5", 162, 229)), Metric(100, new("b5", 176, 250)),
    ];

    /// <summary>In <see cref="Centipoints"/>.</summary>
    public (int Width, int Height) Size { get; } = Sheet.ToDots(new(Centipoints.PerInch, Centipoints.PerInch));

    public static PclPaper? Find(string? name) => All.FirstOrDefault(paper => paper.Sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Paper Named(string name) => Paper.All.First(paper => paper.Name == name);

    private static PclPaper Inch(int code, Paper sheet) => new(code, sheet, 75, 60);

    private static PclPaper Metric(int code, Paper sheet) => new(code, sheet, 71, 59);
}
