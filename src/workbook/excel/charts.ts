import { firstCell } from "../address";
import type { PlannedChart } from "../sheet-plan";
import { rangeAt } from "./batch";

const LINE_WEIGHT = 2;
const MARKER_SIZE = 9;
const TITLE_SIZE = 11;

/** Draws a chart. If Excel refuses any part of it, no half-made chart is left. */
export async function drawChart(sheet: Excel.Worksheet, plan: PlannedChart): Promise<void> {
  const { context } = sheet;
  const chart = sheet.charts.add("XYScatterLinesNoMarkers", rangeAt(sheet, plan.series[0].y), "Columns");
  await context.sync();
  try {
    // Excel guesses series from the cells, which may still be waiting for their values.
    const guessed = chart.series.load("items/name");
    await context.sync();
    for (const series of [...guessed.items].reverse()) series.delete();
    for (const series of plan.series) addSeries(sheet, chart, series);
    label(chart, plan);
    const { box } = plan;
    const corner = { row: box.row + box.rows - 1, column: box.column + box.columns - 1 };
    chart.setPosition(rangeAt(sheet, firstCell(box)), rangeAt(sheet, firstCell(corner)));
    await context.sync();
  } catch (error) {
    chart.delete();
    await context.sync();
    throw error;
  }
}

function addSeries(sheet: Excel.Worksheet, chart: Excel.Chart, plan: PlannedChart["series"][number]): void {
  const series = chart.series.add(plan.name);
  series.setValues(rangeAt(sheet, plan.y));
  series.setXAxisValues(rangeAt(sheet, plan.x));
  if (plan.shape === "line") {
    series.markerStyle = "None";
    series.format.line.color = plan.color;
    series.format.line.weight = LINE_WEIGHT;
    return;
  }
  series.chartType = "XYScatter";
  series.markerStyle = "Circle";
  series.markerSize = MARKER_SIZE;
  series.markerBackgroundColor = plan.color;
  series.markerForegroundColor = plan.color;
}

function label(chart: Excel.Chart, { title, axisTitles, numberFormat }: PlannedChart): void {
  chart.title.text = title;
  chart.title.format.font.size = TITLE_SIZE;
  chart.legend.visible = true;
  chart.legend.position = "Bottom";
  // In a scatter chart, the category axis is x.
  const axes = { x: chart.axes.categoryAxis, y: chart.axes.valueAxis };
  for (const side of ["x", "y"] as const) {
    axes[side].title.text = axisTitles[side];
    axes[side].numberFormat = numberFormat;
  }
}
