using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Output;
using PrintBridge.Profiles;
using PrintBridge.Server.Configuration;

namespace PrintBridge.Server.FleetAdmin;

/// <summary>
/// The printers that were added and calibrated through the API. They are kept in the state folder and laid over the
/// configuration, so the server never rewrites a file with somebody's comments and secrets.
/// </summary>
internal sealed class FleetChanges(string stateFolder)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly string _path = Path.Combine(stateFolder, "fleet.json");

    /// <summary>As in a configuration file.</summary>
    public JsonObject Printers { get; private init; } = ByName([]);

    /// <summary>For each printer, a profile file that extends the profile which it had when it was measured.</summary>
    public JsonObject Calibrations { get; private init; } = ByName([]);

    public static FleetChanges Load(string stateFolder, DiagnosticList diagnostics)
    {
        FleetChanges none = new(stateFolder);
        if (!File.Exists(none._path)
            || UserFiles.ReadAll(none._path, ConfigurationReader.MaxFileBytes, diagnostics) is not { } bytes
            || ObjectReader.Of(JsonParser.Parse(bytes, none._path, diagnostics), "the added printers", diagnostics) is not { } root)
        {
            return none;
        }

        FleetChanges changes = new(stateFolder) { Printers = Read("printers"), Calibrations = Read("calibrations") };
        root.RefuseOtherKeys();
        return changes;

        JsonObject Read(string key) => ByName(root.Members(key).Select(member => KeyValuePair.Create(member.Name, NodeOf(member.Value))));
    }

    public static JsonNode? NodeOf(JsonItem item)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            item.WriteTo(writer);
        }

        return JsonNode.Parse(bytes.ToArray());
    }

    public FleetChanges Copy() => new(stateFolder) { Printers = ByName(Printers), Calibrations = ByName(Calibrations) };

    /// <summary>What the server runs with; null after an error.</summary>
    public ServerConfiguration? Over(ServerConfiguration written, DiagnosticList diagnostics)
    {
        var errorsBefore = diagnostics.ErrorCount;
        var names = written.Destinations.Select(destination => destination.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, _) in Printers.Where(printer => names.Contains(printer.Key)))
        {
            diagnostics.Warning("fleet.overridden", $"The configuration names {Wording.Quote(name)}, so the printer that was added under that name is not used.");
        }

        JsonObject file = new() { ["http"] = 0, ["printers"] = ByName(Printers.Where(printer => !names.Contains(printer.Key))) };
        DiagnosticList found = [];
        var added = file["printers"]!.AsObject().Count == 0 ? [] : ConfigurationReader.Read(Encoding.UTF8.GetBytes(file.ToJsonString()), _path, found)?.Printers ?? [];
        List<PrinterConfiguration> printers = [.. written.Printers.Concat(added).Select(printer => Calibrated(printer, found))];

        // Lines and columns would be those of the text made above, which nobody can open.
        diagnostics.AddRange(found.Select(finding => finding with { Place = new() { Source = _path } }));
        return diagnostics.ErrorCount == errorsBefore ? written with { Printers = printers } : null;
    }

    /// <summary>Writes first, so that a full disk changes nothing, but replaces the file only if <paramref name="apply"/> gives true.</summary>
    public async Task SaveIfAsync(Func<Task<bool>> apply)
    {
        JsonObject file = new() { ["printers"] = Printers.DeepClone(), ["calibrations"] = Calibrations.DeepClone() };
        try
        {
            using var pending = new PendingFile(_path);
            await JsonSerializer.SerializeAsync(pending.Stream, file, Indented);
            pending.Stream.Flush(flushToDisk: true);
            if (await apply())
            {
                pending.Commit();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PrintBridgeException(Intake.JobIntake.ServerFault, $"The change cannot be saved in the state folder: {error.Message}");
        }
    }

    private static JsonObject ByName(IEnumerable<KeyValuePair<string, JsonNode?>> members)
    {
        JsonObject copy = new(new JsonNodeOptions { PropertyNameCaseInsensitive = true });
        foreach (var (name, value) in members)
        {
            copy[name] = value?.DeepClone();
        }

        return copy;
    }

    private PrinterConfiguration Calibrated(PrinterConfiguration printer, DiagnosticList diagnostics)
    {
        if (Calibrations[printer.Name] is not { } calibration || JsonParser.Parse(calibration.ToJsonString(), null, diagnostics) is not { } file)
        {
            return printer;
        }

        if (file.Find("extends")?.Text != printer.Profile.Id)
        {
            diagnostics.Warning("fleet.calibration", $"{Wording.Quote(printer.Name)} was calibrated with another profile than {printer.Profile.Id}, so that calibration is not used.");
            return printer;
        }

        return ProfileReader.Read(file, printer.Profile.Id, (_, _) => printer.Profile, diagnostics) is { } profile
            ? printer with { Setup = printer.Setup with { Profile = profile } }
            : printer;
    }
}
