using System.Threading.Channels;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using PrintBridge.Server.Security;
using PrintBridge.Spooler;
using PrintBridge.Spooler.Jobs;
using PrintBridge.Spooler.Printers;

namespace PrintBridge.Server.Http;

/// <summary>Server-sent events. A reader that falls behind is cut off, so it neither slows the spool nor misses something unawares.</summary>
internal sealed class EventRoute(PrintSpool spool, CancellationToken stopping)
{
    public const int MostUnread = 8192;

    /// <summary>Keeps proxies from closing a quiet stream, and finds readers that have vanished.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    public void Map(IEndpointRouteBuilder routes) =>
        new ApiOperation(
            "watchEvents", "GET", "/events", ApiRole.Print, "A `job` or `printer` event for each change, with the new value as its data.",
            "text/event-stream")
        {
            Query = [("printer", "Only this printer or pool.")],
        }.Map(routes, StreamAsync);

    private async Task StreamAsync(HttpContext context)
    {
        var only = context.Query("printer") is { } name ? spool.Fleet.NameOf(name) : null;
        var printers = only is null ? null : spool.Fleet.Candidates(only).Select(printer => printer.Name).ToHashSet();
        var unread = Channel.CreateBounded<object>(MostUnread);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        var cutOff = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        spool.JobChanged += OnJob;
        spool.PrinterChanged += OnPrinter;
        try
        {
            var writing = WriteAsync(context, unread.Reader, end.Token);
            if (await Task.WhenAny(writing, cutOff.Task) != writing)
            {
                await end.CancelAsync();
                context.Abort();
            }

            await writing;
        }
        catch (OperationCanceledException)
        {
            // The reader has gone or was cut off, or the server is stopping.
        }
        finally
        {
            spool.JobChanged -= OnJob;
            spool.PrinterChanged -= OnPrinter;
        }

        void OnJob(Job job) => Offer(job, only is null || only == job.Printer || only == job.Destination);

        void OnPrinter(PrinterState old, PrinterState state) => Offer(state, printers?.Contains(state.Name) ?? true);

        void Offer(object change, bool isWanted)
        {
            if (isWanted && !unread.Writer.TryWrite(change))
            {
                cutOff.TrySetResult();
            }
        }
    }

    private async Task WriteAsync(HttpContext context, ChannelReader<object> unread, CancellationToken end)
    {
        context.Begin("text/event-stream");
        await context.Response.WriteAsync(": connected\n\n", end);
        for (var arrival = unread.ReadAsync(end).AsTask(); ;)
        {
            await ((Task)arrival.WaitAsync(Heartbeat, end)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var text = ":\n\n";
            if (arrival.IsCompleted)
            {
                var change = await arrival;
                text = change is Job job
                    ? $"event: job\ndata: {Answers.Of(job, spool).ToLine()}\n"
                    : $"event: printer\ndata: {Answers.Of((PrinterState)change, spool.Fleet).ToLine()}\n";
                arrival = unread.ReadAsync(end).AsTask();
            }

            end.ThrowIfCancellationRequested();
            await context.Response.WriteAsync(text, end);
        }
    }
}
