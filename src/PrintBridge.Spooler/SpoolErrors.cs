namespace PrintBridge.Spooler;

/// <summary>The codes with which the spool refuses something.</summary>
internal static class SpoolErrors
{
    public const string DiskFull = "spool.disk-full";
    public const string Unavailable = "spool.unavailable";
    public const string InUse = "spool.in-use";
    public const string Newer = "spool.version";
    public const string QueueFull = "queue.full";
    public const string NoSuchJob = "job.unknown";
    public const string NoSuchPrinter = "printer.unknown";

    /// <summary>The job's state does not allow what was asked.</summary>
    public const string WrongState = "job.state";

    public const string BadRange = "job.range";
}
