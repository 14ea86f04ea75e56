namespace FamilyEstimates.Domain;

/// <summary>A sentence for a reader, in English and in French.</summary>
public sealed class Phrase
{
    internal Phrase(FormattableString english, FormattableString french) => (English, French) = (english, french);

    internal FormattableString English { get; }

    internal FormattableString French { get; }

    /// <summary>The sentence in French.</summary>
    public string InFrench() => Language.French.Say(this);

    /// <summary>The sentence in English.</summary>
    public override string ToString() => Language.English.Say(this);
}
