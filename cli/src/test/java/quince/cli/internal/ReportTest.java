package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * The report in a real browser. With {@code -Dquince.browser=required}, a missing one is a failure.
 */
class ReportTest {
  private static ChromeDriver browser;

  @TempDir Path folder;

  private static Optional<File> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(place -> Arrays.stream(names).map(name -> new File(place, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeEach
  void startBrowser() {
    var program = onPath("chromium", "chromium-browser", "google-chrome");
    var driver = onPath("chromedriver");
    if (program.isEmpty() || driver.isEmpty()) {
      assertThat(System.getProperty("quince.browser"))
          .as("chromium and chromedriver are required")
          .isNotEqualTo("required");
      System.out.println(
          "Skipping the report's browser test: chromium or chromedriver is not on the PATH.");
      assumeTrue(false);
    }
    if (browser == null) {
      var options =
          new ChromeOptions()
              .setBinary(program.get())
              .addArguments(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--disable-dev-shm-usage",
                  "--window-size=1280,1000");
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(),
              options);
    }
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private void open(Object... command) {
    var page = folder.resolve("report.html");
    assertThat(
            Run.of(Stream.concat(Arrays.stream(command), Stream.of("--report", page)).toArray())
                .err())
        .isEmpty();
    browser.get(page.toUri().toString());
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  private static void click(String selector) {
    browser.findElement(By.cssSelector(selector)).click();
  }

  @Test
  void theReaderPlaysAgainstAStrategyThatRemembers() {
    open(
        "check",
        Run.example("nash-equilibrium.json"),
        "-f",
        "<<a,b>> (GF a_heard & GF b_heard)",
        "-f",
        "AG EF a_heard");
    assertThat(texts("nav .verdict")).containsExactly("true", "true");
    assertThat(texts("#f1 .stages b")).startsWith("ATL*", "4").endsWith("true");
    assertThat(texts("#f1 .now")).containsExactly("slot\nchooses a=wait, b=send");
    assertThat(texts("#f1 .steps button:not(.deviation)"))
        .containsExactly("a=wait b=send\n→ from b");
    click("#f1 .steps button");
    assertThat(texts("#f1 .model .here")).singleElement().asString().startsWith("from b");
    click("#f1 .steps button");
    assertThat(texts("#f1 .now")).containsExactly("slot\nchooses a=send, b=wait");
    assertThat(texts("#f1 .memory tr.here td")).startsWith("n4", "slot");
    click("#f1 .back");
    assertThat(texts("#f1 .history li")).containsExactly("slot", "from b");
    click("#f1 .restart");
    assertThat(texts("#f1 .history li")).containsExactly("slot");
    assertThat(browser.findElements(By.cssSelector("[src], link, [href]:not([href^='#'])")))
        .isEmpty();
  }

  @Test
  void namesStayText() throws IOException {
    var name = "</script><img src=x onerror=\\\"document.title='owned'\\\">&amp;";
    var model =
        Files.writeString(
            folder.resolve("<b>.json"),
            """
        {"agents": ["a\\"b"], "initial": ["NAME"], "formulas": {"NAME": "<<\\"a\\\\\\"b\\">> G true"},
         "states": {"NAME": {"owner": "a\\"b", "next": ["NAME", "t"]}, "t": {"next": ["NAME"]}}}"""
                .replace("NAME", name));
    open("check", model);
    click(".steps button");
    assertThat(browser.getTitle()).isEqualTo("<b>.json · Quince");
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(texts(".history li")).first().isEqualTo(name.replace("\\", ""));
  }

  @Test
  void aLargeModelShowsANeighbourhood() throws IOException {
    var states =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    "\"s%d\": {\"next\": [\"s%d\", \"s%d\"]}"
                        .formatted(i, (i + 1) % 3000, 2 * i % 3000));
    open(
        "check",
        Files.writeString(
            folder.resolve("large.json"),
            states.collect(Collectors.joining(",", "{\"initial\": [\"s0\"], \"states\": {", "}}"))),
        "-f",
        "true");
    assertThat(texts(".model .note")).containsExactly("Only the 40 nearest states are drawn.");
    assertThat(browser.findElements(By.cssSelector(".model [data-node]"))).hasSizeBetween(40, 80);
  }
}
