import { expose } from "comlink";
import { keptResult } from "../problem/kept-result";
import { findOptimum, optimumScene } from "./optimum";
import { portfolioScene } from "./portfolio-scene";
import { Session } from "./session";

const jobs = { Session, findOptimum, optimumScene, portfolioScene, keptResult };
export type Jobs = typeof jobs;

expose(jobs);
