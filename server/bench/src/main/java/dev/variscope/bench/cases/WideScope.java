package dev.variscope.bench.cases;

import dev.variscope.engine.model.Model;
import java.util.List;
import java.util.Random;

/**
 * A seeded scope with too many rows to list.
 *
 * @param isRelated whether rules tie its variables together; otherwise they are drawn at random
 */
public record WideScope(String model, int size, boolean isRelated) {
  public static final List<WideScope> ALL =
      List.of(
          new WideScope("automotive01.dimacs", 500, false),
          new WideScope("coreboot.uvl", 300, false),
          new WideScope("coreboot.uvl", 100, true),
          new WideScope("ecos-i386pc.dimacs", 500, false),
          new WideScope("ecos-i386pc.dimacs", 300, true),
          new WideScope("linux-2.6.33.dimacs", 100, false),
          new WideScope("linux-2.6.33.dimacs", 500, false),
          new WideScope("linux-2.6.33.dimacs", 1000, false),
          new WideScope("linux-2.6.33.dimacs", 50, true),
          new WideScope("linux-2.6.33.dimacs", 200, true),
          new WideScope("mercedes-C215_FC.cnf", 100, true),
          new WideScope("uclibc-0.9.33.uvl", 300, false),
          new WideScope("uclibc-0.9.33.uvl", 1000, false),
          new WideScope("uclibc-0.9.33.uvl", 100, true));

  public String name() {
    return Corpus.stem(model) + ", " + size + (isRelated ? " related" : " at random");
  }

  public List<Integer> draw(Model loaded) {
    return isRelated
        ? RandomScopes.grow(loaded, 1, grown -> grown.size() == size)
        : new Random(1).ints(0, loaded.productSize()).distinct().limit(size).boxed().toList();
  }
}
