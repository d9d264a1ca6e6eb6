// HDQP_DIST sets the output folder. HDQP_ONLY=addin or HDQP_ONLY=playground builds that page alone.

const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const HtmlPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const tsx = require("tsx/cjs/api");
const trimUniver = require("./src/build/trim-univer.cjs");

const { withPolicy } = tsx.require("./src/build/security-policy.ts", __filename);
const { SiteFilesPlugin } = tsx.require("./src/build/site-files.ts", __filename);

const pages = {
  addin: { entry: "./src/addin/index.ts", template: "src/addin/taskpane.html", filename: "taskpane.html" },
  playground: { entry: "./src/playground/index.ts", template: "src/playground/index.html", filename: "index.html" },
};

const { HDQP_DIST, HDQP_ONLY } = process.env;
if (HDQP_ONLY && !(HDQP_ONLY in pages)) throw new Error(`HDQP_ONLY must be addin or playground, not "${HDQP_ONLY}".`);
const parts = HDQP_ONLY ? [HDQP_ONLY] : Object.keys(pages);
const dist = path.resolve(__dirname, HDQP_DIST ?? "dist");
const target = "es2020";

// What a formula needs keeps its address from one release to the next, so a cached page always finds it; the query
// keeps a new page from being given an old copy. Everything else is named by its content.
const isWorker = (chunk) => chunk.name === "worker";
const stableName = (extension) => `[name].${extension}?v=[contenthash:10]`;
const hashedName = (extension) => `scripts/[name].[contenthash:10].${extension}`;

module.exports = {
  mode: "production",
  context: __dirname,
  target: ["web", target],
  entry: Object.fromEntries(parts.map((part) => [part, pages[part].entry])),
  output: {
    path: dist,
    filename: stableName("js"),
    chunkFilename: ({ chunk }) => (isWorker(chunk) ? stableName("js") : hashedName("js")),
    assetModuleFilename: "scripts/[name].[contenthash:10][ext]",
    // A folder of the user's choosing may hold other things.
    clean: HDQP_DIST ? { keep: (file) => !file.startsWith("scripts") } : true,
  },
  resolve: { extensions: [".ts", ".tsx", "..."] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
      { test: trimUniver.appliesTo, loader: require.resolve("./src/build/trim-univer.cjs") },
      { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] },
      { test: /\.(png|svg|woff2?)$/, type: "asset" },
    ],
  },
  optimization: {
    minimizer: [
      new MinimizerPlugin({
        test: /\.(js|css)(\?|$)/,
        parallel: false,
        minify: [
          // Without "iife", each script's helpers are globals with short names, and one script overwrites another's.
          { implementation: MinimizerPlugin.esbuildMinify, options: { target, format: "iife", legalComments: "eof" } },
          { implementation: MinimizerPlugin.esbuildMinifyCss },
        ],
      }),
    ],
    // Concatenation would parse Univer again on every build.
    concatenateModules: false,
    realContentHash: false,
    emitOnErrors: false,
    splitChunks: {
      chunks: (chunk) => !chunk.canBeInitial() && !isWorker(chunk),
      // In a chunk of its own, Univer comes whole from the cache until it changes.
      cacheGroups: { univer: { test: /[\\/]@univerjs[\\/]/, name: "univer", chunks: "initial", priority: 1 } },
    },
  },
  plugins: [
    new MiniCssExtractPlugin({ filename: stableName("css"), chunkFilename: hashedName("css") }),
    ...parts.map(
      (part) =>
        new HtmlPlugin({
          templateContent: withPolicy(readFileSync(path.join(__dirname, pages[part].template), "utf8"), part),
          filename: pages[part].filename,
          chunks: [part],
          minify: false,
        }),
    ),
    new SiteFilesPlugin(),
  ],
  cache: {
    type: "filesystem",
    name: createHash("sha256").update(`${dist} ${parts}`).digest("hex").slice(0, 12),
    buildDependencies: { config: [__filename] },
  },
  performance: false,
  stats: "errors-warnings",
};
