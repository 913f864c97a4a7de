package dev.variscope.cli.command;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives {@code --max-calls} the value of {@code VARISCOPE_MAX_CALLS}, and so for every setting of a
 * server or a connection.
 */
public final class Environment implements IDefaultValueProvider {
  private final Map<String, String> variables;

  // No record: picocli calls toString, and a record's first one takes a twentieth of a start.
  public Environment(Map<String, String> variables) {
    this.variables = variables;
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp()) {
      return null;
    }
    String flag = option.longestName();
    if (!ServerOptions.FLAGS.contains(flag)
        && !(option.command().userObject() instanceof ServeCommand)) {
      return null;
    }
    String value =
        variables.get("VARISCOPE_" + flag.substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
    // An empty variable is unset, except that an empty secret must not leave a server open.
    boolean guards =
        flag.endsWith("-tokens") || flag.equals("--access-file") || flag.equals("--client-ca");
    if (value == null || (value.isEmpty() && !guards)) {
      return null;
    }
    // Picocli would expand ${...} in a default. It also makes a switch the opposite of its default,
    // unless the switch has a fallback value.
    return option.type() == boolean.class
        ? Map.of("1", "true", "0", "false").getOrDefault(value, value)
        : value.replace("${", "$${");
  }
}
