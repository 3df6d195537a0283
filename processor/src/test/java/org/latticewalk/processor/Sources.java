package org.latticewalk.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaFileObject;

/** Compiles sources as a strict user would. */
final class Sources {
  private Sources() {}

  /** The import goes on the first line, so that line numbers stay those of the text. */
  static JavaFileObject source(String name, String text) {
    int dot = name.lastIndexOf('.');
    return JavaFileObjects.forSourceString(
        name,
        (dot < 0 ? "" : "package " + name.substring(0, dot) + "; ")
            + "import org.latticewalk.*; "
            + text);
  }

  static Compiler strict() {
    return Compiler.javac()
        .withProcessors(new WalkProcessor())
        .withOptions("-Xlint:all,-path", "-Werror", "-Xdoclint:all,-missing");
  }

  static Compilation compiled(JavaFileObject... sources) {
    Compilation compilation = strict().compile(sources);
    assertEquals(List.of(), compilation.diagnostics());
    return compilation;
  }

  /** The generated sources by file name. */
  static Map<String, String> generated(Compilation compilation) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (JavaFileObject file : compilation.generatedSourceFiles()) {
      texts.put(file.getName().replaceFirst(".*/", ""), file.getCharContent(false).toString());
    }
    return texts;
  }
}
