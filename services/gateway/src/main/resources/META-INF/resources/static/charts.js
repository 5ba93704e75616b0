// Draws the charts that the server describes. They are drawn on a canvas, so no text of a user's becomes markup.

/**
 * @typedef {{scale: "value" | "level" | "log" | "time" | "category", label: string, unit: string, categories: string[]}} Axis
 * @typedef {{x: number, y: number, high?: number, note?: string}} Point
 * @typedef {"line" | "dashed" | "steps" | "bars" | "band" | "dots" | "diamonds" | "triangles"} Look
 * @typedef {{name: string, look: Look, ink: string, points: Point[]}} Series
 * @typedef {{x: Axis, y: Axis, timeZone?: string, series: Series[], spans: {from: number, to: number}[]}} Chart
 * @typedef {{setOption(option: object, anew: boolean): void, resize(): void, dispose(): void}} Canvas
 * @typedef {{init(element: Element): Canvas}} Library
 * @typedef {{seriesName: string, data: {point?: Point}}} Hovered
 */

const LIBRARY = new URL("../webjars/echarts/5.3.1/dist/echarts.common.min.js", import.meta.url).href;
const NUMBERS = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });

/** @type {Map<Element, Canvas>} */
const drawn = new Map();
const sizes = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    drawn.get(target)?.resize();
  }
});

/** @type {Promise<Library> | undefined} */
let library;

document.addEventListener("fettle:updated", () => draw(false));
document.addEventListener("fettle:theme", () => draw(true));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => draw(true));
draw(false);

/** @param {boolean} all whether to draw those again that are drawn */
async function draw(all) {
  for (const [element, canvas] of drawn) {
    if (!element.isConnected) {
      sizes.unobserve(element);
      canvas.dispose();
      drawn.delete(element);
    }
  }
  for (const element of document.querySelectorAll("[data-chart]")) {
    library ??= load();
    const echarts = await library;
    if (all || !drawn.has(element)) {
      const canvas = drawn.get(element) ?? echarts.init(element);
      drawn.set(element, canvas);
      sizes.observe(element);
      canvas.setOption(optionOf(JSON.parse(element.getAttribute("data-chart") ?? ""), element.clientWidth), true);
    }
  }
}

/** @returns {Promise<Library>} */
function load() {
  return new Promise((loaded) => {
    const onload = () => loaded(Reflect.get(window, "echarts"));
    document.head.append(Object.assign(document.createElement("script"), { src: LIBRARY, onload }));
  });
}

/** @param {string} name one of the theme's */
function colour(name) {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/**
 * @param {Chart} chart
 * @param {number} width in pixels
 */
function optionOf(chart, width) {
  const shown = chart.series.filter((series) => series.points.length > 0);
  const legendRows = Math.ceil(shown.reduce((sum, series) => sum + 50 + 6.5 * series.name.length, 0) / width);
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: {
      left: 12,
      right: 20,
      top: chart.y.label ? 34 : 10,
      bottom: 24 * legendRows + (chart.x.label ? 30 : 10),
      containLabel: true,
    },
    legend: { bottom: 0, data: shown.map((series) => series.name), textStyle: { color: colour("text") } },
    tooltip: {
      trigger: "axis",
      renderMode: "richText",
      confine: true,
      backgroundColor: colour("card"),
      borderColor: colour("line"),
      textStyle: { color: colour("text"), fontSize: 12 },
      formatter: (/** @type {Hovered[]} */ hovered) => tooltipOf(chart, hovered),
    },
    xAxis: { ...axisOf(chart, chart.x), nameLocation: "middle", nameGap: 28, splitLine: { show: false } },
    yAxis: {
      ...axisOf(chart, chart.y),
      scale: chart.y.unit === "%" || chart.y.scale === "level",
      nameTextStyle: { color: colour("muted"), align: "left" },
    },
    series: [spansOf(chart), ...shown.flatMap(seriesOf)],
  };
}

/**
 * @param {Chart} chart
 * @param {Axis} axis
 */
function axisOf(chart, axis) {
  return {
    type: axis.scale === "level" ? "value" : axis.scale,
    data: axis.scale === "category" ? axis.categories : undefined,
    name: axis.unit ? `${axis.label} (${axis.unit})` : axis.label,
    nameTextStyle: { color: colour("muted") },
    axisLine: { onZero: false, lineStyle: { color: colour("edge") } },
    splitLine: { lineStyle: { color: colour("line") } },
    axisLabel: {
      color: colour("muted"),
      hideOverlap: true,
      formatter: axis.scale === "time" ? (/** @type {number} */ time) => dateOf(chart, time) : undefined,
    },
  };
}

/**
 * @param {Series} series
 * @returns {object[]}
 */
function seriesOf({ name, look, ink, points }) {
  const plain = { name, color: colour(ink), data: points.map((point) => ({ value: [point.x, point.y], point })) };
  const line = { ...plain, type: "line", symbol: "none" };
  switch (look) {
    case "bars":
      return [{ ...plain, type: "bar", stack: "bars", barMaxWidth: 36 }];
    case "band": {
      const edge = { ...line, stack: "band", lineStyle: { width: 1, type: "dotted" }, z: 3 };
      const heights = points.map((point) => ({ value: [point.x, (point.high ?? point.y) - point.y] }));
      return [edge, { ...edge, data: heights, areaStyle: { opacity: 0.14 } }];
    }
    case "line":
    case "dashed":
    case "steps":
      return [
        {
          ...line,
          step: look === "steps" && "end",
          lineStyle: { width: 2, type: look === "dashed" ? "dashed" : "solid" },
        },
      ];
    default: {
      const symbol = { dots: "circle", diamonds: "diamond", triangles: "triangle" }[look];
      return [{ ...plain, type: "scatter", symbol, symbolSize: 11, itemStyle: { opacity: 1 }, z: 4 }];
    }
  }
}

/** @param {Chart} chart */
function spansOf(chart) {
  const data = chart.spans.map((span) => [{ xAxis: span.from }, { xAxis: span.to }]);
  return { type: "line", markArea: { silent: true, itemStyle: { color: colour("muted"), opacity: 0.1 }, data } };
}

/**
 * @param {Chart} chart
 * @param {Hovered[]} hovered
 */
function tooltipOf(chart, hovered) {
  const found = hovered.flatMap(({ seriesName, data }) => (data?.point ? [{ name: seriesName, ...data.point }] : []));
  const x = found[0]?.x ?? 0;
  const title =
    chart.x.scale === "time" ? dateOf(chart, x) : (chart.x.categories[x] ?? `${NUMBERS.format(x)} ${chart.x.unit}`);
  const lines = found.map(({ name, note, y, high }) => {
    const range = high === undefined ? "" : ` to ${NUMBERS.format(high)}`;
    return `${note ?? name}: ${NUMBERS.format(y)}${range} ${chart.y.unit}`;
  });
  return [title, ...new Set(lines)].join("\n");
}

/**
 * @param {Chart} chart
 * @param {number} time
 */
function dateOf(chart, time) {
  const zone = chart.timeZone?.replace(/^(UTC|GMT)(?=[+-])/, "").replace(/^Z$/, "UTC");
  return new Date(time).toLocaleDateString("en-GB", {
    timeZone: zone,
    day: "numeric",
    month: "short",
    year: "2-digit",
  });
}
