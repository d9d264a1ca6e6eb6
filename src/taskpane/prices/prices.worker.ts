import { expose } from "comlink";
import { readSource } from "./read-source";

const jobs = { readSource };
export type PricesJobs = typeof jobs;

expose(jobs);
