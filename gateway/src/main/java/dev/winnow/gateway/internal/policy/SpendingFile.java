package dev.winnow.gateway.internal.policy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What each role has spent on its last day. A line is appended for each change, so that a crash
 * loses nothing, and a role's last line counts.
 */
public final class SpendingFile implements AutoCloseable {
  private static final String HEADER = "winnow spending 1";
  private static final Pattern LINE =
      Pattern.compile("(\\S+) (\\d{4}-\\d\\d-\\d\\d) (\\d{1,18}) (\\d+(?:\\.\\d+)?)");
  private static final int MOST_LINES = 10_000;

  private record Day(LocalDate date, Expense spent) {}

  private final Path path;
  private final FileChannel lock;
  private final Map<String, Day> days = new TreeMap<>();

  /** Null after a write has failed, which may have left half a line. */
  private @Nullable Writer appending;

  private int lines;

  private SpendingFile(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  public static SpendingFile open(Path path) throws IOException {
    Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
    SpendingFile file =
        new SpendingFile(
            path,
            FileChannel.open(
                Path.of(path + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    try {
      if (!file.takeLock()) {
        throw new IOException(
            "Another gateway keeps its spending in "
                + path
                + ". Give each its own gateway.spendingFile.");
      }
      if (Files.exists(path)) {
        file.load();
      }
      file.rewrite();
      return file;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** A clock that is set back opens no new day. */
  synchronized Expense spent(String role, LocalDate date) {
    Day day = days.get(role);
    return day == null || day.date().isBefore(date) ? Expense.NOTHING : day.spent();
  }

  /** It counts from now on, even if it cannot be written. */
  synchronized void put(String role, LocalDate date, Expense spent) throws IOException {
    Day day = new Day(date, spent);
    days.put(role, day);
    if (!lock.isOpen()) {
      throw new IOException("the gateway has stopped");
    }
    Writer writer = appending;
    if (writer == null || ++lines > MOST_LINES) {
      rewrite();
      return;
    }
    try {
      writer.append(lineOf(role, day)).flush();
    } catch (IOException e) {
      stopAppending();
      throw e;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try (lock) {
      stopAppending();
    }
  }

  private boolean takeLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  /** A last line with no end was cut by a crash, before its calls started. */
  private void load() throws IOException {
    String[] all = Files.readString(path, ISO_8859_1).split("\r?\n", -1);
    if (!all[0].equals(HEADER)) {
      throw damaged(1);
    }
    for (int i = 1; i < all.length - 1; i++) {
      Matcher line = LINE.matcher(all[i]);
      if (!line.matches()) {
        throw damaged(i + 1);
      }
      try {
        days.put(
            URLDecoder.decode(line.group(1), UTF_8),
            new Day(
                LocalDate.parse(line.group(2)),
                new Expense(Long.parseLong(line.group(3)), Double.parseDouble(line.group(4)))));
      } catch (IllegalArgumentException | java.time.DateTimeException e) {
        throw damaged(i + 1);
      }
    }
  }

  private IOException damaged(int line) {
    return new IOException(
        "%s, line %d: this is no record of spending. Mend the file, or delete it to start the day from 0."
            .formatted(path, line));
  }

  private void rewrite() throws IOException {
    stopAppending();
    StringBuilder text = new StringBuilder(HEADER + "\n");
    days.forEach((role, day) -> text.append(lineOf(role, day)));
    Path next = Path.of(path + ".new");
    Files.writeString(
        next,
        text,
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
    appending = Files.newBufferedWriter(path, StandardOpenOption.APPEND);
    lines = 0;
  }

  private void stopAppending() throws IOException {
    Writer writer = appending;
    appending = null;
    if (writer != null) {
      writer.close();
    }
  }

  private static String lineOf(String role, Day day) {
    return String.join(
            " ",
            URLEncoder.encode(role, UTF_8),
            day.date().toString(),
            Long.toString(day.spent().calls()),
            BigDecimal.valueOf(day.spent().cost()).toPlainString())
        + "\n";
  }
}
