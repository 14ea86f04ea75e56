using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>A study's regions, parted into those that its survey covers and those that it is said to leave out.</summary>
internal sealed record SurveyedRegions(IReadOnlyList<string> Covered, IReadOnlyList<string> LeftOut)
{
    public static SurveyedRegions Of(StudyInputs study, IReadOnlyList<string> regions)
    {
        HashSet<string> leftOut = [];
        foreach (var name in regions.Count == 0 ? [] : study.Settings.Unsurveyed)
        {
            if (study.Regions.Find(name) is { } region && regions.Contains(region))
                leftOut.Add(region);
            else
                Refuse(name, study.Regions.Expected(name, Messages.Field.RegionOfTotals));
        }

        if (leftOut.Count > 0 && leftOut.Count == regions.Count)
            Refuse(string.Join(", ", regions), Messages.Survey.SomeRegionCovered);
        return new([.. regions.Except(leftOut)], [.. regions.Intersect(leftOut)]);

        void Refuse(string found, Phrase expected) =>
            study.Findings.Refuse(new(StudyFiles.SettingsName), "survey.leaves_out", Fault.Quote(found), expected);
    }
}
