using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting.WindowsServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Logging.EventLog;
using Microsoft.Win32.SafeHandles;

namespace PrintBridge.Server.Operation;

/// <summary>Sends the log to standard error, or a Windows service's warnings to the event log.</summary>
internal static class ServerLogging
{
    private const int MostLinesWaiting = 50_000;

    public static ILoggerFactory Create(LogFormat format, LogLevel least) => LoggerFactory.Create(logging =>
    {
        // The host logs a port that is taken with a stack trace; the command reports it in a line.
        logging.SetMinimumLevel(least).AddFilter("Microsoft", LogLevel.Warning).AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        if (OperatingSystem.IsWindows() && WindowsServiceHelpers.IsWindowsService())
        {
            // The event log is written on the caller's thread, and is too slow for a line per job.
            logging.SetMinimumLevel(LogLevel.Warning).AddEventLog(new EventLogSettings { SourceName = ServiceHosting.Name });
            return;
        }

        // A log that nobody reads must not stop the printing. The logger says how many lines it dropped.
        DetachStandardError();
        var formatter = new LogFormatter(format);
        logging.Services.AddSingleton<ConsoleFormatter>(formatter);
        logging.AddConsole(console => (console.FormatterName, console.LogToStandardErrorThreshold, console.QueueFullMode, console.MaxQueueLength) =
            (formatter.Name, LogLevel.Trace, ConsoleLoggerQueueFullMode.DropWrite, MostLinesWaiting));
    });

    /// <summary>
    /// On Unix the console's streams share one lock, so a full pipe on standard error would block standard output, and with it the exit.
    /// </summary>
    private static void DetachStandardError()
    {
        if (!OperatingSystem.IsWindows() && Console.IsErrorRedirected
            && new FileStream(new SafeFileHandle(2, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe)
        {
            Console.SetError(new StreamWriter(pipe) { AutoFlush = true });
        }
    }
}
