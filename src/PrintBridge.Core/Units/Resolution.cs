using System.Globalization;

namespace PrintBridge.Units;

/// <summary>A printer's addressable grid in dots per inch. The two axes may differ.</summary>
public readonly record struct Resolution
{
    internal Resolution(double across, double along) => (Across, Along) = (across, along);

    /// <summary>Dots per inch across the head: the x axis.</summary>
    public double Across { get; internal init; }

    /// <summary>Dots per inch along the feed: the y axis.</summary>
    public double Along { get; internal init; }

    internal void Deconstruct(out double across, out double along) => (across, along) = (Across, Along);

    /// <summary>The grid of an element that is turned by <paramref name="rotation"/>, in that element's own axes.</summary>
    internal Resolution Turned(Rotation rotation) => rotation.IsSideways() ? new(Along, Across) : this;

    /// <summary>For example "203.2 dpi" or "240 × 216 dpi".</summary>
    public override string ToString() => Across == Along
        ? string.Create(CultureInfo.InvariantCulture, $"{Across:0.#} dpi")
        : string.Create(CultureInfo.InvariantCulture, $"{Across:0.#} × {Along:0.#} dpi");
}
