using PrintBridge.Barcodes;

namespace PrintBridge.Tests.Barcodes;

public sealed class SymbologiesTests
{
    [Fact]
    public void Every_name_and_alias_finds_its_own_symbology_in_any_spelling() => Assert.All(Symbologies.All, symbology =>
        Assert.All(symbology.Info.Aliases.Prepend(symbology.Info.Name), name =>
            Assert.Same(symbology, Symbologies.Find(name.Replace('-', ' ').ToUpperInvariant()))));
}
