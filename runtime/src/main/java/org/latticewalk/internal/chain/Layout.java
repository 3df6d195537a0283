package org.latticewalk.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latticewalk.internal.geometry.StepGraph;
import org.latticewalk.spi.StateIndex;

/** The transitions of a chain, or of a part of one. With one bond class it needs no arrays. */
public final class Layout implements StateIndex {
  private final StepGraph graph;
  private final int depth;
  private final int size;
  private final Fan[] fans;
  private final int degree;
  private final int suffixes;
  private final int @Nullable [] kinds;
  private final int @Nullable [] firstTransitions;
  private final int @Nullable [] firstSuccessors;

  private Layout(
      StepGraph graph,
      int depth,
      int size,
      Fan[] fans,
      int @Nullable [] kinds,
      int @Nullable [] firstSuccessors) {
    this.graph = graph;
    this.depth = depth;
    this.size = size;
    this.fans = fans;
    this.degree = fans[0].degree();
    this.suffixes = Math.max(1, size / degree);
    this.kinds = kinds;
    this.firstSuccessors = firstSuccessors;
    if (Arrays.stream(fans).allMatch(fan -> fan.degree() == degree)) {
      this.firstTransitions = null;
    } else {
      int[] firsts = new int[size + 1];
      for (int s = 0; s < size; s++) {
        firsts[s + 1] = firsts[s] + fan(s).degree();
      }
      this.firstTransitions = firsts;
    }
  }

  static Layout of(StateSpace space) {
    StepGraph graph = space.graph();
    Fan[] fans = new Fan[graph.classes()];
    for (int c = 0; c < fans.length; c++) {
      int bondClass = c;
      int[] labels = IntStream.range(0, graph.degree(c)).toArray();
      fans[c] =
          new Fan(
              graph,
              c,
              labels,
              space.depth() > 0
                  ? labels
                  : Arrays.stream(labels).map(j -> graph.target(bondClass, j)).toArray());
    }
    if (fans.length == 1) {
      return new Layout(graph, space.depth(), space.size(), fans, null, null);
    }
    int[] kinds = new int[space.size()];
    int[] firstSuccessors = new int[space.size()];
    int state = 0;
    for (int c = 0; c < fans.length; c++) {
      listLastClasses(graph, c, space.depth(), kinds, space.firstState(c));
      // Dropping the oldest label maps a block of states onto the states of the second class, in
      // order.
      for (int j = 0; space.depth() > 0 && j < graph.degree(c); j++) {
        int second = graph.target(c, j);
        for (int next = space.firstState(second); next < space.firstState(second + 1); state++) {
          firstSuccessors[state] = next;
          next += graph.degree(kinds[state]);
        }
      }
    }
    return new Layout(graph, space.depth(), space.size(), fans, kinds, firstSuccessors);
  }

  private static int listLastClasses(
      StepGraph graph, int bondClass, int length, int[] kinds, int from) {
    if (length == 0) {
      kinds[from] = bondClass;
      return from + 1;
    }
    int next = from;
    for (int j = 0; j < graph.degree(bondClass); j++) {
      next = listLastClasses(graph, graph.target(bondClass, j), length - 1, kinds, next);
    }
    return next;
  }

  /**
   * The layout of some states, given in rising order, with the transitions between them.
   *
   * @param position a state's place among the members, or -1 if it is none
   */
  Layout restrictTo(int[] members, IntUnaryOperator position) {
    List<Fan> newFans = new ArrayList<>();
    Map<BitSet, Integer> known = new HashMap<>();
    int[] newKinds = new int[members.length];
    int[] newSuccessors = new int[members.length];
    int widest = greatestDegree();
    BitSet key = new BitSet();
    for (int i = 0; i < members.length; i++) {
      int state = members[i];
      key.clear();
      key.set(widest + kind(state));
      int first = Integer.MAX_VALUE;
      for (int j = 0; j < fan(state).degree(); j++) {
        int next = position.applyAsInt(successor(state, j));
        key.set(j, next >= 0);
        first = next >= 0 ? Math.min(first, next) : first;
      }
      Integer kind = known.get(key);
      if (kind == null) {
        int base = first;
        int[] labels = key.stream().filter(bit -> bit < widest).toArray();
        int[] offsets =
            Arrays.stream(labels)
                .map(j -> position.applyAsInt(successor(state, j)) - base)
                .toArray();
        kind = newFans.size();
        known.put((BitSet) key.clone(), kind);
        newFans.add(new Fan(graph, fan(state).bondClass(), labels, offsets));
      }
      newKinds[i] = kind;
      newSuccessors[i] = first;
    }
    return new Layout(
        graph, depth, members.length, newFans.toArray(Fan[]::new), newKinds, newSuccessors);
  }

  public StepGraph graph() {
    return graph;
  }

  /** The number of labels in a state. */
  public int depth() {
    return depth;
  }

  @Override
  public int size() {
    return size;
  }

  public int transitions() {
    return firstTransition(size);
  }

  /** The most transitions that leave any state. */
  public int greatestDegree() {
    return Arrays.stream(fans).mapToInt(Fan::degree).max().orElseThrow();
  }

  public List<Fan> fans() {
    return List.of(fans);
  }

  public Fan fan(int state) {
    return fans[kind(state)];
  }

  @Override
  public int kind(int state) {
    return kinds == null ? 0 : kinds[state];
  }

  /** Also takes the number of states, for the end of the last one's transitions. */
  @Override
  public int firstTransition(int state) {
    return firstTransitions == null ? state * degree : firstTransitions[state];
  }

  @Override
  public int firstSuccessor(int state) {
    return firstSuccessors == null ? (state % suffixes) * degree : firstSuccessors[state];
  }

  public int successor(int state, int j) {
    return firstSuccessor(state) + fan(state).offset(j);
  }
}
