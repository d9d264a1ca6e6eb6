import { IConfigService, type Injector } from "@univerjs/core";
import {
  ENGINE_FORMULA_PLUGIN_CONFIG_KEY,
  IActiveDirtyManagerService,
  IFormulaDependencyGenerator,
  IFormulaRuntimeService,
} from "@univerjs/engine-formula";

/** Univer lets the page draw and take a click only after so many formulas. Its own 500 can take minutes. */
const FORMULAS_A_TURN = 50;

interface Switch {
  isStopped(): boolean;
  stop(): void;
}

/** Keeps Univer from calculating while the switch says so. Returns its own way to tell what a command puts out of date. */
export function makeStoppable(injector: Injector, control: Switch): IActiveDirtyManagerService["get"] {
  const config = { intervalCount: FORMULAS_A_TURN };
  injector.get(IConfigService).setConfig(ENGINE_FORMULA_PLUGIN_CONFIG_KEY, config, { merge: true });

  const generator = injector.get(IFormulaDependencyGenerator);
  const orderFormulas = generator.generate.bind(generator);
  generator.generate = async (...options) => {
    try {
      // A calculation that was asked for before the stop still starts.
      if (!control.isStopped()) return await orderFormulas(...options);
    } catch (error) {
      // Univer would never report the end of this calculation.
      console.error(error);
      control.stop();
    }
    injector.get(IFormulaRuntimeService).stopExecution();
    return [];
  };

  const conversions = injector.get(IActiveDirtyManagerService);
  const conversionOf = conversions.get.bind(conversions);
  conversions.get = (id) => (control.isStopped() ? undefined : conversionOf(id));
  return conversionOf;
}
