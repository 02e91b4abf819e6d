package quince.bench;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;

/** The median times of a comparison, as bars. */
final class ComparisonPlot {
  private ComparisonPlot() {}

  static void save(List<List<Compare.Series>> rows, Path file) throws IOException {
    DefaultCategoryDataset seconds = new DefaultCategoryDataset();
    for (List<Compare.Series> row : rows) {
      boolean stopped = row.stream().anyMatch(series -> !series.median().finished());
      String name = row.get(0).file().getFileName() + (stopped ? " (stopped)" : "");
      row.forEach(
          series -> seconds.addValue(series.median().seconds(), series.tool().name(), name));
    }
    JFreeChart chart =
        ChartFactory.createBarChart(
            "",
            "",
            "seconds, whole process",
            seconds,
            PlotOrientation.HORIZONTAL,
            true,
            false,
            false);
    CategoryPlot plot = chart.getCategoryPlot();
    plot.setBackgroundPaint(Color.WHITE);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.getDomainAxis().setMaximumCategoryLabelWidthRatio(0.45f);
    BarRenderer bars = (BarRenderer) plot.getRenderer();
    bars.setBarPainter(new StandardBarPainter());
    bars.setItemMargin(0);
    for (int tool = 0; tool < seconds.getRowCount(); tool++) {
      bars.setSeriesPaint(tool, Plot.COLOURS.get(tool % Plot.COLOURS.size()));
    }
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 760, 100 + 44 * rows.size());
  }
}
