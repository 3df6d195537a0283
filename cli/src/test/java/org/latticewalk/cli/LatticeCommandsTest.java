package org.latticewalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatticeCommandsTest {
  @TempDir Path folder;

  /** Classes of two- and three-step paths, counted by Burnside's lemma. */
  @ParameterizedTest
  @CsvSource({
    "square,rotations,2,16",
    "square,full,2,10",
    "square,none,1,16",
    "cubic,rotations,1,3",
    "cubic,rotations,2,12",
    "cubic,full,2,11",
    "kagome,rotations,1,8",
    "diamond,rotations,0,1",
    "line,rotations,0,1",
    "fcc,full,1,5"
  })
  void aTemplateHasOneRowPerClassAndSolvesAsItIs(
      String lattice, String symmetry, int memory, int rows) {
    String template =
        Run.of("template", "--lattice", lattice, "--symmetry", symmetry, "--memory", memory)
            .answer();
    assertEquals(rows + 1, template.lines().filter(line -> !line.startsWith("#")).count());
    JsonObject result =
        Run.of(
                "solve",
                "--lattice",
                lattice,
                "--symmetry",
                symmetry,
                "--table",
                Run.file(folder, "t.csv", template),
                "--digits",
                3,
                "--format",
                "json")
            .json();
    assertEquals(
        List.of("1.00", memory),
        List.of(result.get("ratio").getAsString(), result.get("memory").getAsInt()));
  }

  @Test
  void aTemplateForAnotherSymmetryIsNotReadAsAChiralWalk() {
    Path table =
        Run.file(
            folder,
            "t.csv",
            Run.of("template", "--lattice", "triangular", "--memory", 1, "--symmetry", "full")
                .answer());
    Run.of("solve", "--lattice", "triangular", "--table", table).assertRefusal("--symmetry full");
    Run.of("formula", "--lattice", "triangular", "--table", table).assertRefusal("--symmetry full");
  }

  @Test
  void aSiteColumnAppearsWhereStepsAloneAreAmbiguous() {
    Path net =
        Run.file(
            folder,
            "Dimers.java",
            "@org.latticewalk.Lattice(basis = \"2\", sites = {\"0\", \"1/2\"}, cutoff = \"1\")"
                + " interface Dimers {}");
    String template = Run.of("template", "--lattice", net, "--memory", 0).answer();
    assertEquals("site,next,weight", template.lines().findFirst().orElseThrow());
    Path table =
        Run.file(
            folder,
            "t.csv",
            template
                .replace("[0],[1/2],1", "[0],[1/2],3")
                .replace("[1/2],[-1/2],1", "[1/2],[-1/2],3"));
    // Conductances 3 and 1 in series: the ratio is their harmonic over their arithmetic mean.
    assertEquals(
        "3/4",
        Run.of("solve", "--lattice", net, "--table", table, "--exact", "--format", "json")
            .json()
            .getAsJsonObject("exact")
            .get("ratio")
            .getAsString());
  }

  @Test
  void describeCountsStatesAndDrawsWellFormedSvg() throws Exception {
    Path picture = folder.resolve("net.svg");
    String text =
        Run.of("describe", "--lattice", "honeycomb", "--memory", 30, "--svg", picture)
            .answer()
            .replaceAll(" +", " ");
    assertTrue(
        text.contains("12 per cell")
            && text.contains(" -60 right")
            && text.contains(" 30 411,782,264,189,298 68,630,377,364,883"),
        text);
    assertTrue(
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(picture.toFile())
            .getDocumentElement()
            .getTextContent()
            .contains("2 left"));
    Run.of("describe", "--lattice", "fcc", "--svg", folder.resolve("no/net.svg"))
        .assertRefusal("folder does not exist");
  }

  @Test
  void generateNeverOverwritesAHandWrittenFile() throws IOException {
    Path walk =
        Run.file(
            folder,
            "Hop.java",
            "import org.latticewalk.*; @PersistentWalk(lattice = Lattices.Line.class, memory = 1)"
                + " interface Hop {}");
    assertEquals(3, Run.of("generate", walk, "-o", folder).answer().lines().count());
    Path mine = Run.file(folder, "HopFullChain.java", "// mine");
    Run.of("generate", walk, "-o", folder).assertRefusal("HopFullChain.java", "not generated");
    assertEquals("// mine", Files.readString(mine));
  }
}
