package org.latticewalk.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.latticewalk.LatticewalkException;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Symmetry;
import org.latticewalk.Weight;
import org.latticewalk.Weighting;
import org.latticewalk.internal.chain.StateSpace;
import org.latticewalk.internal.geometry.Net;
import org.latticewalk.internal.geometry.StepGraph;
import org.latticewalk.processor.WalkModel.RuleMethod;

/** Reads a {@link PersistentWalk} into a model, or reports all its faults and gives none. */
final class WalkReader {
  private static final String APFLOAT = "org.apfloat.Apfloat";
  private static final String APRATIONAL = "org.apfloat.Aprational";
  private static final Set<String> PARAMETER_TYPES =
      Set.of("int", "long", "double", "boolean", APRATIONAL, APFLOAT);
  private static final Map<String, String> BUILDER_METHODS =
      Map.of(
          "int",
          "longWeights",
          "long",
          "longWeights",
          "double",
          "doubleWeights",
          APFLOAT,
          "apfloatWeights",
          APRATIONAL,
          "apfloatWeights",
          "org.apfloat.Apint",
          "apfloatWeights");

  private final ProcessingEnvironment environment;
  private final LatticeReader lattices;
  private final Reporter reporter;

  WalkReader(ProcessingEnvironment environment, LatticeReader lattices, Reporter reporter) {
    this.environment = environment;
    this.lattices = lattices;
    this.reporter = reporter;
  }

  Optional<WalkModel> read(TypeElement type) {
    return Annotation.find(type, PersistentWalk.class).flatMap(walk -> read(type, walk));
  }

  private Optional<WalkModel> read(TypeElement type, Annotation walk) {
    TypeMirror latticeType = walk.required("lattice", TypeMirror.class);
    int memory = walk.required("memory", Integer.class);
    Symmetry symmetry = walk.constant("symmetry", Symmetry.ROTATIONS);
    Weighting weighting = walk.constant("weighting", Weighting.EACH_STEP);
    int errorsBefore = reporter.errors();
    Optional<RuleMethod> rule = readRule(type);
    if (isPrivate(type)) {
      reporter.error(
          type,
          "generated code cannot see a private type; remove private from "
              + type.getSimpleName()
              + " and the types around it");
    }
    if (!(latticeType instanceof DeclaredType declared) || isPrivate(declared.asElement())) {
      reporter.error(
          walk,
          "lattice",
          -1,
          latticeType
              + " cannot be a lattice; name a type that is annotated with @Lattice and is not"
              + " private");
      return Optional.empty();
    }
    TypeElement lattice = (TypeElement) declared.asElement();
    Optional<Net> net = lattices.netOf(walk, lattice);
    try {
      return net.map(found -> new StateSpace(new StepGraph(found, symmetry), memory))
          .filter(space -> reporter.errors() == errorsBefore)
          .map(
              space ->
                  new WalkModel(
                      ClassName.get(type),
                      ClassName.get(lattice),
                      symmetry,
                      weighting,
                      space,
                      new StepGraph(space.graph().net(), Symmetry.NONE),
                      rule));
    } catch (LatticewalkException tooLong) {
      reporter.error(walk, "memory", -1, String.valueOf(tooLong.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<RuleMethod> readRule(TypeElement type) {
    List<ExecutableElement> methods = ElementFilter.methodsIn(type.getEnclosedElements());
    List<ExecutableElement> marked =
        methods.stream()
            .filter(method -> Annotation.find(method, Weight.class).isPresent())
            .toList();
    marked.stream()
        .skip(1)
        .forEach(
            extra ->
                reporter.error(
                    extra,
                    "a walk has one @Weight method, and "
                        + marked.get(0).getSimpleName()
                        + " is one already; remove one of the annotations"));
    return marked.stream().findFirst().flatMap(this::readRule);
  }

  private Optional<RuleMethod> readRule(ExecutableElement method) {
    List<? extends VariableElement> parameters = method.getParameters();
    String builderMethod = BUILDER_METHODS.get(name(method.getReturnType()));
    List<String> types = parameters.stream().map(parameter -> name(parameter.asType())).toList();
    if (!method.getModifiers().contains(Modifier.STATIC)
        || method.getModifiers().contains(Modifier.PRIVATE)) {
      reporter.error(method, "a @Weight method must be static and not private");
    }
    if (builderMethod == null) {
      reporter.error(
          method,
          "a @Weight method returns long, double, Aprational or Apfloat, not "
              + method.getReturnType());
    }
    if (types.isEmpty() || !types.get(0).equals(Steps.class.getName())) {
      reporter.error(
          types.isEmpty() ? method : parameters.get(0),
          "the first argument of a @Weight method must be a Steps, as in weight(Steps steps)");
    }
    for (int i = 1; i < types.size(); i++) {
      if (!PARAMETER_TYPES.contains(types.get(i))) {
        reporter.error(
            parameters.get(i),
            "the parameter "
                + parameters.get(i).getSimpleName()
                + " is a "
                + types.get(i)
                + "; make it an int, long, double, boolean, Aprational or Apfloat");
      }
    }
    method.getThrownTypes().stream()
        .filter(this::isChecked)
        .forEach(
            thrown ->
                reporter.error(
                    method,
                    "a @Weight method cannot throw the checked "
                        + thrown
                        + "; catch it, or wrap it in an unchecked exception"));
    return Optional.ofNullable(builderMethod)
        .map(
            name ->
                new RuleMethod(
                    method.getSimpleName().toString(),
                    name,
                    parameters.stream()
                        .skip(1)
                        .map(
                            parameter ->
                                ParameterSpec.builder(
                                        TypeName.get(parameter.asType()),
                                        parameter.getSimpleName().toString())
                                    .build())
                        .toList()));
  }

  private boolean isChecked(TypeMirror thrown) {
    return Stream.of(RuntimeException.class, Error.class)
        .noneMatch(
            unchecked ->
                environment
                    .getTypeUtils()
                    .isSubtype(
                        thrown,
                        environment
                            .getElementUtils()
                            .getTypeElement(unchecked.getName())
                            .asType()));
  }

  private static String name(TypeMirror type) {
    if (type.getKind() == TypeKind.ERROR) {
      throw new Unresolved("the type " + type);
    }
    return TypeName.get(type).withoutAnnotations().toString();
  }

  private static boolean isPrivate(Element element) {
    return element.getModifiers().contains(Modifier.PRIVATE)
        || (element.getEnclosingElement() instanceof TypeElement outer && isPrivate(outer));
  }
}
