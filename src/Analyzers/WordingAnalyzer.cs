using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FamilyEstimates.Analyzers;

/// <summary>Finds the two ways in which English could reach a reader who asked for another language.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class WordingAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor WordsInCode = new(
        "FAM001",
        "Words belong in the catalogue",
        "Put these words in src/Domain/Messages",
        "Wording",
        DiagnosticSeverity.Warning,
        true
    );

    private static readonly DiagnosticDescriptor PhraseInString = new(
        "FAM002",
        "A phrase in a string is in English",
        "Pass this to a message, or word it in a language",
        "Wording",
        DiagnosticSeverity.Warning,
        true
    );

    private static readonly Regex Prose = new("[A-Za-z]{2}[,;:.]? | [a-z]{2}");

    /// <inheritdoc />
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [WordsInCode, PhraseInString];

    /// <inheritdoc />
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(CheckLiteral, OperationKind.Literal);
        context.RegisterOperationAction(CheckInterpolation, OperationKind.InterpolatedString);
        context.RegisterOperationAction(CheckConcatenation, OperationKind.Binary);
    }

    private static void CheckLiteral(OperationAnalysisContext context)
    {
        if (
            context.Operation.ConstantValue.Value is string text
            && Prose.IsMatch(text)
            && ReachesReader(context.Operation)
        )
        {
            context.ReportDiagnostic(Diagnostic.Create(WordsInCode, context.Operation.Syntax.GetLocation()));
        }
    }

    private static void CheckInterpolation(OperationAnalysisContext context)
    {
        foreach (var part in ((IInterpolatedStringOperation)context.Operation).Parts.OfType<IInterpolationOperation>())
            CheckUnworded(context, part.Expression);
    }

    private static void CheckConcatenation(OperationAnalysisContext context)
    {
        if (context.Operation is not IBinaryOperation { Type.SpecialType: SpecialType.System_String } sum)
            return;
        CheckUnworded(context, sum.LeftOperand);
        CheckUnworded(context, sum.RightOperand);
    }

    private static void CheckUnworded(OperationAnalysisContext context, IOperation part)
    {
        var type = part is IConversionOperation conversion ? conversion.Operand.Type : part.Type;
        if (type is not null && (type.Name == "Phrase" || type.Interfaces.Any(one => one.Name == "IWorded")))
            context.ReportDiagnostic(Diagnostic.Create(PhraseInString, part.Syntax.GetLocation()));
    }

    /// <summary>Whether a text becomes a phrase, an argument of a message or a part of a fault.</summary>
    private static bool ReachesReader(IOperation text)
    {
        foreach (var outer in Ancestors(text))
        {
            if (outer is IConversionOperation { Type.Name: "Phrase" })
                return true;
            if (outer is IArgumentOperation { Parameter.ContainingType: { } owner })
                return owner.Name == "Fault" || owner.ContainingType?.Name == "Messages";
            if (outer is IBlockOperation or IAnonymousFunctionOperation)
                return false;
        }

        return false;
    }

    private static IEnumerable<IOperation> Ancestors(IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
            yield return outer;
    }
}
