package org.latticewalk.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.List;

/** How generated code spells arithmetic on one type of number. */
enum Numbers {
  DOUBLE {
    @Override
    TypeName type() {
      return TypeName.DOUBLE;
    }

    @Override
    CodeBlock product(CodeBlock left, CodeBlock right) {
      return CodeBlock.of("$L * $L", left, right);
    }

    @Override
    CodeBlock scaled(int factor, CodeBlock value) {
      return factor == 1
          ? value
          : factor == -1 ? CodeBlock.of("-$L", value) : CodeBlock.of("$L * $L", factor, value);
    }

    @Override
    CodeBlock combined(CodeBlock left, boolean subtract, CodeBlock right) {
      return CodeBlock.of("$L$W$L $L", left, subtract ? "-" : "+", right);
    }
  },

  APFLOAT {
    @Override
    TypeName type() {
      return ClassName.get("org.apfloat", "Apfloat");
    }

    @Override
    CodeBlock product(CodeBlock left, CodeBlock right) {
      return CodeBlock.of("$L.multiply($L)", left, right);
    }

    @Override
    CodeBlock scaled(int factor, CodeBlock value) {
      return factor == 1
          ? value
          : factor == -1
              ? CodeBlock.of("$L.negate()", value)
              : product(
                  value,
                  CodeBlock.of("new $T($L, 10)", ClassName.get("org.apfloat", "Apint"), factor));
    }

    @Override
    CodeBlock combined(CodeBlock left, boolean subtract, CodeBlock right) {
      return CodeBlock.of("$L$Z.$L($L)", left, subtract ? "subtract" : "add", right);
    }
  };

  /** A whole multiple of a value. */
  record Term(int factor, CodeBlock value) {}

  // Apfloat is named, never loaded: its shutdown hook would fail inside the compiler.
  abstract TypeName type();

  abstract CodeBlock product(CodeBlock left, CodeBlock right);

  abstract CodeBlock scaled(int factor, CodeBlock value);

  abstract CodeBlock combined(CodeBlock left, boolean subtract, CodeBlock right);

  /** Factors of 1 and -1 become additions and subtractions. */
  CodeBlock sum(List<Term> terms) {
    CodeBlock sum = scaled(terms.get(0).factor(), terms.get(0).value());
    for (Term term : terms.subList(1, terms.size())) {
      sum = combined(sum, term.factor() < 0, scaled(Math.abs(term.factor()), term.value()));
    }
    return sum;
  }
}
