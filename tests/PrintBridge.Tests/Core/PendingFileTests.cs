using PrintBridge.Output;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Core;

public sealed class PendingFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true, "new")]
    [InlineData(false, "old")]
    public void Only_a_commit_replaces_the_file_and_no_draft_is_left(bool commits, string expected)
    {
        var path = _folder.Write("a.txt", "old");
        using (var file = new PendingFile(path))
        {
            file.Stream.Write("new"u8);
            file.Stream.Flush();
            Assert.Equal("old", File.ReadAllText(path));
            if (commits)
            {
                file.Commit();
            }
        }

        Assert.Equal(expected, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public void A_commit_that_may_not_overwrite_leaves_the_other_file_alone()
    {
        using (var file = new PendingFile(_folder["a.txt"]))
        {
            _folder.Write("a.txt", "theirs");
            Assert.Throws<IOException>(() => file.Commit(overwrite: false));
        }

        Assert.Equal("theirs", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }
}
