using System.Buffers;
using PrintBridge.Fonts.Resident.Epl;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Units;

namespace PrintBridge.Drivers.Epl;

/// <summary>The commands that set the printer up for a job and for a size of label.</summary>
internal static class EplSetup
{
    private const int MaxGap = 240;
    private const int FastestSpeed = 6;

    public static void WriteJobStart(PrinterProfile profile, IBufferWriter<byte> output)
    {
        // The first line feed ends whatever half line an earlier job left. R cancels q, so it comes before it.
        output.Command($"\nI8,{EplCodePage.Of(profile).Name},001\nZT\nR0,0\n");
        if (profile.Darkness is { } darkness)
        {
            output.Command($"D{darkness}\n");
        }

        if (profile.Speed is { } speed)
        {
            // S takes a step, not a speed: half inches per second below 3, as on the 2844, and whole ones from there.
            output.Command($"S{Math.Min(FastestSpeed, Length.Round(speed < 3 ? (speed * 2) - 2 : speed))}\n");
        }

        if (profile.PrintMethod is not null || profile.Finishing is not null)
        {
            // One O sets all hardware options, and switches off those that it does not name.
            string?[] options =
            [
                profile.PrintMethod == PrintMethod.Direct ? "D" : null,
                profile.Finishing switch { Finishing.Cut => "C", Finishing.Peel => "P", _ => null },
            ];
            output.Command($"O{string.Join(',', options.OfType<string>())}\n");
        }

        if (profile.Finishing is { } finishing)
        {
            output.Command($"{(finishing == Finishing.Rewind ? "JB" : "JF")}\n");
        }
    }

    /// <summary>The parameters of q and Q for a page that is sent as <paramref name="plan"/>.</summary>
    public static (int Width, int Length, int Gap) FormOf(Page page, List<Mark> plan, PrinterProfile profile)
    {
        var width = (page.Width + 7) / 8 * 8;
        if (profile.MediaSensing == MediaSensing.Continuous)
        {
            // With a gap of 0, Q's first number is the feed after the lowest object.
            var lowest = plan.Select(mark => (mark is TextMark text ? text.LineBox : mark.Bounds).Bottom).DefaultIfEmpty().Max();
            return (width, page.Height - lowest, 0);
        }

        var gap = page.Pitch is { } pitch ? Length.Round(pitch - page.Height) : Length.Dots(profile.Gap, profile.Resolution.Along);
        return (width, page.Height, Math.Clamp(gap, profile.Resolution.Along < 250 ? 16 : 18, MaxGap));
    }

    public static void WriteForm((int Width, int Length, int Gap) form, PrinterProfile profile, IBufferWriter<byte> output)
    {
        if (profile.MediaSensing == MediaSensing.Mark)
        {
            output.Command($"q{form.Width}\nQ{form.Length},B{form.Gap}+0\n");
        }
        else
        {
            output.Command($"q{form.Width}\nQ{form.Length},{form.Gap}\n");
        }
    }
}
