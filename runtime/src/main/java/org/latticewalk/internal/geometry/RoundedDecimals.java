package org.latticewalk.internal.geometry;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.latticewalk.internal.geometry.DeclarationException.Fault;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.number.Surd;
import org.latticewalk.internal.support.Words;

/**
 * Catches decimals such as 0.333333 and 0.866025 that stand for exact numbers. Taken literally they
 * would split sites, drop bonds or break symmetry. A decimal is refused only if its exact
 * look-alike gives a different net, so measured coordinates pass.
 */
final class RoundedDecimals {
  private static final Pattern DECIMAL =
      Pattern.compile("(?<![\\d.])\\d{0,9}\\.\\d{2,40}(?![\\deE%])");
  private static final List<Integer> DENOMINATORS = List.of(1, 2, 3, 4, 6, 8, 12, 7, 9, 24);
  private static final List<Integer> RADICANDS = List.of(1, 3, 2, 6, 5);

  /** With this many digits a look-alike is no accident, so even equal bond lengths count. */
  private static final int TELLING_DIGITS = 5;

  private record Literal(String attribute, String text) {}

  private final LatticeText typed;
  private final Map<Literal, Surd> spellings = new LinkedHashMap<>();

  private RoundedDecimals(LatticeText typed) {
    this.typed = typed;
    typed
        .byAttribute()
        .forEach(
            (attribute, entries) -> {
              for (String literal : literals(entries)) {
                lookAlike(attribute, new BigDecimal(literal))
                    .ifPresent(exact -> spellings.put(new Literal(attribute, literal), exact));
              }
            });
  }

  static Net buildUnlessMisspelt(LatticeText text) {
    new RoundedDecimals(text).refuseIfTheyMatter();
    return NetBuilder.build(text);
  }

  private void refuseIfTheyMatter() {
    if (spellings.isEmpty()) {
      return;
    }
    Optional<List<Integer>> asTyped = shape(Map.of(), false);
    refuseIfDifferent(spellings, false);
    Map<Literal, Surd> telling = new LinkedHashMap<>(spellings);
    telling
        .keySet()
        .removeIf(literal -> new BigDecimal(literal.text()).precision() < TELLING_DIGITS);
    if (!telling.isEmpty()) {
      refuseIfDifferent(telling, asTyped.isPresent());
    }
  }

  private void refuseIfDifferent(Map<Literal, Surd> candidates, boolean withMetric) {
    Optional<List<Integer>> exact = shape(candidates, withMetric);
    if (exact.isEmpty() || exact.equals(shape(Map.of(), withMetric))) {
      return;
    }
    Map<Literal, Surd> needed = new LinkedHashMap<>(candidates);
    for (Literal literal : candidates.keySet()) {
      Map<Literal, Surd> fewer = new LinkedHashMap<>(needed);
      fewer.keySet().removeIf(other -> other.text().equals(literal.text()));
      if (shape(fewer, withMetric).equals(exact)) {
        needed = fewer;
      }
    }
    throw new DeclarationException(faults(needed));
  }

  private List<Fault> faults(Map<Literal, Surd> needed) {
    List<Fault> faults = new ArrayList<>();
    typed
        .byAttribute()
        .forEach(
            (attribute, entries) -> {
              for (int i = 0; i < entries.size(); i++) {
                String entry = entries.get(i);
                String respelt = respell(attribute, entry, needed);
                if (!respelt.equals(entry)) {
                  faults.add(
                      new Fault(
                          attribute,
                          i,
                          attribute
                              + " "
                              + Words.quote(entry)
                              + ": decimals are read exactly, and rounding here loses symmetry or"
                              + " bonds; write "
                              + Words.quote(respelt)
                              + " or, if the decimal is meant, spell it as a fraction such as"
                              + " 333/1000"));
                }
              }
            });
    return faults;
  }

