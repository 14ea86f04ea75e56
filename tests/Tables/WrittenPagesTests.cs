using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public sealed class WrittenPagesTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_file_goes_on_whole_after_its_pages_are_released()
    {
        using (var file = File.OpenHandle(box["large.csv"], FileMode.CreateNew, FileAccess.Write))
        {
            RandomAccess.Write(file, "first,"u8, 0);
            WrittenPages.Release(file);
            RandomAccess.Write(file, "second"u8, 6);
        }

        box.Text("large.csv").Should().Be("first,second");
    }
}
