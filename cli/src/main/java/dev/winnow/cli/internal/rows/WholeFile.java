package dev.winnow.cli.internal.rows;

import dev.winnow.cli.internal.mistake.Mistake;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * A file that is written under another name beside its place, and moved there only when it is
 * whole.
 */
public final class WholeFile implements Closeable {
  private final Path target;
  private final Path draft;

  private WholeFile(Path target, Path draft) {
    this.target = target;
    this.draft = draft;
  }

  /** Fails now if the file could not be written later. */
  public static WholeFile reserve(Path path) throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    if (Files.exists(target) && !(Files.isRegularFile(target) && Files.isWritable(target))) {
      throw new Mistake(path + " is no plain file, or is read-only.");
    }
    Path draft = target.resolveSibling(".winnow-" + UUID.randomUUID() + ".part");
    try {
      Files.createFile(draft).toFile().deleteOnExit();
    } catch (NoSuchFileException e) {
      throw new Mistake("There is no folder " + target.getParent() + ".");
    } catch (FileSystemException e) {
      throw new Mistake("No file can be written in " + target.getParent() + ".");
    }
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    return new WholeFile(target, draft);
  }

  /** Where to write. */
  public Path draft() {
    return draft;
  }

  public void commit() throws IOException {
    try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      written.force(false);
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(draft);
  }
}
