using System.Globalization;
using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A download of fertility rates by age, turned into the fertility.csv of one place.</summary>
internal sealed partial class FertilityImport
{
    private const string FileName = "fertility.csv";

    /// <summary>The published total is made of single ages, and so differs a little from the sum of the groups.</summary>
    private const double MostGapToTotal = 0.1;

    private readonly Download download;
    private readonly Findings findings;
    private readonly string place;
    private readonly List<AgeRate> rates = [];

    public FertilityImport(Download download, ImportChoices choices, Findings findings)
    {
        this.download = download;
        this.findings = findings;
        var isOfPlace = choices.Where.ToLookup(choice => IsGeography(choice.Dimension));
        var chosen = (choices with { Where = [.. isOfPlace[false]] }).CellsOf(download);
        place = Place(chosen, [.. isOfPlace[true].Select(choice => choice.Member)]);

        var ofPlace = chosen.FindAll(cell => cell.Geography == place);
        foreach (var ofYear in ofPlace.GroupBy(YearOf).Where(year => choices.Keeps(year.Key)).OrderBy(year => year.Key))
            TakeYear(ofYear.Key, [.. ofYear]);
        findings.ThrowIfFaulty();
        if (rates.Count == 0)
            throw Refusal(null, Messages.Import.NothingAskedFor, Messages.Import.TableAskedFor);

        var lines = rates.Select(rate => rate.Cell.Line).Distinct().Count();
        findings.Inputs.LeaveOutRest(download.File, Messages.PublishedRates.NotRateOfPlace, kept: lines);
    }

    public IEnumerable<Phrase> Notes
    {
        get
        {
            yield return Messages.PublishedRates.Imported(
                PlaceName(place),
                YearSpan.During(rates[0].Year, rates[^1].Year)
            );
            var others = download.Cells.Select(cell => cell.Geography).Distinct().Except([place]).ToList();
            if (others.Count > 0)
                yield return Messages.PublishedRates.OtherPlaces(MemberLabels.Listed(others.Select(PlaceName)));
        }
    }

    public static bool Takes(Download download, ImportChoices choices) =>
        choices.Counted is null && download.Cells.DistinctBy(Label).Any(cell => AgesOf(cell) is not null);

    /// <summary>Rates that are already in the folder are replaced only by force.</summary>
    public void Write(OutputFolder folder, InputFile original, bool force)
    {
        var rows = rates.Select(rate => FormattableString.Invariant($"{rate.Year},{rate.Ages},{rate.Cell.Value}\n"));
        var text = "year,age,rate_per_1000\n" + string.Concat(rows);
        var path = folder.PathOf(FileName);
        if (!force && File.Exists(path) && TextOf(path) != text)
        {
            throw new InvalidInputException(
                new Fault(
                    new(path),
                    null,
                    Messages.PublishedRates.OtherRatesThere,
                    Messages.PublishedRates.ForceToReplace
                )
            );
        }

        DownloadRecord.Write(folder, download, original, Notes.Concat(findings.Doubts));
        folder.Write(FileName, text);
        folder.Commit();
    }

