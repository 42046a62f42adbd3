package flashbed.common.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailureKeepsTheOldFileAndLeavesNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");

        assertThatThrownBy(() -> WholeFile.replace(file, out -> {
                    out.write('n');
                    throw new IllegalStateException("half way");
                }))
                .hasMessage("half way");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    void aWriteRemovesWhatAKilledProcessLeftButNotWhatIsBeingWritten() throws IOException {
        Files.writeString(folder.resolve(".flashbed-1f.partial"), "half");
        Files.writeString(folder.resolve("mine.partial"), "the user's");

        try (WholeFile slow = WholeFile.prepare(folder.resolve("slow"), out -> out.write('s'))) {
            WholeFile.replace(folder.resolve("quick"), out -> out.write('q'));
            assertThat(folder.resolve("slow")).doesNotExist();
            slow.commit();
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("mine.partial", "quick", "slow");
        assertThat(folder.resolve("slow")).hasContent("s");
    }

    @Test
    void linksToAFileOrAFolderAreFollowedAndKept() throws IOException {
        Path real = Files.createDirectory(folder.resolve("real"));
        Path linkedFolder = Files.createSymbolicLink(folder.resolve("folder"), real);
        WholeFile.replace(linkedFolder.resolve("file"), out -> out.write('a'));
        Path linkedFile = Files.createSymbolicLink(folder.resolve("file"), real.resolve("file"));
        WholeFile.replace(linkedFile, out -> out.write('b'));

        assertThat(linkedFile).isSymbolicLink();
        assertThat(real.resolve("file")).hasContent("b");
    }

    @Test
    void aFileThatAppearsMeanwhileIsNotReplacedByANewOne() {
        Path file = folder.resolve("file");

        assertThatThrownBy(() -> WholeFile.create(file, out -> Files.writeString(file, "theirs")))
                .hasMessageContaining("cannot write " + file);
        assertThat(file).hasContent("theirs");
    }
}
