import { expose } from "comlink";
import { keptResult } from "../problem/kept-result";
import { backtestScene } from "./backtest-scene";
import { downsideScene } from "./downside-scene";
import { findOptimum, optimumScene } from "./optimum";
import { portfolioScene } from "./portfolio-scene";
import { Session } from "./session";

const jobs = { Session, findOptimum, optimumScene, portfolioScene, downsideScene, backtestScene, keptResult };
export type Jobs = typeof jobs;

expose(jobs);
