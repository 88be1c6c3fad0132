package dev.winnow.cli.internal.encoding;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.winnow.cli.internal.table.FileNotes;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the code page of a file that is not Unicode. ICU's detector goes by the statistics of
 * running text, which a table of names lacks. So it only chooses among the pages in which the words
 * are spelled as some language would spell them.
 */
final class CodePages {
  private static final String WESTERN = "de fr es it pt nl da nb sv fi is ca";

  /**
   * Loan words and names are odd in the right page too, so a page may be this much worse than the
   * best.
   */
  private static final double TOLERANCE = 0.1;

  /** Of ICU's 100. It gives 10 to all that it cannot rule out. */
  private static final int CLEAR_LEAD = 12;

  /** On less, ICU's counts of letter triples are noise. */
  private static final int FEWEST_BYTES = 300;

  /**
   * With fewer, the file is no export with a stray line, but UTF-8 that is damaged or was joined to
   * other text.
   */
  private static final int INVALID_LINES_PER_VALID = 3;

  private static final int LONGEST_SHOWN = 30;

  private record Candidate(CodePage page, List<String> words, double oddity, int confidence) {}

  private CodePages() {}

  /** The commoner ones first. */
  private static List<CodePage> known() {
    return List.of(
        CodePage.of("windows-1252", WESTERN, "windows-1252|ISO-8859-1"),
        CodePage.of("windows-1250", "pl cs sk hu hr sl ro de", "windows-1250|ISO-8859-2"),
        CodePage.of("windows-1251", "ru uk bg sr", "windows-1251"),
        CodePage.of("windows-31j", "ja", "Shift_JIS"),
        CodePage.of("GB18030", "zh", "GB18030"),
        CodePage.of("x-windows-949", "ko", "EUC-KR"),
        CodePage.of("x-windows-950", "zh-Hant", "Big5"),
        CodePage.of("windows-1254", "tr", "windows-1254|ISO-8859-9"),
        CodePage.of("windows-1253", "el", "windows-1253|ISO-8859-7"),
        CodePage.of("windows-1255", "he", "windows-1255|ISO-8859-8.*"),
        CodePage.of("windows-1256", "ar fa", "windows-1256"),
        CodePage.of("windows-1257", "lt lv et", ""),
        CodePage.of("EUC-JP", "ja", "EUC-JP"),
        CodePage.of("KOI8-R", "ru", "KOI8-R"),
        CodePage.of("ISO-8859-2", "pl cs sk hu hr sl ro", "windows-1250|ISO-8859-2"),
        CodePage.of("x-MacRoman", WESTERN, ""),
        CodePage.of("IBM850", WESTERN, ""));
  }

  static Charset choose(ForeignLines lines, FileNotes notes) {
    List<Candidate> likely = likely(lines.invalidBytes());
    Candidate best = likely.get(0);
    if (lines.validCount() * INVALID_LINES_PER_VALID > lines.invalidCount()) {
      throw notes.mistake(
          "line %d is UTF-8, but line %d is not. Mend that line, or name one encoding for all with --encoding."
              .formatted(lines.firstValid(), lines.invalid().get(0).number()));
    }
    if (lines.validCount() > 0
        && !best.page().isMultibyte()) { // a short East Asian line may be UTF-8 by chance
      notes.warn(
          "line %d is UTF-8, though most lines are not, so its accents come out garbled."
              .formatted(lines.firstValid()));
    }
    ForeignLines.Line shown = telling(lines, likely);
    boolean isWestern = best.page().charset().name().equals("windows-1252");
    if (likely.size() > 1
        && !isWestern
        && best.confidence() < likely.get(1).confidence() + CLEAR_LEAD) {
      throw notes.mistake(
          "line %d is not UTF-8, and its code page is unclear. Name it with --encoding: %s."
              .formatted(
                  shown.number(),
                  likely.stream().map(one -> reads(one, shown)).collect(Collectors.joining(", "))));
    }
    notes.note(
        "this is not UTF-8, so it is taken for %s, in which line %d has %s. If that is wrong, name the code page with --encoding."
            .formatted(nameOf(best), shown.number(), excerpt(best, shown)));
    return best.page().charset();
  }

  /**
   * Windows reads a byte that its page leaves undefined as the character of that number. Null for
   * other pages.
   */
  static char @Nullable [] tableOf(Charset charset) {
    if (!charset.name().matches("windows-125\\d")) {
      return null;
    }
    char[] table = new char[256];
    for (int code = 0; code < table.length; code++) {
      char decoded = new String(new byte[] {(byte) code}, charset).charAt(0);
      table[code] = decoded == '\uFFFD' ? (char) code : decoded;
    }
    return table;
  }

  /** Each reads the bytes in another way; the likeliest comes first. */
  private static List<Candidate> likely(byte[] bytes) {
    CharsetMatch[] detected = new CharsetDetector().setText(bytes).detectAll();
    Map<List<String>, Candidate> distinct = new LinkedHashMap<>();
    for (CodePage page : known()) {
      List<String> words = page.foreignWords(bytes);
      int confidence =
          Stream.of(detected)
              .filter(
                  match ->
                      match.getName().matches(page.detectedAs())
                          && (page.isMultibyte() || bytes.length >= FEWEST_BYTES))
              .mapToInt(CharsetMatch::getConfidence)
              .max()
              .orElse(0);
      distinct.putIfAbsent(words, new Candidate(page, words, page.oddity(words), confidence));
    }
    double least = distinct.values().stream().mapToDouble(Candidate::oddity).min().orElseThrow();
    List<Candidate> fitting =
        distinct.values().stream().filter(one -> one.oddity() <= least * (1 + TOLERANCE)).toList();
    Candidate commonest = fitting.get(0);
    return fitting.stream()
        .sorted(
            Comparator.comparingInt(
                one -> -one.confidence() - (one.equals(commonest) ? CLEAR_LEAD - 1 : 0)))
        .toList();
  }

  /** The first line that the two likeliest read differently. */
  private static ForeignLines.Line telling(ForeignLines lines, List<Candidate> likely) {
    return lines.invalid().stream()
        .filter(
            line ->
                likely.size() > 1
                    && !excerpt(likely.get(0), line).equals(excerpt(likely.get(1), line)))
        .findFirst()
        .orElse(lines.invalid().get(0));
  }

  private static String reads(Candidate candidate, ForeignLines.Line line) {
    return nameOf(candidate) + " reads " + excerpt(candidate, line);
  }

  private static String nameOf(Candidate candidate) {
    return candidate.page().charset().name().replaceFirst("^x-", "");
  }

  private static String excerpt(Candidate candidate, ForeignLines.Line line) {
    String words = String.join(" ", candidate.page().foreignWords(line.bytes().array()));
    return FileNotes.quoted(words.substring(0, Math.min(LONGEST_SHOWN, words.length())));
  }
}
