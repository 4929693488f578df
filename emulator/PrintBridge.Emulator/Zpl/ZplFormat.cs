using PrintBridge.Pages;

namespace PrintBridge.Emulator.Zpl;

/// <summary>The state that ends at ^XZ.</summary>
internal sealed class ZplFormat
{
    public const int MaxMarks = 500_000;
    public const int MaxLateFields = 10_000;
    public const int MaxGraphicBytes = 64 << 20;

    /// <summary>Where its ^XA stands in the job; null between formats.</summary>
    public long? Offset { get; init; }

    public List<Mark> Marks { get; } = [];

    /// <summary>A format without a field only changes settings.</summary>
    public bool HasFields { get; set; }

    /// <summary>The marks of ^FV fields, which ^MCN does not keep.</summary>
    public HashSet<Mark> VariableMarks { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Where the baseline of the last text ends, for a ^FT without coordinates.</summary>
    public (int X, int Y)? TextEnd { get; set; }

    public int Quantity { get; set; } = 1;

    /// <summary>How many labels of the quantity share each serial number.</summary>
    public int Replicates { get; set; } = 1;

    /// <summary>Fields whose data is only known at ^XZ.</summary>
    public List<LateField> LateFields { get; } = [];

    /// <summary>The field that gives the data for each ^FN number.</summary>
    public Dictionary<int, ZplField> NumberedData { get; } = [];

    /// <summary>After ^DF, takes the commands instead of the label.</summary>
    public ZplStoredFormat? Recording { get; set; }

    public int RecallDepth { get; set; }

    /// <summary>From ^IS, as is <see cref="IsPrinted"/>.</summary>
    public ZplObjectName? SavedAs { get; set; }

    public bool IsPrinted { get; set; } = true;

    public long GraphicBytes { get; set; }

    /// <summary>Whether a limit has been passed and reported, so that the label is not printed.</summary>
    public bool IsRefused { get; set; }
}

/// <summary>A field with the settings of its time, and its place among the marks.</summary>
internal sealed record LateField(ZplField Field, ZplSettings Settings, int Position);
