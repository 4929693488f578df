using PrintBridge.Cli.Options;
using PrintBridge.Compiler;
using PrintBridge.Data;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Profiles;
using PrintBridge.Records;
using PrintBridge.Server.Intake;

namespace PrintBridge.Cli.Commands.Cups;

/// <summary>One document of a CUPS job. The filter makes the copies, since a backend that reads from a filter makes none.</summary>
internal sealed record FilterJob(Ppd Queue, byte[] Content, int Copies, string Options)
{
    /// <summary>Writes nothing unless the whole job is good. Gives the pages to account for; printer language counts as one a copy.</summary>
    public long Print(Stream printer, DiagnosticList diagnostics)
    {
        if (Content.AsSpan().Trim(JobSniffer.Spaces).IsEmpty)
        {
            diagnostics.Error("job.empty", "The job is empty.");
            return 0;
        }

        // A printer would drop a damaged label file in silence.
        if (JobSniffer.Sniff(Content) == JobFormat.PrinterLanguage && !JobOptions.NamesJsonFile(Options))
        {
            return PassThrough(printer, diagnostics);
        }

        using var compiled = new JobBuffer();
        var labels = Compile(compiled, diagnostics);
        if (!diagnostics.HasErrors)
        {
            compiled.WriteTo(printer);
        }

        return labels;
    }

    private long PassThrough(Stream printer, DiagnosticList diagnostics)
    {
        if (Copies > 1 && Queue.Profile.Language == PrinterLanguage.Pdf)
        {
            diagnostics.Error("job.copies", $"A finished PDF file is passed on once, but {Copies} copies are asked for. Send it once for each.");
            return 0;
        }

        for (var copy = 0; copy < Copies; copy++)
        {
            printer.Write(Content);
        }

        return Copies;
    }

    private long Compile(Stream output, DiagnosticList diagnostics)
    {
        if (JobRequest.Read(JsonParser.Parse(Content, null, diagnostics), null, diagnostics) is not { } request)
        {
            return 0;
        }

        if (request.Key is not null)
        {
            diagnostics.Warning("job.key", "A CUPS queue remembers no keys, so a repeat of this job will print again.");
        }

        if (request.IsHeld || request.ExpireAfter is not null)
        {
            diagnostics.Error("job.server-only", "\"hold\" and \"expiresIn\" need the server's queue. To hold a job in CUPS, use lp -H hold.");
        }

        if (request.Origin is { IsPlain: false })
        {
            diagnostics.Error(
                "job.server-only", "Sources, files and the choice of records need the server. Give a CUPS queue its records in \"data\".");
        }

        var copies = (long)Copies * request.Copies;
        if (copies > JobCompiler.MaxCopies)
        {
            diagnostics.Error("job.copies", $"{Copies} times the job's {request.Copies} copies is more than the limit of {JobCompiler.MaxCopies}.");
            copies = 1;
        }

        var templates = new TemplateFolder(Queue.Templates);
        var template = request.Template is { } name ? templates.Load(name, diagnostics) : templates.Read(request.Label, diagnostics);
        if (template?.Open(diagnostics) is not { } label)
        {
            return 0;
        }

        var values = JobOptions.ValuesFor(label, Options, diagnostics);
        var records = request.Data is null ? [DataRecord.Empty] : JsonRecords.From(request.Data, diagnostics, label.Names);
        return JobCompiler.Compile(label, Queue.Profile, records.With(values), (int)copies, output, diagnostics);
    }
}
