using System.Net.Sockets;
using PrintBridge.Testing;

namespace PrintBridge.Tests.Resilience.Harness;

/// <summary>One virtual printer, its faults, and the application that sends it numbered jobs.</summary>
internal sealed class Lane(int index)
{
    private static readonly TimeSpan SendersPatience = TimeSpan.FromSeconds(3);

    private readonly List<string> _ids = [];
    private readonly List<(int Received, int Interruptions)> _rounds = [];

    public string Name { get; } = $"printer-{index}";

    public VirtualPrinter Printer { get; } = NumberedLabel.StartPrinter();

    public bool HasStatus => index % 2 == 1;

    public int Acknowledged => _ids.Count;

    /// <summary>Sends each job until it is acknowledged, under one key, changing between the nodes and between HTTP and the raw port.</summary>
    public async Task SendUpToAsync(int count, IReadOnlyList<ServerProcess> nodes, CancellationToken stop)
    {
        for (var attempt = index; _ids.Count < count; attempt++)
        {
            if (await TrySendAsync(nodes[attempt / 2 % nodes.Count], overHttp: attempt % 2 == 0, stop) is { } id)
            {
                _ids.Add(id);
            }
            else
            {
                await Task.Delay(50, stop);
            }
        }
    }

    /// <summary>Begins a round in which the server is interrupted once, and the printer may be too.</summary>
    public void BeginRound(Random random)
    {
        // No printer both stalls and drops links. One that throws away what it has long acknowledged loses labels that no sender can know of.
        Action? fault = ((_rounds.Count + (index / 4)) % 3, index / 2 % 2) switch
        {
            (0, 0) => () => Printer.DropLink(afterBytes: random.Next(600)),
            (0, _) => Printer.StopReading,
            (1, _) => () => Printer.RunOutOfPaper(afterLabels: random.Next(4)),
            _ => null,
        };
        _rounds.Add((NumberedLabel.ReceivedBy(Printer).Count, fault is null ? 1 : 2));
        fault?.Invoke();
    }

    /// <summary>Waits until the printer has no unfinished job.</summary>
    public Task DrainAsync(ServerProcess server) => server.FinalStateOfAsync(_ids[^1]);

    public async Task<PrinterHistory> HistoryAsync(ServerProcess server)
    {
        List<string> states = [];
        foreach (var id in _ids)
        {
            states.Add(await server.FinalStateOfAsync(id));
        }

        var received = NumberedLabel.ReceivedBy(Printer);
        var ends = _rounds.Skip(1).Select(round => round.Received).Append(received.Count);
        return new(Name, states, received, [.. _rounds.Zip(ends).SelectMany(
            round => Enumerable.Repeat((round.First.Received, round.Second), round.First.Interruptions))]);
    }

    private async Task<string?> TrySendAsync(ServerProcess server, bool overHttp, CancellationToken stop)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(SendersPatience);
        var (job, key) = (NumberedLabel.Json(_ids.Count), $"job-{_ids.Count}");
        try
        {
            var answer = !server.IsRunning ? null
                : overHttp ? (await server.PostAsync(Name, job, key, deadline.Token)).Answer
                : await server.SendRawAsync(Name, job, deadline.Token);
            return answer is null || (string?)answer["errors"]?[0]?["code"] == "spool.unavailable" ? null
                : (string?)answer["id"] ?? throw new InvalidOperationException($"{Name} refused {key}: {answer}");
        }
        catch (Exception error) when (error is IOException or SocketException or HttpRequestException or OperationCanceledException)
        {
            return null;
        }
    }
}
