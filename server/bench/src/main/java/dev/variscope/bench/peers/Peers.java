package dev.variscope.bench.peers;

/**
 * Finds the programs that no package installs. The property {@code variscope.NAME} has the path.
 */
public final class Peers {
  private Peers() {}

  public static String path(String name) {
    return System.getProperty("variscope." + name, "");
  }

  /** Whether a peer's path is given. If not, the report says that it was skipped. */
  public static boolean announce(String name) {
    boolean isThere = !path(name).isEmpty();
    if (!isThere) {
      System.out.println("\nskipped: " + name + "; give its path as -Dvariscope." + name);
    }
    return isThere;
  }
}