    /// <summary>On Windows the file may be open in a spreadsheet, or have had its line ends changed by Git.</summary>
    private static string TextOf(string path)
    {
        using StreamReader reader = new(InputFile.At(path).Open());
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static bool IsGeography(string dimension) =>
        Vocabulary.Code("download", dimension) == "geography" || Spelling.Fold(dimension) == "region";

    private static string PlaceName(string geography) => OfMother().Replace(geography, "");

    private static string Label(DownloadCell cell) => string.Join(", ", cell.Members);

    private static AgeGroup? AgesOf(DownloadCell cell)
    {
        if (RateAtAges().Match(Label(cell)) is not { Success: true } found)
            return null;
        return CellTypes.Age.Parse($"{found.Groups["first"].Value}-{found.Groups["last"].Value}");
    }

    [GeneratedRegex(
        @"(fertility rate|taux de f[ée]condit[ée])\D*(1[, \u00A0]?000\D+)?(?<first>\d\d)\s(to|à)\s(?<last>\d\d)\s(years|ans)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RateAtAges();

    [GeneratedRegex("total fertility|indice synth[ée]tique", RegexOptions.IgnoreCase)]
    private static partial Regex TotalFertility();

    [GeneratedRegex(@",\s*(place of residence|lieu de r[ée]sidence).*$", RegexOptions.IgnoreCase)]
    private static partial Regex OfMother();

    /// <summary>The place that was asked for, or else the only one, or else Canada.</summary>
    private string Place(List<DownloadCell> cells, List<string> asked)
    {
        var places = cells.Select(cell => cell.Geography).Distinct().ToList();
        if (asked.Count == 0 && places is [var only])
            return only;
        var names = asked.DefaultIfEmpty("Canada").ToList();
        if (places.FindAll(known => names.TrueForAll(name => Code(name) == Code(known))) is [var named])
            return named;
        var found =
            asked.Count == 0
                ? Messages.PublishedRates.SeveralPlaces
                : Messages.PublishedRates.NoOnePlace(string.Join("; ", asked));
        throw Refusal("GEO", found, Messages.PublishedRates.ChoosePlace(MemberLabels.Listed(places.Select(PlaceName))));

        static string Code(string name) => Spelling.Fold(MemberLabels.RegionCode(PlaceName(name)));
    }

    private int YearOf(DownloadCell cell) =>
        int.TryParse(cell.Period, NumberStyles.None, CultureInfo.InvariantCulture, out var year)
            ? year
            : throw download.WrongPeriod(cell, Messages.Download.WholeYears);

    /// <summary>An age with no row would have no births, so a year is taken whole or not at all.</summary>
    private void TakeYear(int year, List<DownloadCell> cells)
    {
        var byAge = cells
            .Where(cell => AgesOf(cell) is not null)
            .Select(cell => new AgeRate(year, AgesOf(cell)!.Value, cell));
        var ofYear = byAge.OrderBy(rate => rate.Ages.From).ToList();
        if (ofYear.TrueForAll(rate => double.IsNaN(rate.Cell.Value)))
        {
            findings.Doubt(Messages.PublishedRates.YearWithoutRates(year));
            return;
        }

        foreach (var (_, ages, cell) in ofYear.Where(rate => rate.Cell.Value is not >= 0))
        {
            var found = Messages.PublishedRates.NoRateAt(ages.ToString(), year);
            findings.Refuse(new(download.File, cell.Line), "VALUE", found, Messages.PublishedRates.WholeYearOfRates);
        }

        foreach (
            var (younger, older) in ofYear
                .Zip(ofYear.Skip(1))
                .Where(pair => pair.First.Ages.To + 1 != pair.Second.Ages.From)
        )
        {
            var found = Messages.PublishedRates.GroupsDoNotMeet(older.Ages.ToString(), younger.Ages.ToString(), year);
            findings.Refuse(new(download.File, older.Cell.Line), null, found, Messages.PublishedRates.EachGroupOnce);
        }

        CompareWithTotal(ofYear, cells.Find(cell => TotalFertility().IsMatch(Label(cell))));
        rates.AddRange(ofYear);
    }

    /// <summary>The total is printed for one woman or for 1,000.</summary>
    private void CompareWithTotal(List<AgeRate> ofYear, DownloadCell? total)
    {
        if (total is not { Value: > 0 })
            return;
        var published = total.Value > 100 ? total.Value / 1000 : total.Value;
        var summed = ofYear.Sum(rate => (rate.Ages.To - rate.Ages.From + 1) * rate.Cell.Value) / 1000;
        if (Math.Abs(summed - published) > MostGapToTotal * published)
            findings.Doubt(Messages.PublishedRates.OtherTotal(ofYear[0].Year, summed, published));
    }

    private InvalidInputException Refusal(string? column, Phrase found, Phrase expected) =>
        new(new Fault(new(download.File), column, found, expected));

    private sealed record AgeRate(int Year, AgeGroup Ages, DownloadCell Cell);
}
