import { rollup } from 'rollup';
import { browserPlugins, minify } from '../../../rollup.config.mjs';
import { gzipSize } from '../../../scripts/sizes.mjs';

/** Our CSS minifier cannot read a template with an escaped backtick, as Web Awesome's icon has. */
const skippingEscapedBackticks = (plugin) =>
  plugin.name === 'minify-css'
    ? { ...plugin, transform: (code) => (code.includes('\\`') ? null : plugin.transform(code)) }
    : plugin;

/** The build's `bundledSize`, for code that need not be ours. */
export async function bundledSize(input) {
  const leaveDynamic = { name: 'leave-dynamic', resolveDynamicImport: () => false };
  const plugins = [leaveDynamic, ...browserPlugins().map(skippingEscapedBackticks)];
  const bundle = await rollup({ input, plugins, onLog() {} });
  const { output } = await bundle.generate({ plugins: [minify()] });
  return gzipSize(output[0].code);
}
