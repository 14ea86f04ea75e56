using CsCheck;

namespace FamilyEstimates.Tests;

/// <summary>Property tests that draw the same cases on every run, and name the seed of one that fails.</summary>
internal static class Property
{
    public static void Holds<T>(this Gen<T> cases, Action<T> check, int times = 100)
    {
        for (var seed = 1u; seed <= times; seed++)
            cases.Sample(check, seed: new PCG(1, seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }

    /// <summary>For cases too tangled for a generator, built from a seeded source of chance.</summary>
    public static void Holds(Action<Random> check, int times = 100) =>
        Gen.Int.Holds(seed => check(new Random(seed)), times);

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        var all = items.ToArray();
        random.Shuffle(all);
        return all;
    }
}
