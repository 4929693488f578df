namespace PrintBridge.Emulator;

/// <summary>A printer's clock. It stands or runs as the settings say, and a job can set it.</summary>
internal sealed class PrinterClock(EmulatorSettings settings)
{
    private TimeSpan _offset;

    public DateTime Now
    {
        get => Unset + _offset;
        set => _offset = value - Unset;
    }

    private DateTime Unset => settings.Time?.GetLocalNow().DateTime ?? settings.Clock;
}