  /**
   * Counts that change when rounding splits what should coincide. Empty for a faulty declaration.
   */
  private Optional<List<Integer>> shape(Map<Literal, Surd> replacements, boolean withMetric) {
    try {
      Net net =
          NetBuilder.build(
              typed.map((attribute, entry) -> respell(attribute, entry, replacements)));
      Set<Surd> products = new HashSet<>();
      for (int bond = 0; withMetric && bond < net.bonds().size(); bond++) {
        Bond first = net.bonds().get(bond);
        products.add(net.squaredLength(bond));
        Arrays.stream(net.outgoing(first.to()))
            .forEach(
                next ->
                    products.add(net.cell().dot(first.vector(), net.bonds().get(next).vector())));
      }
      return Optional.of(
          List.of(net.group().order(), net.sites().size(), net.bonds().size(), products.size()));
    } catch (DeclarationException faulty) {
      return Optional.empty();
    }
  }

  private static String respell(String attribute, String entry, Map<Literal, Surd> replacements) {
    return DECIMAL
        .matcher(entry)
        .replaceAll(
            found -> {
              Surd exact = replacements.get(new Literal(attribute, found.group()));
              if (exact == null) {
                return found.group();
              }
              boolean divisorOrBase =
                  entry.substring(0, found.start()).stripTrailing().endsWith("/")
                      || entry.startsWith("^", found.end());
              return divisorOrBase ? "(" + exact + ")" : exact.toString();
            });
  }

  private static List<String> literals(List<String> entries) {
    return entries.stream()
        .flatMap(entry -> DECIMAL.matcher(entry).results())
        .map(found -> found.group())
        .distinct()
        .toList();
  }

  private Optional<Surd> lookAlike(String attribute, BigDecimal decimal) {
    boolean cartesian = attribute.equals("basis") || attribute.equals("cutoff");
    Optional<Surd> simple =
        simpleMultiple(decimal, Rational.ONE, cartesian ? RADICANDS : List.of(1));
    if (simple.isPresent() || !cartesian) {
      return simple;
    }
    // A hexagonal cell of edge 2.46 has the entry 2.46*sqrt(3)/2.
    return literals(typed.basis()).stream()
        .map(BigDecimal::new)
        .filter(
            edge ->
                edge.signum() > 0
                    && edge.compareTo(decimal) != 0
                    && edge.scale() <= decimal.scale())
        .flatMap(edge -> simpleMultiple(decimal, Rational.of(edge), List.of(3)).stream())
        .filter(exact -> isHeightOverAnEdge(exact))
        .findFirst();
  }

  private boolean isHeightOverAnEdge(Surd exact) {
    Rational factor = exact.coefficient(BigInteger.valueOf(3));
    return literals(typed.basis()).stream()
        .map(edge -> Rational.of(new BigDecimal(edge)))
        .anyMatch(edge -> edge.equals(factor) || edge.equals(factor.multiply(2)));
  }

  /**
   * A small fraction of the unit times a root that the decimal rounds or truncates, if few would.
   */
  private static Optional<Surd> simpleMultiple(
      BigDecimal decimal, Rational unit, List<Integer> radicands) {
    double lastPlace =
        Math.max(Math.pow(10, -decimal.scale()), 4 * Math.ulp(decimal.doubleValue()));
    for (int denominator : DENOMINATORS) {
      for (int radicand : radicands) {
        double spacing = unit.doubleValue() * Math.sqrt(radicand) / denominator;
        long multiple = Math.round(decimal.doubleValue() / spacing);
        boolean rare = lastPlace < spacing / (radicand == 1 ? 30 : 300);
        if (rare
            && multiple > 0
            && Math.abs(multiple * spacing - decimal.doubleValue()) < 0.99 * lastPlace) {
          Surd exact =
              Surd.term(
                  unit.multiply(Rational.of(multiple, denominator)), BigInteger.valueOf(radicand));
          return exact.equals(Surd.of(Rational.of(decimal)))
              ? Optional.empty()
              : Optional.of(exact);
        }
      }
    }
    return Optional.empty();
  }
}
