package dev.winnow.it.compatibility;

import dev.winnow.Winnow;
import dev.winnow.calcite.WinnowCalcite;
import dev.winnow.it.support.Processes;
import dev.winnow.jdbc.WinnowDriver;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists what the public packages of some jars or folders offer. Its {@code main} prints that. */
final class PublicApi {
  private static final Pattern PUBLIC_CLASS =
      Pattern.compile("dev/winnow/(jdbc/|calcite/)?[\\w$]+\\.class");

  private PublicApi() {}

  public static void main(String[] arguments) throws Exception {
    lines().forEach(System.out::println);
  }

  /** A line for each type, for each of its supertypes, and for each member. */
  static Set<String> lines() throws Exception {
    Set<String> lines = new TreeSet<>();
    for (Class<?> anchor : List.of(Winnow.class, WinnowCalcite.class, WinnowDriver.class)) {
      for (String file : filesIn(Processes.jarOf(anchor))) {
        if (PUBLIC_CLASS.matcher(file).matches()) {
          describe(
              Class.forName(
                  file.replace(".class", "").replace('/', '.'), false, anchor.getClassLoader()),
              lines);
        }
      }
    }
    return lines;
  }

  private static void describe(Class<?> type, Set<String> lines) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    String owner = type.getName() + ": ";
    lines.add(owner + type.toGenericString());
    Stream.of(type.getGenericInterfaces())
        .forEach(parent -> lines.add(owner + "is " + parent.getTypeName()));
    Stream.of(type.getDeclaredConstructors())
        .map(member -> member.toGenericString())
        .forEach(text -> addIfVisible(owner, text, lines));
    Stream.of(type.getDeclaredMethods())
        .map(Method::toGenericString)
        .forEach(text -> addIfVisible(owner, text, lines));
    Stream.of(type.getDeclaredFields())
        .map(member -> member.toGenericString())
        .forEach(text -> addIfVisible(owner, text, lines));
  }

  private static void addIfVisible(String owner, String member, Set<String> lines) {
    if (member.startsWith("public ") || member.startsWith("protected ")) {
      lines.add(owner + member);
    }
  }

  private static List<String> filesIn(Path source) throws IOException {
    try (java.nio.file.FileSystem jar =
        Files.isDirectory(source) ? null : java.nio.file.FileSystems.newFileSystem(source)) {
      Path root = jar == null ? source : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root)) {
        return files.map(file -> root.relativize(file).toString().replace('\\', '/')).toList();
      }
    }
  }
}
