using System.IO.Compression;
using System.Security;

namespace PrintBridge.Tests.Support;

/// <summary>Writes small xlsx files by hand (ECMA-376), so that a test decides each cell's type and format.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly string[] Formats = ["General", "000", "dd/mm/yyyy", "0.00", "00000\\-0000", "hh:mm"];

    /// <summary>Cells are divided by |. A number is written as FORMAT@VALUE, an error begins with #, and the rest is text.</summary>
    public static byte[] Of(params (string Name, string Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                + $"{Each(sheets, (sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>")}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(sheets, (_, i) => $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/{i}.xml'/>")
                + $"<Relationship Id='f' Type='{Relations}/styles' Target='styles.xml'/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet xmlns='{Main}'>"
                + $"<numFmts>{Each(Formats, (format, i) => $"<numFmt numFmtId='{164 + i}' formatCode='{format}'/>")}</numFmts>"
                + $"<cellXfs>{Each(Formats, (_, i) => $"<xf numFmtId='{164 + i}' applyNumberFormat='1'/>")}</cellXfs></styleSheet>");
            foreach (var (index, sheet) in sheets.Index())
            {
                var rows = Each(sheet.Rows.Split('\n'), (row, i) => $"<row r='{i + 1}'>{Each(row.Split('|'), (cell, _) => Cell(cell))}</row>");
                Add($"xl/worksheets/{index}.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>");
            }

            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    private static string Each<T>(T[] items, Func<T, int, string> write) => string.Concat(items.Select(write));

    private static string Cell(string text) => text.Split('@') switch
    {
        [var format, var value] => $"<c s='{Array.IndexOf(Formats, format)}'><v>{value}</v></c>",
        [['#', ..]] => $"<c t='e'><v>{text}</v></c>",
        _ => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
    };
}
