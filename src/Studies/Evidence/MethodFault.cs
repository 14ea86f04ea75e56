using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>The fault of a study whose own method cannot run.</summary>
internal static class MethodFault
{
    public static Fault Of(StudyFiles files, Method method, Phrase obstacle)
    {
        var reason = Phrase.Of(language => language[obstacle].TrimEnd('.'));
        var found = Messages.Study.MethodCannotRun(method.Code(), reason);

        // A setting that is on no line was given in place of the file's.
        return files.Settings.GetValueOrDefault("method") is { Line: 0 }
            ? new(new("--method"), null, found, Messages.Study.WhatMethodNeeds)
            : new(new(StudyFiles.SettingsName), "method", found, Messages.Study.WhatMethodNeeds);
    }
}
