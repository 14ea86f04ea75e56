using System.Text;

namespace FamilyEstimates.Cli;

/// <summary>Standard output and error, in Unicode on a screen and in UTF-8 in a file or a pipe, on every system.</summary>
internal static class StandardStreams
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static (TextWriter Output, TextWriter Error) Open()
    {
        // On Windows, any other encoding changes the console's code page, which would outlast the program.
        Console.OutputEncoding = OperatingSystem.IsWindows() ? Encoding.Unicode : Utf8;
        return (
            Console.IsOutputRedirected ? InUtf8(Console.OpenStandardOutput()) : Console.Out,
            Console.IsErrorRedirected ? InUtf8(Console.OpenStandardError()) : Console.Error
        );
    }

    private static TextWriter InUtf8(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream, Utf8) { AutoFlush = true });
}
