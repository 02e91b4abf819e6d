package quince.bench;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This module sees all the others, so the rules between them live here. */
class ArchitectureTest {
  private static final String WRITING =
      ".*[.](Destination[.]write|Files[.](write|newOutput|newBufferedWriter|newByteChannel|copy|move|create|delete)"
          + "|FileChannel[.]open|FileWriter|RandomAccessFile|FileOutputStream[.]<init>[(](?!java.io.FileDescriptor)).*";
  private static final JavaClasses QUINCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("quince");

  @ParameterizedTest
  @CsvSource({
    "base, base",
    "logic, base logic",
    "model, base logic model",
    "automata, base automata",
    "games, base games",
    "translate, base logic model automata translate",
    "check, base logic model automata games translate check",
    "sat, base logic model automata games translate check sat",
    "solver, base logic model automata games translate check sat solver",
    "cli, base logic model automata games translate check sat solver cli"
  })
  void modulesDependOneWay(String module, String allowed) {
    var outside = JavaClass.Predicates.resideOutsideOfPackage("quince..");
    var inside =
        JavaClass.Predicates.resideInAnyPackage(
            Arrays.stream(allowed.split(" "))
                .map(name -> "quince." + name + "..")
                .toArray(String[]::new));
    classes()
        .that()
        .resideInAPackage("quince." + module + "..")
        .should()
        .onlyDependOnClassesThat(outside.or(inside))
        .check(QUINCE);
  }

  @Test
  void onlyBaseTouchesJavaBddAndSat4j() {
    noClasses()
        .that()
        .resideOutsideOfPackage("quince.base..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.github.javabdd..", "org.sat4j..")
        .check(QUINCE);
  }

  @Test
  void onlyCommandsPrint() {
    noClasses()
        .that()
        .resideOutsideOfPackages("quince.cli..", "quince.bench..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(QUINCE);
  }

  /** A batch's results are added to, in a file that has been checked like any other. */
  @Test
  void commandsWriteOnlyToCheckedFiles() {
    noClasses()
        .that()
        .resideInAPackage("quince.cli..")
        .and()
        .doNotHaveSimpleName("CommandFiles")
        .and()
        .doNotHaveSimpleName("ResultFile")
        .should()
        .accessTargetWhere(
            describe(
                "it writes a file", access -> access.getTarget().getFullName().matches(WRITING)))
        .check(QUINCE);
  }

  @Test
  void thePublicSurfaceIsTheRecordedOne() throws IOException {
    var lines = new TreeSet<String>();
    for (JavaClass type : QUINCE) {
      if (type.getModifiers().contains(JavaModifier.PUBLIC)
          && !type.getName().matches("quince\\.bench\\..*|.*\\.internal\\..*")) {
        Class<?> real = type.reflect();
        lines.add(
            real.toGenericString()
                + " extends "
                + real.getGenericSuperclass()
                + " implements "
                + List.of(real.getGenericInterfaces()));
        Stream.of(real.getConstructors()).forEach(member -> lines.add(member.toGenericString()));
        Stream.of(real.getFields()).forEach(member -> lines.add(member.toGenericString()));
        Stream.of(real.getMethods())
            .filter(member -> member.getDeclaringClass().getName().startsWith("quince."))
            .forEach(member -> lines.add(member.toGenericString()));
      }
    }
    Files.write(Files.createDirectories(Path.of("target")).resolve("api.txt"), lines);
    assertThat(lines)
        .as("bench/target/api.txt has today's; the record may gain lines, but never lose one")
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("../config/api.txt")));
  }
}
