package dev.variscope.cli.command;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a positive time such as {@code 500ms} or {@code 1.5m}. A bare number is seconds. */
final class Durations implements ITypeConverter<Duration> {
  @Override
  public Duration convert(String text) {
    Matcher parts = Pattern.compile("([0-9]+(?:\\.[0-9]+)?)(ms|s|m|h|)").matcher(text);
    if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
      throw new TypeConversionException(
          "'" + text + "' is not a positive time such as 500ms, 30s, 5m or 1h");
    }
    double unitNanos =
        switch (parts.group(2)) {
          case "ms" -> 1e6;
          case "m" -> 60e9;
          case "h" -> 3600e9;
          default -> 1e9;
        };
    return Duration.ofNanos(Math.round(Double.parseDouble(parts.group(1)) * unitNanos));
  }

  static com.google.protobuf.Duration message(@Nullable Duration time) {
    return time == null
        ? com.google.protobuf.Duration.getDefaultInstance()
        : com.google.protobuf.Duration.newBuilder()
            .setSeconds(time.toSeconds())
            .setNanos(time.toNanosPart())
            .build();
  }
}
