using System.Diagnostics;
using System.Net;
using PrintBridge.Tests.Support;
using PrintBridge.Tests.Testing;

namespace PrintBridge.Tests.Cli;

public sealed class VirtualPrinterCommandTests
{
    [Fact]
    public async Task It_obeys_flags_and_lines_and_overwrites_no_image()
    {
        using var folder = new ScratchFolder();
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        folder.Write("000007.png", "earlier");
        string[] arguments = ["virtual-printer", "--profile", "zebra-zd421-203", "--paper-out", "1", "--port", "0", "-o", folder.Path];
        using var process = Process.Start(
            new ProcessStartInfo(Tool.Executable, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        try
        {
            var address = IPEndPoint.Parse((await process.StandardOutput.ReadLineAsync(deadline.Token))!.Split(' ')[^1]);
            using var sender = new Sender(address).Send("^XA^GB9,9,9^FS^PQ2^XZ~HS");

            Assert.Equal(IPAddress.Loopback, address.Address);
            Assert.StartsWith("\u0002030,1,", await sender.ReadAsync("\r\n"));
            Assert.Equal(81, Dots.Load(folder["000008.png"]).CountInk());
            await process.StandardInput.WriteLineAsync("recovr\nslow\npause 3\n\nRecover\nquit");
            Assert.Equal(
                [folder["000008.png"], folder["000009.png"], "ok Recover", "ok quit", "Labels printed: 2", ""],
                (await process.StandardOutput.ReadToEndAsync(deadline.Token)).Split(Environment.NewLine));
            Assert.Matches(
                "(?s)Did you mean \"recover\".*slow takes a whole number.*pause takes no number",
                await process.StandardError.ReadToEndAsync(deadline.Token));
            await process.WaitForExitAsync(deadline.Token);
            Assert.Equal(0, process.ExitCode);
        }
        finally
        {
            process.Kill();
        }
    }
}
