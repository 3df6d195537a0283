package org.latticewalk.processor;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * An annotation as the compiler sees it. Reading a value that does not resolve throws {@link
 * Unresolved}.
 */
record Annotation(Element element, AnnotationMirror mirror) {
  /** How javac, in different versions, shows a value that does not resolve. */
  private static final String ERROR = "<error>";

  static Optional<Annotation> find(Element element, Class<?> type) {
    return element.getAnnotationMirrors().stream()
        .filter(
            mirror ->
                ((TypeElement) mirror.getAnnotationType().asElement())
                    .getQualifiedName()
                    .contentEquals(type.getName()))
        .findFirst()
        .map(mirror -> new Annotation(element, mirror));
  }

  /** The value as written; empty if the default applies. */
  Optional<AnnotationValue> value(String attribute) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(attribute))
        .findFirst()
        .map(Map.Entry::getValue);
  }

  <T> Optional<T> get(String attribute, Class<T> type) {
    return value(attribute).map(value -> resolved(attribute, value.getValue(), type));
  }

  <T> T required(String attribute, Class<T> type) {
    return get(attribute, type).orElseThrow(() -> unresolved(attribute));
  }

  List<String> strings(String attribute) {
    Object value = value(attribute).map(AnnotationValue::getValue).orElse(List.of());
    return value instanceof List<?> entries
        ? entries.stream()
            .map(entry -> resolved(attribute, ((AnnotationValue) entry).getValue(), String.class))
            .toList()
        : List.of(resolved(attribute, value, String.class));
  }

  <E extends Enum<E>> E constant(String attribute, E fallback) {
    return get(attribute, VariableElement.class)
        .map(
            constant ->
                Enum.valueOf(fallback.getDeclaringClass(), constant.getSimpleName().toString()))
        .orElse(fallback);
  }

  private <T> T resolved(String attribute, @Nullable Object value, Class<T> type) {
    if (value == null
        || !type.isInstance(value)
        || ERROR.equals(value)
        || (value instanceof TypeMirror named && named.getKind() == TypeKind.ERROR)) {
      throw unresolved(attribute);
    }
    return type.cast(value);
  }

  private Unresolved unresolved(String attribute) {
    return new Unresolved("the value of " + attribute + " on " + element.getSimpleName());
  }
}
