namespace PrintBridge.Emulator.Zpl.Text;

/// <summary>The settings for text that outlive ^XZ, starting as at power-up. Fields that are drawn late keep the ones they had.</summary>
internal sealed record TextSettings
{
    public ZplEncoding Encoding { get; init; } = ZplEncoding.PowerUp;

    /// <summary>The letters that ^CW has given to stored fonts; null before the first.</summary>
    public IReadOnlyDictionary<char, ZplObjectName>? FontFiles { get; init; }

    /// <summary>The font that ^A@ named last.</summary>
    public ZplObjectName? LastFile { get; init; }

    /// <summary>What ^FW sets for fields that have no justification of their own.</summary>
    public bool IsRightJustified { get; init; }

    public bool IsBidirectional { get; init; }

    public bool IsShaped { get; init; }
}
