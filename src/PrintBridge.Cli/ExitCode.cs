namespace PrintBridge.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>Bad input, a failed check, or images that differ.</summary>
    public const int Finding = 1;

    public const int BadUsage = 2;
}
