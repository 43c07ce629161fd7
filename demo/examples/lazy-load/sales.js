export default function (element, { months, sales }) {
  const axis = { stroke: '#8b8f9e', grid: { stroke: '#8b8f9e33' } };
  const options = {
    width: element.clientWidth,
    height: 200,
    legend: { show: false },
    scales: { x: { time: false } },
    axes: [axis, axis],
    series: [{}, { stroke: '#6d66f0', width: 2 }],
  };
  const chart = new window.uPlot(
    options,
    [months, sales],
    element.querySelector('figure'),
  );
  return () => chart.destroy();
}
