package quince.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A plot of measured curves, each beside a dashed one to compare it with. */
final class Plot {
  static final List<Color> COLOURS =
      List.of(new Color(0x0072B2), new Color(0xD55E00), new Color(0x009E73), new Color(0xCC79A7));

  private final XYSeriesCollection curves = new XYSeriesCollection();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();

  /** Adds two curves of one colour. A point is its x, its measured y, and the y to compare with. */
  void add(String measured, String reference, List<double[]> points) {
    Color colour = COLOURS.get(curves.getSeriesCount() / 2 % COLOURS.size());
    for (int column = 1; column <= 2; column++) {
      XYSeries series = new XYSeries(column == 1 ? measured : reference);
      for (double[] point : points) {
        series.add(point[0], point[column]);
      }
      int index = curves.getSeriesCount();
      curves.addSeries(series);
      renderer.setSeriesPaint(index, colour);
      renderer.setSeriesShapesVisible(index, column == 1);
      renderer.setSeriesStroke(
          index,
          new BasicStroke(
              2,
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_ROUND,
              1,
              column == 1 ? null : new float[] {6, 5},
              0));
    }
  }

  /** The vertical axis is logarithmic. */
  void save(Path file, String title, String x, String y) throws IOException {
    JFreeChart chart = ChartFactory.createXYLineChart(title, x, y, curves);
    XYPlot plot = chart.getXYPlot();
    plot.setRenderer(renderer);
    LogAxis vertical = new LogAxis(y);
    vertical.setNumberFormatOverride(
        new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    plot.setRangeAxis(vertical);
    plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    plot.setBackgroundPaint(Color.WHITE);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 720, 440);
  }
}
