package dev.variscope.engine.solve.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of everything that a network's solutions depend on. */
public final class NetworkDigest {
  private final IntArrayList numbers = new IntArrayList();

  private NetworkDigest(Network network) {
    numbers.add(network.variables());
    for (int variable = 0; variable < network.variables(); variable++) {
      numbers.add(network.size(variable));
    }
    Literals literals = network.literals();
    numbers.add(literals.count());
    for (int atom = 0; atom < literals.count(); atom += 2) {
      numbers.add(literals.variable(atom));
      add(literals.values(atom).toArray());
    }
    numbers.add(network.clauses().size());
    network.clauses().forEach(this::add);
    for (TableRows table : network.tables()) {
      add(table.variables());
      numbers.add(table.count());
      for (int cell = 0; cell < table.count() * table.arity(); cell++) {
        add(table.cell(cell / table.arity(), cell % table.arity()).toArray());
      }
    }
  }

  /** The digest in hexadecimal. */
  public static String of(Network network) {
    IntArrayList numbers = new NetworkDigest(network).numbers;
    ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.size());
    bytes.asIntBuffer().put(numbers.elements(), 0, numbers.size());
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.array()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  private void add(int[] list) {
    numbers.add(list.length);
    numbers.addElements(numbers.size(), list);
  }
}
