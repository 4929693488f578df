namespace PrintBridge.Spooler.Transports;

internal static class Polling
{
    /// <summary>The next pause of a poll that begins eagerly and slows down.</summary>
    public static TimeSpan DoubledUpTo(this TimeSpan pause, TimeSpan longest) => pause < longest / 2 ? pause * 2 : longest;
}
