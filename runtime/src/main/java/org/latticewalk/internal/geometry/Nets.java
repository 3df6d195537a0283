package org.latticewalk.internal.geometry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.latticewalk.Symmetry;

/** The nets and step graphs of annotated classes, built once each. */
public final class Nets {
  private record Known(Net net, Map<Symmetry, StepGraph> graphs) {}

  private static final ClassValue<Known> KNOWN =
      new ClassValue<>() {
        @Override
        protected Known computeValue(Class<?> lattice) {
          return new Known(Net.of(LatticeText.of(lattice)), new ConcurrentHashMap<>());
        }
      };

  private Nets() {}

  public static StepGraph stepGraph(Class<?> lattice, Symmetry symmetry) {
    Known known = KNOWN.get(lattice);
    return known.graphs().computeIfAbsent(symmetry, unseen -> new StepGraph(known.net(), symmetry));
  }
}
