using System.CommandLine;
using PrintBridge.Diagnostics;
using PrintBridge.Server.Configuration;
using PrintBridge.Spooler.Printers;
using PrintBridge.Spooler.Transports;

namespace PrintBridge.Cli.Options;

/// <summary>The arguments that name a printer.</summary>
internal sealed class PrinterOptions
{
    private readonly Option<string> _printer =
        new("--printer") { Description = "tcp://HOST[:PORT], another printer URI, or a name in --config.", HelpName = "NAME|URI" };
    private readonly Option<string> _config;

    public PrinterOptions(Command command, bool required)
    {
        _printer.Required = required;
        command.Add(_printer);
        _config = CommonOptions.Config(command);
    }

    public Option<string> Printer => _printer;

    public (PrinterAddress? Address, PrinterConfiguration? Configured) Find(ParseResult arguments, DiagnosticList diagnostics)
    {
        var name = arguments.GetRequiredValue(_printer);
        PrinterConfiguration? configured = null;
        if (!name.Contains(':') && arguments.GetValue(_config) is null)
        {
            diagnostics.Error("printer.unknown", $"Give --config to look up the printer {Wording.Quote(name)}, or write its address as tcp://HOST.");
        }
        else if (!name.Contains(':')
            && ConfigurationReader.Load(arguments.GetValue(_config)!, diagnostics, readsSecrets: false) is { Printers: var printers })
        {
            configured = printers.FirstOrDefault(printer => PrinterNames.Comparer.Equals(printer.Name, name));
            if (configured is null)
            {
                diagnostics.Error(
                    "printer.unknown",
                    $"There is no printer {Wording.Quote(name)}. {Wording.Suggest(name, printers.Select(printer => printer.Name))}");
            }
        }

        var address = name.Contains(':') ? PrinterAddress.Parse(name, diagnostics) : configured?.Address;
        if (address is VirtualAddress)
        {
            diagnostics.Error("printer.uri", "A virtual printer lives in the server. Print to its raw port as tcp://HOST:PORT, or use preview.");
        }

        return (address is VirtualAddress ? null : address, configured);
    }
}
