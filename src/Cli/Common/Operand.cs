using System.CommandLine;
using System.CommandLine.Parsing;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>An argument known by its place, such as STUDY, which knows its value once its command runs.</summary>
internal sealed class Operand<TValue>(string name, Phrase help) : Argument<TValue>(name), IFlag
{
    private Language language = Language.English;
    private ParseResult? parsed;

    public TValue Value => parsed!.GetValue(this)!;

    public bool IsGiven => parsed!.GetResult(this) is { Tokens.Count: > 0 };

    public Operand<TValue?> AsOptional()
    {
        Arity = ArgumentArity.ZeroOrOne;
        return this!;
    }

    /// <summary>Refuses a mistyped flag, which the parser would otherwise take for a path.</summary>
    public Operand<TValue> AsPath()
    {
        Validators.Add(RefuseUnlessPath);
        return this;
    }

    public void AddTo(Command command) => command.Add(this);

    public void ReadFrom(ParseResult parsed) => this.parsed = parsed;

    public void ExplainIn(Language language)
    {
        this.language = language;
        Description = language[help];
    }

    private void RefuseUnlessPath(ArgumentResult given)
    {
        if (given.Tokens is [{ Value: "" or ['-', '-', ..] } token])
            given.AddError(language[Messages.Usage.NotAPath(token.Value, Name)]);
    }
}
