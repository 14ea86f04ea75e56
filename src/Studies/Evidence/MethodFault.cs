using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>The fault of a study whose own method cannot run.</summary>
internal static class MethodFault
{
    public static Fault Of(Method method, Phrase obstacle)
    {
        var reason = Phrase.Of(language => language[obstacle].TrimEnd('.'));
        var found = Messages.Study.MethodCannotRun(method.Code(), reason);
        return new(new(StudyFiles.SettingsName), "method", found, Messages.Study.WhatMethodNeeds);
    }
}
