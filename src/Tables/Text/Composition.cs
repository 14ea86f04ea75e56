using System.Globalization;
using System.Text;
using CsvHelper;

namespace FamilyEstimates.Tables;

/// <summary>
/// Unicode's composed form (NFC). The runtime's own needs the ICU library, which famest runs without.
/// </summary>
internal static class Composition
{
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTail = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Tails = 28;

    private static readonly Dictionary<int, int> Classes = [];
    private static readonly Dictionary<int, int[]> Parts = [];
    private static readonly Dictionary<(int, int), int> Wholes = [];

    static Composition()
    {
        using var csv = CsvReader.Create(
            typeof(Composition).Assembly.GetManifestResourceStream("unicode_composition.csv")!,
            new() { Separator = ',' }
        );
        while (csv.Read())
        {
            var letter = Hex(csv.GetString(0));
            int[] parts = [.. new[] { csv.GetString(2), csv.GetString(3) }.Where(code => code != "").Select(Hex)];
            Classes[letter] = int.Parse(csv.GetString(1), CultureInfo.InvariantCulture);
            if (parts.Length > 0)
                Parts[letter] = parts;
            if (csv.GetString(4) == "1")
                Wholes[(parts[0], parts[1])] = letter;
        }
    }

    public static string Of(string text)
    {
        List<int> letters = new(text.Length);
        foreach (var letter in text.EnumerateRunes())
            AddDecomposed(letters, letter.Value);
        return string.Concat(Recomposed(letters).Select(letter => new Rune(letter).ToString()));
    }

    private static int Hex(string code) => Convert.ToInt32(code, 16);

    private static int ClassOf(int letter) => Classes.GetValueOrDefault(letter);

    /// <summary>The marks on one letter are put in the order of their classes.</summary>
    private static void AddDecomposed(List<int> letters, int letter)
    {
        // Unicode's own bound on a run of marks, which keeps a damaged file from taking long.
        const int MostMarks = 30;
        if (Parts.TryGetValue(letter, out var parts))
        {
            foreach (var part in parts)
                AddDecomposed(letters, part);
            return;
        }

        var rank = ClassOf(letter);
        var at = letters.Count;
        while (rank > 0 && at > Math.Max(0, letters.Count - MostMarks) && ClassOf(letters[at - 1]) > rank)
            at--;
        letters.Insert(at, letter);
    }

    private static List<int> Recomposed(List<int> letters)
    {
        List<int> composed = new(letters.Count);
        var bearer = -1;
        foreach (var letter in letters)
        {
            var reaches = bearer >= 0 && (bearer == composed.Count - 1 || ClassOf(composed[^1]) < ClassOf(letter));
            if (reaches && Whole(composed[bearer], letter) is { } whole)
            {
                composed[bearer] = whole;
                continue;
            }

            if (ClassOf(letter) == 0)
                bearer = composed.Count;
            composed.Add(letter);
        }

        return composed;
    }

    /// <summary>Korean syllables compose by arithmetic, and all else by the table.</summary>
    private static int? Whole(int first, int second)
    {
        if (first - FirstLead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels)
            return FirstSyllable + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Tails);
        var isOpenSyllable =
            first - FirstSyllable is >= 0 and < Leads * Vowels * Tails && (first - FirstSyllable) % Tails == 0;
        if (isOpenSyllable && second - NoTail is > 0 and < Tails)
            return first + second - NoTail;
        return Wholes.TryGetValue((first, second), out var whole) ? whole : null;
    }
}
