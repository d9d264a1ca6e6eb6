import { expose } from "comlink";
import { ModelEngine } from "./engine";

expose(new ModelEngine());
