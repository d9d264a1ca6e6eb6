import { Spinner } from "@fluentui/react-components";
import { Suspense, lazy } from "react";
import { ErrorBoundary } from "../taskpane/components/error-boundary";
import { mountPane } from "../taskpane/mount";
import { ExcelWorkbook } from "../workbook/excel";

const CheckView = lazy(async () => ({
  default: (await import(/* webpackChunkName: "excel-check" */ "./check/check-view")).CheckView,
}));

export function openPane(element: HTMLElement): void {
  const workbook = new ExcelWorkbook();
  const check = (
    <ErrorBoundary retryOn={null}>
      <Suspense fallback={<Spinner size="tiny" label="Loading" />}>
        <CheckView workbook={workbook} />
      </Suspense>
    </ErrorBoundary>
  );
  mountPane(element, workbook, { check });
}
