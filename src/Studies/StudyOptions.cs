using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>
/// Choices that stand over those of study.toml, and are stored with a run. What is not set is left as the file has it.
/// </summary>
public sealed record StudyOptions
{
    /// <summary>The method of the totals, such as "combined".</summary>
    public string? Method { get; init; }

    /// <summary>Adds the correction for unions and separations that are not registered.</summary>
    public bool Correction { get; init; }

    /// <summary>Rakes the survey's families to the estimated totals by type and age.</summary>
    public bool Calibrate { get; init; }

    /// <summary>More survey tables, each of characteristics crossed, such as "family_type,size".</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The decimal mark, for files whose numbers could be read both ways.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The encoding of the tables that are not Unicode, such as "windows-1250".</summary>
    public string? Encoding { get; init; }

    internal IReadingProgress? Progress { get; init; }

    internal Dictionary<string, Setting> Over(IReadOnlyDictionary<string, Setting> written)
    {
        var settings = written.ToDictionary();
        if (By.Count > 0)
            Set("survey.by", By.ToList<object>());
        if (Calibrate)
            Set("survey.calibrate", true);
        if (Correction)
            Set("correction", true);
        if (DecimalMark is { } mark)
            Set("decimal_mark", mark.ToString());
        if (Encoding is not null)
            Set("encoding", Encoding);
        if (Method is not null)
            Set("method", Method);
        return settings;

        void Set(string name, object value) => settings[name] = new(value, Line: 0);
    }
}
