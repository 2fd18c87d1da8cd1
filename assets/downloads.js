// The CSV and PNG buttons on every table and chart. Both are made from what is on screen.
(() => {
  const IMAGE = { format: "png", width: 1280, height: 720, scale: 1.5 }; // a slide of 1920 x 1080 pixels
  const KEEP_FILE_MS = 60_000; // time enough for the browser to save it

  function downloadCsv(text, fileStem) {
    const url = URL.createObjectURL(new Blob([text], { type: "text/csv;charset=utf-8" }));
    const link = document.createElement("a");
    link.href = url;
    link.download = `${fileStem}.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(url), KEEP_FILE_MS);
  }

  /** The chart as a slide, with larger type, and the title that on screen belongs to its panel. */
  function downloadPng(chart, { title, subtitle }, fileStem) {
    const layout = structuredClone(chart.layout);
    layout.font = { ...layout.font, size: 17 };
    layout.margin = { l: 30, r: 40, t: 150, b: 30 };
    layout.title = {
      text: `<b>${title}</b>`,
      subtitle: { text: subtitle },
      font: { size: 24 },
      x: 0.02,
      y: 0.95,
      yanchor: "top",
    };
    Plotly.downloadImage({ data: structuredClone(chart.data), layout }, { ...IMAGE, filename: fileStem });
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button[data-file]");
    if (!button) return;
    const { file: fileStem, csv } = button.dataset;
    if (csv) {
      downloadCsv(csv, fileStem);
    } else {
      const chart = button.closest(".panel").querySelector(".js-plotly-plot");
      downloadPng(chart, cogen.dataOf(button, "png"), fileStem);
    }
  });
})();
