using System.Globalization;
using PrintBridge.Emulator;
using PrintBridge.Output;

namespace PrintBridge.Cli.Commands.Virtual;

/// <summary>Writes labels as 000001.png and so on. It goes on from the highest number there, so a restart overwrites nothing.</summary>
internal sealed class LabelFolder(string folder)
{
    private long _number = Directory.CreateDirectory(folder).EnumerateFiles("*.png")
        .Select(file => long.TryParse(
            Path.GetFileNameWithoutExtension(file.Name), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0)
        .DefaultIfEmpty()
        .Max();

    // Copies are one label again and again.
    private (EmulatedLabel? Label, byte[] Png) _last = (null, []);

    /// <summary>Gives the file's path. The file appears whole, so a test may read it at once.</summary>
    public string Write(EmulatedLabel label)
    {
        _last = label == _last.Label ? _last : (label, label.ToPng());
        var path = Path.Combine(folder, $"{++_number:000000}.png");
        PendingFile.Write(path, _last.Png, mustSurvivePowerLoss: false);
        return path;
    }
}
