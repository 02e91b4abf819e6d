package quince.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This module sees all the others, so the rules between them live here. */
class ArchitectureTest {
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
    "translate, base logic model automata translate",
    "solver, base logic model automata translate solver",
    "cli, base logic model automata translate solver cli"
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
  void onlyBaseTouchesJavaBdd() {
    noClasses()
        .that()
        .resideOutsideOfPackage("quince.base..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.github.javabdd..")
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

  @Test
  void thePublicSurfaceIsJustThis() {
    var promised =
        QUINCE.stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaClass::getName)
            .filter(name -> !name.contains(".internal.") && !name.startsWith("quince.bench."));
    assertThat(promised)
        .containsExactlyInAnyOrder(
            "quince.base.InputException",
            "quince.base.LimitException",
            "quince.solver.TreeAutomaton",
            "quince.solver.TreeAutomaton$Leaves",
            "quince.solver.TreeAutomaton$Size",
            "quince.logic.Formula",
            "quince.solver.Checker",
            "quince.solver.Model",
            "quince.solver.Result",
            "quince.solver.Verdict");
  }
}
