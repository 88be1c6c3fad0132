package dev.winnow.jdbc.internal.session;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.internal.WinnowException;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A {@code jdbc:winnow:} URL and its properties, parted into the backend's share and Winnow's. */
public final class ConnectionUrl {
  private static final String PREFIX = "jdbc:winnow:";
  private static final Pattern SETTING =
      Pattern.compile("(?i)([?&;])(winnow\\.[^=&;?]*)(?:=([^&;?]*))?");

  private static final Pattern ASKS_TO_WRAP =
      Pattern.compile("(?i)[?&;]winnow\\.wrap=true(?![^&;?])");

  private final String backendUrl;
  private final Properties backendProperties = new Properties();
  private final Settings settings;

  public ConnectionUrl(String url, @Nullable Properties properties) {
    Map<String, String> own = new LinkedHashMap<>();
    if (properties != null) {
      properties
          .stringPropertyNames()
          .forEach(name -> backendProperties.put(name, properties.getProperty(name)));
      backendProperties.putAll(properties);
    }
    for (Object key : List.copyOf(backendProperties.keySet())) {
      if (startsWith(key.toString(), Setting.PREFIX)) {
        own.put(key.toString(), String.valueOf(backendProperties.remove(key)));
      }
    }
    String rest = takeSettings(hasPrefix(url) ? url.substring(PREFIX.length()) : url, own);
    backendUrl = startsWith(rest, "jdbc:") ? rest : "jdbc:" + rest;
    settings = new Settings(own);
  }

  public static boolean isWinnows(@Nullable String url) {
    return url != null && (hasPrefix(url) || ASKS_TO_WRAP.matcher(url).find());
  }

  private static boolean hasPrefix(String url) {
    return startsWith(url, PREFIX);
  }

  /** The backend's URL, after checking that there is one. */
  public String backendUrl() {
    if (!hasBackend()) {
      throw new WinnowException(
          BAD_CONFIGURATION,
          "The database's own URL must follow jdbc:winnow:, as in"
              + " jdbc:winnow:postgresql://localhost/shop.");
    }
    return backendUrl;
  }

  public boolean hasBackend() {
    return backendUrl.matches("(?is)jdbc:[\\w+.-]+:.*") && !isWinnows(backendUrl);
  }

  public Properties backendProperties() {
    return (Properties) backendProperties.clone();
  }

  public Settings settings() {
    return settings;
  }

  private static String takeSettings(String url, Map<String, String> settings) {
    String rest = url;
    for (Matcher found = SETTING.matcher(rest); found.find(); found = SETTING.matcher(rest)) {
      String value = found.group(3);
      if (value == null) {
        throw new WinnowException(
            BAD_CONFIGURATION,
            "The URL gives no value for " + Setting.named(found.group(2)).key() + ".");
      }
      settings.put(found.group(2), found.group(1).equals(";") ? value : decode(value));
      String after = rest.substring(found.end());
      boolean wasFirst = found.group(1).equals("?") && after.startsWith("&");
      rest = rest.substring(0, found.start()) + (wasFirst ? "?" + after.substring(1) : after);
    }
    return rest;
  }

  /** A plus sign and a lone percent sign stand for themselves, as they would in a path. */
  private static String decode(String value) {
    return URLDecoder.decode(
        value.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  private static boolean startsWith(String text, String prefix) {
    return text.regionMatches(true, 0, prefix, 0, prefix.length());
  }
}
