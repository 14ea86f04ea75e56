namespace FamilyEstimates.Domain;

/// <summary>Orders names as people do, with runs of digits compared as numbers: 2 before 10, and 5-9 before 10-14.</summary>
internal sealed class NaturalOrder : IComparer<string?>
{
    public static NaturalOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> left = x;
        ReadOnlySpan<char> right = y;
        while (!left.IsEmpty && !right.IsEmpty)
        {
            var numbers = char.IsAsciiDigit(left[0]) && char.IsAsciiDigit(right[0]);
            var (leftPart, rightPart) = numbers ? (Digits(left), Digits(right)) : (1, 1);
            var order = numbers ? CompareNumbers(left[..leftPart], right[..rightPart]) : left[0].CompareTo(right[0]);
            if (order != 0)
                return order;
            left = left[leftPart..];
            right = right[rightPart..];
        }

        return left.Length != right.Length ? left.Length.CompareTo(right.Length) : string.CompareOrdinal(x, y);
    }

    private static int Digits(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && char.IsAsciiDigit(text[length]))
            length++;
        return length;
    }

    private static int CompareNumbers(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        left = left.TrimStart('0');
        right = right.TrimStart('0');
        return left.Length != right.Length ? left.Length.CompareTo(right.Length) : left.SequenceCompareTo(right);
    }
}
