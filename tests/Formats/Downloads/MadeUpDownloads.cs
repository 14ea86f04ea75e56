using System.Text;

namespace FamilyEstimates.Tests;

/// <summary>Small files with made-up figures, in the shapes of Statistics Canada's downloads.</summary>
internal static class MadeUpDownloads
{
    public const string Profile2011 = """
        Census Profile - Provinces and Territories,,,,,,,,,,
        Geo_Code,Prov_Name,Topic,Characteristic,Note,Total,Flag_Total,Male,Flag_Male,Female,Flag_Female
        01,Canada,Population and dwelling counts,Population in 2011,1,9000,+,0,...,0,...
        01,Canada,Family characteristics,Total number of census families in private households,7,2300,,0,...,0,...
        24,Québec,Family characteristics,Total number of census families in private households,7,300,,0,...,0,...
        24,Québec,Family characteristics,   Size of census family: 2 persons,,150,,0,...,0,...
        24,Québec,Family characteristics,Total number of census families in private households,8,300,,0,...,0,...
        24,Québec,Family,   Total couple families by family structure and number of children,,240,,0,...,0,...
        24,Québec,Family characteristics,      Female parent,,40,,0,...,0,...
        24,Québec,Family characteristics,      Male parent,,10,,0,...,0,...
        24,Québec,Household,Total number of private households by household type,10,450,,0,...,0,...
        35,Ontario,Family characteristics,Total number of census families in private households,7,2005,,0,...,0,...
        35,Ontario,Family characteristics,Total number of census families in private households,8,2000,,0,...,0,...
        35,Ontario,Family,   Total couple families by family structure and number of children,,1700,,0,...,0,...
        35,Ontario,Family characteristics,      Female parent,,250,,0,...,0,...
        35,Ontario,Family characteristics,      Male parent,,50,,0,...,0,...
        35,Ontario,Household,Total number of private households by household type,10,2800,,0,...,0,...
        ,,,,,,,,,,
        Notes:,,,,,,,,,,
        1. A note.,,,,,,,,,,
        """;

    public const string Wide = """
        "REF_DATE","GEO","DGUID","Coordinate","Census family structure (3):Total - Census family structure[1]","Symbols","Census family structure (3):Couple families[2]","Symbols","Census family structure (3):One-parent families[3]","Symbols"
        "2021","Canada","2021A000011124","1","30000","","25000","","5000",""
        "2021","Quebec","2021A000224","2","10000","","8400","","1600",""
        "2021","Ontario","2021A000235","3","20000","","16600","","3400",""
        """;

    public const string Components = """
        "Estimates of the components of demographic growth, annual 1"
        "Table: 17-10-0008-01 (formerly CANSIM 051-0004)"

        "Geography","Quebec",,"Ontario",,"Yukon",
        "Components of population growth","2011 / 2012","2012 / 2013","2011 / 2012","2012 / 2013","2011 / 2012","2012 / 2013"
        ,"Persons",,,,,
        "Births 1","1,100","..","2,100","2,200","5","6"
        "Deaths","800","810","1,500","1,510","3","4"
        "Immigrants","400","410","900","910","1","1"
        "Net emigration","30","35","70","75","0","0"
        "Emigrants","50","55","100","105","1","1"
        "Returning emigrants","20","20","30","30","1","1"
        "Net non-permanent residents","-15","25","60","65","0","0"
        "Net interprovincial migration","-32","-40","27","40","5","0"

        Footnotes:
        1,"Period from July 1 to June 30."
        """;

    public static string Population { get; } =
        Long(
            "Sex|Age group",
            from year in "2011 2012 2021 2022".Split()
            from place in "Canada|300 Quebec|100 Ontario|190 Yukon|10".Split()
            from age in new[] { "0 to 14 years", "15 years and over" }
            select $"{year}|{place.Split('|')[0]}|Both sexes|{age}|{place.Split('|')[1]}"
        );

    public static string Moves { get; } =
        Long(
            "Geography, province of destination",
            from move in (
                "Quebec|Ontario|50 Quebec|Yukon|4 Ontario|Quebec|20 " + "Ontario|Yukon|6 Yukon|Quebec|2 Yukon|Ontario|3"
            ).Split()
            let ends = move.Split('|')
            select $"2011/2012|{ends[0]}, province of origin|{ends[1]}, province of destination|{ends[2]}"
        );

    /// <summary>A full table. Each row is a period, a place, the members and a value, between bars.</summary>
    public static string Long(string dimensions, params IEnumerable<string> rows) =>
        string.Join('\n', rows.Prepend($"REF_DATE|GEO|{dimensions}|VALUE").Select(Quoted));

    public static string Quoted(string cells) => $"\"{cells.Replace("|", "\",\"", StringComparison.Ordinal)}\"";

    public static Sandbox WithDownloads(this Sandbox box) =>
        box.Write("profile.csv", Encoding.Latin1.GetBytes(Profile2011))
            .Write("98100123.csv", Wide)
            .Write("17100005.csv", Population)
            .Write("components.csv", Components)
            .Write("17100022.csv", Moves);

    public static Outcome Import(this Sandbox box, string download, string flags = "") =>
        box.Run($"import @{download} --out @s {flags}");

    /// <summary>The rows of one of the study's tables, without their source.</summary>
    public static List<string> Rows(this Sandbox box, string table) =>
        box.Table($"s/{table}.csv")
            .ConvertAll(row => string.Join(',', row.Where(cell => cell.Key != "source").Select(cell => cell.Value)));

    /// <summary>The text of every file in a folder.</summary>
    public static Dictionary<string, string> Files(this Sandbox box, string folder) =>
        Directory
            .GetFiles(box[folder], "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(box[folder], path), File.ReadAllText);
}
