using System.Text;
using PrintBridge.Emulator.Epl.Commands;
using static PrintBridge.Emulator.CommandSupport;
using static PrintBridge.Emulator.Epl.EplFormRole;

namespace PrintBridge.Emulator.Epl;

/// <summary>The commands of EPL2 page mode (EPL Programming Guide 14245L-003). Names are case-sensitive.</summary>
internal static class EplCommands
{
    public static IReadOnlyList<EplCommand> All { get; } =
    [
        new("N", "clear the image and the recalled form", Supported, LabelCommands.Clear),
        new("P", "print sets and copies", Supported, LabelCommands.Print) { InForm = Refused },
        new("q", "label width", Supported, LabelCommands.SetWidth) { InForm = Size },
        new("Q", "label length and gap", Supported, LabelCommands.SetLength) { InForm = Size },
        new("R", "reference point", Supported, LabelCommands.SetReference) { InForm = Setting },
        new("Z", "print direction", Supported, LabelCommands.SetDirection) { InForm = Setting },
        new("I", "code page or 7-bit national set, but not page 851", Approximated, TextCommands.SetCodePage) { InForm = Setting },

        Drawing("A", "text in fonts 1 to 7 and soft fonts", Approximated, TextCommands.Text),
        Drawing("B", "linear barcode", Approximated, BarcodeCommands.Linear),
        Drawing("b", "Aztec Code, Data Matrix, MaxiCode, PDF417 or QR Code", Approximated, MatrixCommands.Draw),
        Drawing("LO", "black rectangle", Supported, ShapeCommands.Black),
        Drawing("LW", "white rectangle", Supported, ShapeCommands.White),
        Drawing("LE", "inverting rectangle", Supported, ShapeCommands.Invert),
        Drawing("LS", "diagonal line", Approximated, ShapeCommands.Diagonal),
        Drawing("X", "box", Supported, ShapeCommands.Box),
        Drawing("GW", "direct graphic", Supported, GraphicCommands.Write) with { Frame = GraphicCommands.FrameWrite },
        Drawing("GG", "print a stored graphic", Supported, GraphicCommands.Recall),

        new("GM", "store a PCX graphic", Supported, GraphicCommands.Store, GraphicCommands.FrameStore),
        new("GK", "delete a stored graphic", Supported, GraphicCommands.Delete),
        new("ES", "store a soft font with upright characters", Approximated, TextCommands.StoreFont, EplSoftFont.Frame),
        new("EK", "delete a soft font", Supported, TextCommands.DeleteFont),

        new("FS", "store a form", Supported, FormCommands.Begin) { InForm = Refused },
        new("FE", "end a form", Supported, FormCommands.End),
        new("FR", "recall a form", Supported, FormCommands.Recall) { InForm = Refused },
        new("FK", "delete a form", Supported, FormCommands.Delete),
        new("V", "define a variable", Supported, FormCommands.Variable),
        new("C", "define a counter, or cut", Supported, FormCommands.Counter),
        new("?", "fill variables and counters", Supported, FormCommands.AskForValues) { InForm = Refused },
        new("PA", "print a form once it is filled", Supported, LabelCommands.Print) { InForm = AutoPrint },
        new("TD", "date format", Supported, ClockCommands.SetDateFormat) { InForm = Setting },
        new("TT", "time format", Supported, ClockCommands.SetTimeFormat) { InForm = Setting },
        new("TS", "set the clock", Supported, ClockCommands.Set),

        new("D", "darkness", NoEffect, MechanismCommands.Darkness),
        new("S", "speed", NoEffect, MechanismCommands.Speed),
        new("O", "hardware options", NoEffect, MechanismCommands.Options),
        new("JF", "back up to top of form", NoEffect, MechanismCommands.Switch),
        new("JB", "no backing up", NoEffect, MechanismCommands.Switch),
        new("JC", "no backing up in any case", NoEffect, MechanismCommands.Switch),
        new("xa", "measure the media", NoEffect, MechanismCommands.Switch),
        new("f", "cut position", NoEffect, MechanismCommands.Numbers),
        new("r", "double buffering", NoEffect, MechanismCommands.YesOrNo),
        new("M", "memory allocation", NoEffect, MechanismCommands.Numbers),
        new("Y", "serial port", NoEffect, MechanismCommands.Numbers),
        new("W", "Windows mode", NoEffect, MechanismCommands.YesOrNo),
        new("eR", "form of error reports", NoEffect),
        new("oM", "no calibrating feed", NoEffect),
        new(";", "comment", NoEffect),
        new("US", "error reports on", NoEffect, StatusCommands.ReportsOn),
        new("UN", "error reports off", NoEffect, StatusCommands.ReportsOff),
        new("^ee", "status query", NoEffect, StatusCommands.Query),

        new("o", "cancel customised settings", NoEffect, MechanismCommands.Switch),
        new("oB", "no barcode optimisation", Ignored),
        new("oE", "line mode fonts", Ignored),
        new("oH", "Macro PDF417 offset", Ignored),
        new("oR", "character substitution", Ignored),
        new("oW", "custom bar widths", Ignored),
        new("i", "spacing of Asian characters", Ignored),
        new("U", "print or report the configuration", Ignored),
        new("EI", "print the list of soft fonts", Ignored),
        new("FI", "print the list of forms", Ignored),
        new("GI", "print the list of graphics", Ignored),
        new("dump", "diagnostic mode", Ignored),
        new("^@", "reset", Ignored),
        new("^default", "factory settings", Ignored),
    ];

    private static readonly ILookup<char, EplCommand> ByFirstLetter = All.OrderByDescending(command => command.Name.Length)
        .ToLookup(command => command.Name[0]);

    /// <summary>The command with the longest name that <paramref name="bytes"/> start with.</summary>
    public static EplCommand? Find(ReadOnlySpan<byte> bytes)
    {
        foreach (var command in ByFirstLetter[(char)bytes[0]])
        {
            if (bytes.Length >= command.Name.Length && Ascii.Equals(bytes[..command.Name.Length], command.Name))
            {
                return command;
            }
        }

        return null;
    }

    private static EplCommand Drawing(string name, string summary, CommandSupport support, EplHandler handler) =>
        new(name, summary, support, handler) { InForm = EplFormRole.Object };
}
