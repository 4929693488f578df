using PrintBridge.Profiles;
using PrintBridge.Tests.Support;
using static System.FormattableString;

namespace PrintBridge.Tests.Quality.Calibration;

/// <summary>A faulty printer and a 600 dpi scanner, both played by ImageMagick, so that neither shares code with the calibration.</summary>
/// <param name="Profile">The printer, whose dots are square.</param>
/// <param name="Zoom">Pixels per dot while the ink spreads.</param>
/// <param name="Spread">The pixels by which ink grows on each axis. They are even, so that it grows equally on both sides.</param>
/// <param name="Shift">Millimetres by which the printer is off its mark.</param>
/// <param name="Stretch">What it multiplies lengths by.</param>
internal sealed record Flatbed(PrinterProfile Profile, int Zoom, (int X, int Y) Spread, AxisPair Shift, AxisPair Stretch)
{
    private const double PerMillimetre = 600 / 25.4;

    public AxisPair Gain => new(Spread.X * 25.4 / FineDpi * Stretch.Across, Spread.Y * 25.4 / FineDpi * Stretch.Along);

    private double FineDpi => Profile.Resolution.Across * Zoom;

    /// <summary>Scans the top left <paramref name="width"/> × <paramref name="height"/> mm of a print on grey paper, skewed by 2°.</summary>
    public void Scan(string print, double width, double height, string lid, int turn, string scan) => Outside.Run("convert",
    [
        print, "-crop",
        Invariant($"{Math.Round(width * Profile.Resolution.Across / 25.4)}x{Math.Round(height * Profile.Resolution.Along / 25.4)}+0+0"),
        "+repage",
        "-sample", $"{Zoom * 100}%", "-morphology", "Erode", $"Rectangle:{Spread.X + 1}x1", "-morphology", "Erode", $"Rectangle:1x{Spread.Y + 1}",
        "-scale", "50%", "-filter", "point", "-interpolate", "bilinear", "-virtual-pixel", "white",
        "-set", "option:distort:viewport", Invariant($"{Math.Round(width * PerMillimetre)}x{Math.Round(height * PerMillimetre)}+0+0"),
        "-distort", "AffineProjection",
        Invariant(
            $"{1200 / FineDpi * Stretch.Across},0,0,{1200 / FineDpi * Stretch.Along},{Shift.Across * PerMillimetre},{Shift.Along * PerMillimetre}"),
        "+repage", "+level", "14%,84%",
        "-bordercolor", lid, "-border", Profile.Paper is null ? "70" : "0", "-background", lid, "-splice", Profile.Paper is null ? "0x0" : "70x70",
        "-set", "option:distort:viewport", "%wx%h+0+0", "-virtual-pixel", "edge", "-distort", "SRT", "2",
        "-blur", "0x1.3", "-seed", "1", "-attenuate", "0.4", "+noise", "Gaussian",
        "-rotate", $"{turn}", "-colorspace", "Gray", "-depth", "8", "-quality", "10", scan,
    ]).Succeeded();
}
