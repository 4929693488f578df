using System.CommandLine;
using PrintBridge.Cli.Options;
using PrintBridge.Cli.Output;
using PrintBridge.Compiler;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Labels.Reading;
using PrintBridge.Profiles;
using PrintBridge.Server.Intake;

namespace PrintBridge.Cli.Commands;

internal sealed class PrintCommand : ReportingCommand
{
    private readonly LabelOptions _label;
    private readonly BatchOptions _batch;
    private readonly CounterOptions _counters;
    private readonly PrinterOptions _printer;
    private readonly Option<string> _profile = CommonOptions.Profile(required: false);
    private readonly Option<int> _copies = CommonOptions.Copies();

    public PrintCommand(Terminal terminal)
        : base("print", "Send a label, or a file of printer language, straight to a printer.", terminal)
    {
        _label = new(this, "A label file or a file of printer language, or - for standard input.");
        _printer = new(this, required: true);
        _batch = new(this, terminal);
        _counters = new(this);
        Add(_profile);
        Add(_copies);
    }

    protected override CommandOutcome Run(ParseResult arguments, DiagnosticList diagnostics)
    {
        var (address, configured) = _printer.Find(arguments, diagnostics);
        var profile = arguments.GetValue(_profile) is { } id ? PrinterProfiles.Load(id, "", diagnostics) : configured?.Profile;
        var path = arguments.GetRequiredValue(_label.Path);
        if (UserFiles.ReadAll(path, JobBuffer.MaxBytes, diagnostics) is not { } content)
        {
            return CommandOutcome.None;
        }

        // A batch waits in a file, so that memory stays flat however many records it has.
        var isLabel = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || JobSniffer.Sniff(content) != JobFormat.PrinterLanguage;
        using Stream job = isLabel ? File.Create(Path.GetTempFileName(), 4096, FileOptions.DeleteOnClose) : new MemoryStream(content);
        long? labels = null;
        if (!isLabel && (_label.HasData(arguments) || arguments.GetValue(_copies) > 1))
        {
            diagnostics.Error("print.not-a-label", "--data, --set, --sheet and --copies need a label, but this is printer language.", new() { Source = path });
        }
        else if (isLabel && profile is null && !diagnostics.HasErrors)
        {
            diagnostics.Error("print.no-profile", "Give the printer's model with --profile. See: printbridge profiles");
        }
        else if (isLabel && _label.OnSheet(arguments, LabelReader.Read(content, path, diagnostics), diagnostics) is { } label && profile is not null)
        {
            var records = _batch.Screen(arguments, label, profile, _label.Records(arguments, label, useSamples: false, diagnostics), diagnostics);
            labels = _counters.Compile(arguments, label, records, job, diagnostics, batch => JobCompiler.Compile(label, profile, batch, arguments.GetValue(_copies), job, diagnostics));
        }

        return address is null || diagnostics.HasErrors ? CommandOutcome.None : DirectSending.Send(job, labels, address, configured?.Timeout, diagnostics);
    }
}
