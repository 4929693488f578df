using PrintBridge.Spooler.Transports;
using PrintBridge.Spooler.Transports.Links;

namespace PrintBridge.Spooler.Status;

/// <summary>Questions to a printer, each with a limit on the wait for its answer.</summary>
internal sealed class Conversation(Link link, TimeSpan patience, CancellationToken stop)
{
    public Replies Replies => link.Replies;

    public async Task<T?> AskAsync<T>(string query, Func<Replies, T?> read)
        where T : class
    {
        Replies.Clear();
        await link.WriteAsync(query, stop);
        return await Replies.WaitForAsync(read, patience, stop);
    }

    public async Task<PrinterStatus?> AskStatusAsync(IStatusDialect dialect, bool insists = true) =>
        await AskAsync(dialect.NextQuery(), dialect.Read)
            ?? (insists && dialect.SecondQuery is { } query ? await AskAsync(query, dialect.Read) : null);
}
