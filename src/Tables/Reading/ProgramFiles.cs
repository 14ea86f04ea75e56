using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Recognises the data files of SPSS, Stata, SAS and R, and says how to export them.</summary>
internal static class ProgramFiles
{
    private const int SignatureBytes = 512;

    private static readonly string[] Endings =
    [
        ".sav",
        ".zsav",
        ".por",
        ".dta",
        ".sas7bdat",
        ".xpt",
        ".rds",
        ".rdata",
        ".rda",
    ];

    public static bool HasTheirEnding(string name) => Endings.Contains(Path.GetExtension(name).ToLowerInvariant());

    public static void Refuse(InputFile file)
    {
        var start = Encoding.Latin1.GetString(TextBytes.Start(() => TextBytes.Unzipped(file), SignatureBytes));
        if (Recognise(start, file.Name.Replace('\\', '/')) is var (found, expected))
            throw new InvalidInputException(new Fault(new(file.Name), null, found, expected));
    }

    private static (Phrase Found, Phrase Expected)? Recognise(string start, string name)
    {
        var csv = Path.ChangeExtension(name, HasTheirEnding(name) ? "csv" : "exported.csv");
        if (Starts("$FL2", "$FL3"))
            return (Messages.Text.DataFileOf("SPSS"), Messages.Text.ExportFromSpss(csv, InR("haven::read_sav")));
        if (start.Contains("SPSS PORT FILE", StringComparison.Ordinal))
            return (Messages.Text.DataFileOf("SPSS"), Messages.Text.ExportFromSpss(csv, InR("haven::read_por")));

        // Before version 13, a Stata file starts with its format's number and its byte order.
        if (Starts("<stata_dta>") || start is [>= 'f' and <= 's', '\x01' or '\x02', '\x01', ..])
            return (Messages.Text.DataFileOf("Stata"), Messages.Text.ExportFromStata(name, csv));
        if (Starts(new string('\0', 12) + "\u00C2\u00EA\u0081\u0060"))
            return (Messages.Text.DataFileOf("SAS"), Messages.Text.ExportFromSas(csv, InR("haven::read_sas")));
        if (Starts("HEADER RECORD*******LIB"))
            return (Messages.Text.DataFileOf("SAS"), Messages.Text.ExportFromSas(csv, InR("haven::read_xpt")));

        // What is packed by bzip2, xz or Zstandard is known by its name alone.
        var isPacked = start is ['B', 'Z', 'h', _, '1', 'A', 'Y', ..] || Starts("\u00FD7zXZ", "(\u00B5/\u00FD");
        var ending = Path.GetExtension(name).ToLowerInvariant();
        if (Starts("RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n") || (isPacked && ending is ".rdata" or ".rda"))
            return (Messages.Text.DataFileOf("R"), Messages.Text.ExportFromR(Messages.Text.WriteLoaded(name, csv)));
        if (Starts("X\n\0\0\0", "A\n2\n", "A\n3\n") || (isPacked && ending is ".rds"))
            return (Messages.Text.DataFileOf("R"), Messages.Text.ExportFromR(InR("readRDS")));
        return isPacked ? (Messages.Text.PackedFile, Messages.Text.Unpack(InR("readRDS"))) : null;

        bool Starts(params string[] marks) => marks.Any(mark => start.StartsWith(mark, StringComparison.Ordinal));

        Phrase InR(string reader) => Messages.Text.WriteCsv(reader, name, csv);
    }
}
