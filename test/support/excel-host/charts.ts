import { qualifiedA1 } from "../../../src/workbook/address";
import { HostError, type HostState } from "./state";

const TYPES = /^XYScatter(Lines|Smooth)?(NoMarkers)?$/;

/** A chart as a test sees it. Settings are by path, such as "Title.Text". */
export interface HostChart {
  sheet: string;
  type: string;
  place?: string[];
  settings: Record<string, unknown>;
  series: { name: string; x?: string; y?: string; settings: Record<string, unknown> }[];
}

/** The parts of a chart that only take settings. office.js has already refused any name that it does not know. */
function parts(settings: Record<string, unknown>, path = "") {
  const names = ["Title", "Legend", "Axes", "CategoryAxis", "ValueAxis", "Format", "Font", "Line"];
  return {
    ...Object.fromEntries(names.map((name) => [name, () => parts(settings, `${path}${name}.`)])),
    set: (property: string, value: unknown) => void (settings[path + property] = value),
  };
}

function seriesOf(state: HostState, chart: HostChart) {
  const item = (series: HostChart["series"][number]) => ({
    ...parts(series.settings),
    Name: () => series.name,
    SetValues: (range) => void (series.y = qualifiedA1(range.area)),
    SetXAxisValues: (range) => void (series.x = qualifiedA1(range.area)),
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  });
  return {
    items: () => chart.series.map(item),
    GetItemAt: (index: number) => item(chart.series[index]),
    Add(name: string) {
      if (state.refusesCharts === "series") throw new HostError("GeneralException");
      chart.series.push({ name, settings: {} });
      return item(chart.series.at(-1));
    },
  };
}

const ids = new WeakMap<HostChart, string>();
let made = 0;

/** A sheet's charts. */
export function chartsIn(state: HostState, sheet: string) {
  const item = (chart: HostChart) => ({
    ...parts(chart.settings),
    identity: () => ({ Id: ids.get(chart) }),
    Id: () => ids.get(chart),
    Series: () => seriesOf(state, chart),
    SetPosition: (...corners) => void (chart.place = corners.map((range) => qualifiedA1(range.area))),
    Delete: () => void state.charts.splice(state.charts.indexOf(chart), 1),
  });
  const own = () => state.charts.filter((chart) => chart.sheet === sheet);
  return {
    items: () => own().map(item),
    GetCount: () => own().length,
    GetItem: (id: string) => item(own().find((chart) => ids.get(chart) === id)),
    Add(type: string, range) {
      if (state.refusesCharts === true) throw new HostError("UnsupportedOperation");
      if (!TYPES.test(type)) throw new HostError("InvalidArgument");
      // Excel makes a series of its own from the cells.
      const chart = {
        sheet,
        type,
        settings: {},
        series: [{ name: "Series1", y: qualifiedA1(range.area), settings: {} }],
      };
      ids.set(chart, `{chart ${++made}}`);
      state.charts.push(chart);
      return item(chart);
    },
  };
}
