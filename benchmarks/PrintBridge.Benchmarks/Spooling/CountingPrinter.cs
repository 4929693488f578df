using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PrintBridge.Benchmarks.Spooling;

/// <summary>A printer that takes no time, so that only the spooler is measured. It refuses connections until it is switched on.</summary>
internal sealed class CountingPrinter : IDisposable
{
    private readonly Socket _listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public CountingPrinter() => _listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public IPEndPoint EndPoint => (IPEndPoint)_listener.LocalEndPoint!;

    public void SwitchOn() => _listener.Listen();

    /// <summary>Takes a connection for each job, and gives the jobs a second from the end of the first to the end of the last.</summary>
    public double Take(int jobs, int bytesEach)
    {
        var (buffer, clock) = (new byte[1 << 16], new Stopwatch());
        for (var job = 0; job < jobs; job++)
        {
            using var link = _listener.Poll(TimeSpan.FromMinutes(1), SelectMode.SelectRead)
                ? _listener.Accept()
                : throw new TimeoutException($"Only {job} jobs came.");
            link.ReceiveTimeout = 60_000;
            var bytes = 0;
            for (int count; (count = link.Receive(buffer)) > 0;)
            {
                bytes += count;
            }

            if (bytes != bytesEach)
            {
                throw new InvalidOperationException($"Job {job} has {bytes} bytes instead of {bytesEach}.");
            }

            clock.Start();
        }

        return (jobs - 1) / clock.Elapsed.TotalSeconds;
    }

    public void Dispose() => _listener.Dispose();
}
