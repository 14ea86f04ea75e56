using System.CommandLine;
using System.CommandLine.Parsing;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>A named flag, such as --out, which knows its value once its command runs.</summary>
internal sealed class Flag<TValue>(string name, Phrase help) : Option<TValue>(name), IFlag
{
    private Language language = Language.English;
    private ParseResult? parsed;
    private bool isPath;

    public TValue? Value => parsed!.GetValue(this);

    public bool IsGiven => parsed!.GetResult(this) is { Implicit: false };

    public Flag<TValue> AsRequired()
    {
        Required = true;
        return this;
    }

    public Flag<TValue> AsPath()
    {
        isPath = true;
        return this;
    }

    /// <summary>A text in the form that cells have. A path stays as typed, since a disk may tell the forms apart.</summary>
    public string Meant(string typed) => isPath ? typed : UnicodeText.Canonical(typed);

    public Flag<TValue> ShownAs(string helpName)
    {
        HelpName = helpName;
        return this;
    }

    /// <summary>Tells the parser that the text given does not have the flag's form.</summary>
    public void Refuse(ArgumentResult given, Phrase form) =>
        given.AddError(language[Messages.Usage.WrongForm(Name, form, given.Tokens[0].Value)]);

    public void AddTo(Command command) => command.Add(this);

    public void ReadFrom(ParseResult parsed) => this.parsed = parsed;

    public void ExplainIn(Language language)
    {
        this.language = language;
        Description = language[help];
    }
}
