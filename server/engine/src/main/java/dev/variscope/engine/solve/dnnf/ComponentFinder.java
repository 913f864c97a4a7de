package dev.variscope.engine.solve.dnnf;

import dev.variscope.engine.solve.network.LiveRows;
import dev.variscope.engine.solve.network.Occurrences;
import dev.variscope.engine.solve.network.Propagator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Splits a part of the incidence graph into components under the propagator's current choices. Most
 * of a compilation is spent here, so the inner loops use arithmetic where a test would be guessed
 * wrongly by the processor.
 */
final class ComponentFinder {
  private final Occurrences occurrences;
  private final IncidenceGraph graph;
  private final Propagator propagator;
  private final LiveRows liveRows;
  private final BranchPicker picker;
  private final Predicate<ComponentKey> isCompiled;

  /** 1 for an undecided node that no search has reached yet. All are 0 between two splits. */
  private final byte[] waiting;

  /** 1 for the nodes of the component at hand. */
  private final byte[] inside;

  private final int[] reached;
  private int reachedCount;
  private final IntArrayList longClauses = new IntArrayList();
  private final ComponentKey.Writer key = new ComponentKey.Writer();
  private long steps;

  ComponentFinder(
      Occurrences occurrences,
      IncidenceGraph graph,
      Propagator propagator,
      BranchPicker picker,
      Predicate<ComponentKey> isCompiled) {
    this.occurrences = occurrences;
    this.graph = graph;
    this.propagator = propagator;
    liveRows = propagator.liveRows();
    this.picker = picker;
    this.isCompiled = isCompiled;
    waiting = new byte[graph.neighbours.length];
    inside = new byte[waiting.length];
    reached = new int[waiting.length + 1];
  }

  /** Returns the components among rising nodes. Unconstrained variables go to {@code free}. */
  List<Component> split(int[] nodes, IntArrayList free) {
    int firstFree = free.size();
    int variables = markUndecided(nodes, free);
    List<Component> components = new ArrayList<>();
    for (int at = 0; at < variables; at++) {
      if (waiting[nodes[at]] != 0) {
        search(nodes[at]);
        int[] found = reachedCount == 1 ? reached : sorted(nodes, at);
        // After propagation, whatever constrains a variable also involves another one.
        if (reachedCount > 1 && found[1] < graph.firstAtom) {
          components.add(component(found));
        } else {
          free.add(nodes[at]);
        }
        for (int next = 0; next < reachedCount; next++) {
          inside[reached[next]] = 0;
        }
      }
    }
    for (int at = variables; at < nodes.length; at++) {
      waiting[nodes[at]] = 0;
    }
    Arrays.sort(free.elements(), firstFree, free.size());
    return components;
  }

  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Returns the number of variables among the nodes. */
  private int markUndecided(int[] nodes, IntArrayList decided) {
    int at = 0;
    for (; at < nodes.length && nodes[at] < graph.firstAtom; at++) {
      if (propagator.size(nodes[at]) > 1) {
        waiting[nodes[at]] = 1;
      } else {
        decided.add(nodes[at]);
      }
    }
    int variables = at;
    for (; at < nodes.length && nodes[at] < graph.firstClause; at++) {
      int node = nodes[at];
      boolean open =
          node < graph.firstColumn
              ? propagator.isOpen(graph.subjects[node])
              : node >= graph.firstTable
                  || liveRows.matters(graph.tableOf(node), graph.subjects[node]);
      waiting[node] = (byte) (open ? 1 : 0);
    }
    for (; at < nodes.length; at++) {
      waiting[nodes[at]] = (byte) (propagator.isUnsatisfied(nodes[at] - graph.firstClause) ? 1 : 0);
    }
    steps += nodes.length;
    return variables;
  }

  private void search(int start) {
    reachedCount = 0;
    longClauses.clear();
    picker.startComponent();
    reachPart(start);
    for (int at = 0; at < longClauses.size(); at++) {
      for (int node : graph.neighbours[longClauses.getInt(at)]) {
        if (waiting[node] != 0) {
          reachPart(node);
        }
      }
    }
  }

  /** Reaches what is joined to a node without the clauses that the decomposition left out. */
  private void reachPart(int start) {
    int end = reachedCount;
    long edges = 0;
    picker.startPart(end);
    waiting[start] = 0;
    reached[end++] = start;
    for (int next = reachedCount; next < end; next++) {
      int node = reached[next];
      inside[node] = 1;
      if (graph.isLongClause(node)) {
        longClauses.add(node);
      } else {
        for (int other : graph.neighbours[node]) {
          reached[end] = other;
          end += waiting[other];
          waiting[other] = 0;
        }
        edges += graph.neighbours[node].length;
      }
    }
    steps += edges;
    reachedCount = end;
  }

  /** Returns the nodes just reached, whose least stands at {@code from} in a rising list. */
  private int[] sorted(int[] candidates, int from) {
    int[] nodes = Arrays.copyOf(reached, reachedCount);
    if (16 * reachedCount < candidates.length - from) {
      Arrays.sort(nodes);
    } else {
      for (int at = from, count = 0; count < nodes.length; at++) {
        nodes[count] = candidates[at];
        count += inside[candidates[at]];
      }
    }
    return nodes;
  }

  /**
   * A clause that has lost no literal is undecided exactly when its variables' values leave it so,
   * and needs no mention in the key. The others are named, and the tables with their live rows.
   */
  private Component component(int[] nodes) {
    int variables = 0;
    int previous = 0;
    for (; variables < nodes.length && nodes[variables] < graph.firstAtom; variables++) {
      int variable = nodes[variables];
      key.write(variable - previous);
      previous = variable;
      if (occurrences.network().size(variable) > 2) {
        for (int word = 0; word < propagator.words(variable); word++) {
          key.write(propagator.word(variable, word));
        }
      }
    }
    for (int at = variables; at < nodes.length; at++) {
      int node = nodes[at];
      if (node >= graph.firstClause) {
        if (propagator.openLiterals(node - graph.firstClause) < graph.neighbours[node].length) {
          key.write(node - previous);
          previous = node;
        }
      } else if (node >= graph.firstTable) {
        key.write(node - previous);
        previous = node;
        int table = node - graph.firstTable;
        for (int word = 0; word < occurrences.table(table).rowWords(); word++) {
          key.write(liveRows.word(table, word));
        }
      }
    }
    ComponentKey whole = key.finish();
    return new Component(
        nodes,
        variables,
        isCompiled.test(whole) ? -1 : picker.pick(reached, reachedCount, inside, longClauses),
        whole);
  }
}
