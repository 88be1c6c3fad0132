package dev.winnow.cli.internal.input;

import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.FileTable;
import dev.winnow.cli.internal.table.Source;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The files of a command, surveyed and ready to be loaded. */
public final class OpenFiles implements Closeable {
  private final List<FileTable> tables = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();
  private final List<Path> copies = new ArrayList<>();

  OpenFiles() {}

  public List<FileTable> tables() {
    return tables;
  }

  void add(InputFile file, FileOptions options, FileNotes notes) throws IOException {
    Source source =
        Formats.open(unpacked(readableTwice(file, notes), notes), file.ending(), options, notes);
    sources.add(source);
    tables.add(FileTable.survey(source, options, notes));
  }

  @Override
  public void close() throws IOException {
    for (Source source : sources) {
      source.close();
    }
    for (Path copy : copies) {
      Files.deleteIfExists(copy);
    }
  }

  private Path readableTwice(InputFile file, FileNotes notes) throws IOException {
    if (file.isStandardInput()) {
      return copy(System.in);
    }
    if (Files.isDirectory(file.path())) {
      throw notes.mistake("this is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file.path())) {
      return Files.isRegularFile(file.path()) ? file.path() : copy(in);
    }
  }

  private Path unpacked(Path path, FileNotes notes) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      in.mark(2);
      boolean isPacked = (in.read() | in.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return isPacked ? copy(new GZIPInputStream(in, 1 << 16)) : path;
    } catch (ZipException | EOFException e) {
      throw notes.mistake("this gzip file is damaged or cut short.");
    }
  }

  /** Only its owner can read it. */
  private Path copy(InputStream in) throws IOException {
    Path copy = Files.createTempFile("winnow", ".input");
    copy.toFile().deleteOnExit();
    copies.add(copy);
    try (OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }
}
