const POLL_MS = 50;
/** A workbook with a circular reference stays "Pending" for good, so that state is waited for only this often. */
const PENDING_POLLS = 20;

export async function recalculate(context: Excel.RequestContext, signal?: AbortSignal): Promise<void> {
  const application = context.workbook.application.load("calculationMode");
  await context.sync();
  if (application.calculationMode === "Manual") application.calculate("Recalculate");
  for (let pending = 0; pending < PENDING_POLLS;) {
    signal?.throwIfAborted();
    await application.load("calculationState").context.sync();
    if (application.calculationState === "Done") return;
    if (application.calculationState === "Pending") pending++;
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
}
