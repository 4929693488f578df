using PrintBridge.Symbols;
using static PrintBridge.Tests.Barcodes.Encoders;

namespace PrintBridge.Tests.Barcodes.Linear;

public sealed class LinearSymbologyTests
{
    [Theory]
    [InlineData("msi", "3472", "mod10-mod10", "347286")]
    [InlineData("msi", "39476", "mod11", "394769")]
    [InlineData("code-11", "1367341", "c-k", "136734127")]
    [InlineData("postnet", "23456", "", "234560")]
    [InlineData("postnet", "23456-0", "", "234560")]
    [InlineData("issn", "0264-3596", "", "9770264359008")]
    [InlineData("isbn", "0-8044-2957-x+90000", "", "978080442957390000")]
    [InlineData("upc-e", "042100005264", "", "04252614")]
    [InlineData("codabar", "t12*", "", "A12C")]
    [InlineData("codabar", "12", "", "A12A")]
    public void Data_is_completed_as_in_the_manuals(string symbology, string data, string check, string encoded) =>
        Assert.Equal(encoded, Encode(symbology, data, ("check", check)).Data);

    [Theory]
    [InlineData("isbn", "0-8044-2957-X", "ISBN 978-0-8044-2957-3")]
    [InlineData("isbn", "978080442957", "ISBN 9780804429573")]
    [InlineData("issn", "9770264359008", "ISSN 0264-3596")]
    public void A_publication_has_its_number_over_the_bars(string symbology, string data, string heading) =>
        Assert.Equal(heading, Bars(symbology, data).Heading);

    [Theory]
    [InlineData("code-39", "12", "123")]
    [InlineData("itf", "123", "1236")]
    [InlineData("iata-2of5", "123", "1236")]
    [InlineData("code-11", "1367341", "136734127")]
    [InlineData("code-93", "TEST93", "TEST93+6")]
    [InlineData("codabar", "12", "12/")]
    [InlineData("msi", "3472", "34728")]
    [InlineData("postnet", "23456", "234560")]
    public void Check_characters_are_shown_or_hidden(string symbology, string data, string shown) => Assert.Equal(
        (data, shown),
        (Encode(symbology, data, ("checkDigit", true), ("showCheck", false)).Caption,
        Encode(symbology, data, ("checkDigit", true), ("showCheck", true)).Caption));

    [Fact]
    public void Ean_13_has_its_guard_bars_and_digits_in_the_prescribed_places()
    {
        var symbol = Bars("ean-13", "952123450001");
        Assert.Equal("9521234500018", symbol.Data);
        Assert.Equal(symbol.Elements, Bars("ean-13", symbol.Data).Elements);
        Assert.Equal([0, 2, 46, 48, 92, 94], symbol.Plan(new(1, 10) { GuardExtension = 5 }).Where(bar => bar.Height == 15).Select(bar => bar.X));
        Assert.Equal([-8, 3, 10, 17, 24, 31, 38, 50, 57, 64, 71, 78, 85], symbol.CaptionCells.Select(cell => cell.FirstModule));
        Assert.Equal(symbol.Data, string.Concat(symbol.CaptionCells.Select(cell => cell.Character)));
        Assert.Equal(new QuietZone(11, 7), symbol.QuietZone);
    }

    [Fact]
    public void Code_39_shows_its_asterisks_on_request() =>
        Assert.Equal(("AB", "*AB*"), (Bars("code-39", "AB").Caption, Bars("code-39", "AB", ("showStartStop", true)).Caption));

    [Theory]
    [InlineData("ean-13", "9521234500011", "barcode.check-digit: ean-13 \"9521234500011\" has the check digit 1 at position 13, but it should be 8.")]
    [InlineData("ean-13", "95212345000", "barcode.length: ean-13 takes 12 digits, or 13 with the check digit, but \"95212345000\" has 11.")]
    [InlineData("itf-14", "195212345000155", "barcode.length: itf-14 takes 13 digits, or 14 with the check digit, but \"195212345000155\" has 15.")]
    [InlineData("itf-14", "1952123450O01", "barcode.character: itf-14 cannot encode \"O\" at position 11. It takes only the digits 0 to 9.")]
    [InlineData("itf", "123", "barcode.length: itf takes an even number of digits, but \"123\" has 3. Put a 0 in front.")]
    [InlineData("code-39", "Ab*",
        "barcode.character: code-39 cannot encode \"b\" at position 2, \"*\" at position 3. "
        + "It takes digits, the capitals A to Z, space and - . $ / + %.")]
    [InlineData("code-128", "5 €",
        "barcode.character: code-128 cannot encode \"€\" (U+20AC) at position 3. It takes the characters of Latin-1 (ISO 8859-1).")]
    [InlineData("ean-8", "95212345+123", "barcode.check-digit: ean-8 \"95212345\" has the check digit 5 at position 8, but it should be 0.",
        "barcode.add-on: ean-8 takes an add-on of 2 or 5 digits, but has \"123\" at position 10.")]
    [InlineData("upc-e", "04252615", "barcode.check-digit: upc-e \"04252615\" has the check digit 5 at position 8, but it should be 4.")]
    [InlineData("upc-e", "2425261", "barcode.character: upc-e \"2425261\" has the number system 2 at position 1, but it must be 0 or 1.")]
    [InlineData("upc-e", "120453", "barcode.zero-suppression: upc-e \"120453\" is not a valid short form. That of 01200000045 is 0120450.")]
    [InlineData("upc-e", "01234567890",
        "barcode.zero-suppression: upc-e cannot shorten \"01234567890\", which lacks the zeros to leave out at positions 4 to 10. Use upc-a.")]
    [InlineData("isbn", "0-8044-2957-1", "barcode.check-digit: isbn \"0-8044-2957-1\" has the check digit 1 at position 13, but it should be X.")]
    [InlineData("isbn", "952123450001", "barcode.prefix: isbn \"952123450001\" has 952 at positions 1 to 3, but must begin with 978 or 979.")]
    [InlineData("issn", "02X4-3596", "barcode.character: issn cannot encode \"X\" at position 3. Only the check character may be X.")]
    [InlineData("postnet", "234561", "barcode.check-digit: postnet \"234561\" has the check digit 1 at position 6, but it should be 0.")]
    [InlineData("postnet", "2345", "barcode.length: postnet takes 5, 9 or 11 digits, or one more with the check digit, but \"2345\" has 4.")]
    [InlineData("fim", "E", "barcode.character: fim cannot encode \"E\" at position 1. It takes one of the letters A to D.")]
    [InlineData("codabar", "AB", "barcode.empty: codabar has no data between its start and stop letters.")]
    [InlineData("code-128", "", "barcode.empty: code-128 has no data to encode.")]
    public void Bad_data_is_refused_with_the_place_and_the_limit(string symbology, string data, params string[] faults) =>
        Assert.Equal(faults, Faults(symbology, data));
}
