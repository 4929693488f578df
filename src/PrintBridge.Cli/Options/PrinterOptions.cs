using System.CommandLine;
using PrintBridge.Cli.Commands;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Profiles;
using PrintBridge.Server.Configuration;
using PrintBridge.Spooler.Jobs;
using PrintBridge.Spooler.Printers;
using PrintBridge.Spooler.Transports;

namespace PrintBridge.Cli.Options;

/// <summary>The arguments that name a printer, and the sending of a job to it without the server.</summary>
internal sealed class PrinterOptions
{
    private readonly Option<string> _printer = new("--printer") { Description = "tcp://HOST[:PORT], another printer URI, or a name in --config.", HelpName = "NAME|URI" };
    private readonly Option<string> _config;

    public PrinterOptions(Command command, bool required)
    {
        _printer.Required = required;
        command.Add(_printer);
        _config = CommonOptions.Config(command);
    }

    public Option<string> Printer => _printer;

    public static CommandOutcome Send(Stream job, long? labels, PrinterAddress address, TimeSpan? timeout, DiagnosticList diagnostics)
    {
        var bytes = job.Length;
        if (bytes > int.MaxValue)
        {
            diagnostics.Error("print.too-large", $"The job has {bytes} bytes; the limit is {int.MaxValue}. Split the batch. Nothing was sent.");
            return CommandOutcome.None;
        }

        var delivery = SendAsync(job, labels, address, timeout ?? TcpTransport.DefaultTimeout).GetAwaiter().GetResult();
        if (delivery.State == JobState.Queued)
        {
            diagnostics.Error("printer.unreachable", $"{delivery.Detail} Nothing was sent.");
        }
        else if (delivery.State == JobState.Failed)
        {
            diagnostics.Error("printer.refused", delivery.Detail!);
        }
        else if (delivery.State is not (JobState.Sent or JobState.Printed))
        {
            diagnostics.Error("printer.unknown-outcome", delivery.Detail!);
        }

        var what = labels switch { null => $"{bytes} bytes", 1 => "1 label", _ => $"{labels} labels" };
        var state = ObjectReader.NameOf(delivery.State == JobState.Queued ? JobState.Failed : delivery.State);
        return new(
            diagnostics.HasErrors ? "" : $"Sent {what} to {address}.{Environment.NewLine}",
            () => new() { ["printer"] = address.ToString(), ["state"] = state, ["labels"] = labels, ["bytes"] = bytes });
    }

    public (PrinterAddress? Address, PrinterConfiguration? Configured) Find(ParseResult arguments, DiagnosticList diagnostics)
    {
        var name = arguments.GetRequiredValue(_printer);
        PrinterConfiguration? configured = null;
        if (!name.Contains(':') && arguments.GetValue(_config) is null)
        {
            diagnostics.Error("printer.unknown", $"Give --config to look up the printer {Wording.Quote(name)}, or write its address as tcp://HOST.");
        }
        else if (!name.Contains(':') && ConfigurationReader.Load(arguments.GetValue(_config)!, diagnostics, readsSecrets: false) is { Printers: var printers })
        {
            configured = printers.FirstOrDefault(printer => PrinterNames.Comparer.Equals(printer.Name, name));
            if (configured is null)
            {
                diagnostics.Error("printer.unknown", $"There is no printer {Wording.Quote(name)}. {Wording.Suggest(name, printers.Select(printer => printer.Name))}");
            }
        }

        var address = name.Contains(':') ? PrinterAddress.Parse(name, diagnostics) : configured?.Address;
        if (address is VirtualAddress)
        {
            diagnostics.Error("printer.uri", "A virtual printer lives in the server. Print to its raw port as tcp://HOST:PORT, or use preview.");
        }

        return (address is VirtualAddress ? null : address, configured);
    }

    private static async Task<Delivery> SendAsync(Stream job, long? labels, PrinterAddress address, TimeSpan timeout)
    {
        using var mapped = job is FileStream { Length: > 0 } file ? new MappedFile(file) : null;
        var bytes = mapped?.Memory ?? (job as MemoryStream)?.ToArray().AsMemory() ?? default;

        // A file of printer language comes without a profile. All that a real printer's transport asks of one is whether it is PDF.
        var profile = PrinterProfiles.Load(bytes.Span.StartsWith("%PDF"u8) ? "generic-pdf" : "generic-zpl-203", "", [])!;
        await using var transport = address.CreateTransport(new(profile, timeout, ImageFolder: ""));
        return await transport.SendAsync(new(Guid.CreateVersion7().ToString("N"), 1, labels, bytes), default);
    }
}
