const OFFICE_JS = [
  "https://appsforoffice.microsoft.com",
  // Microsoft's newer address for the same files, to which the older one may forward.
  "https://officeapis.public.onecdn.static.microsoft",
];

const OFFICE_SCRIPTS = [
  ...OFFICE_JS,
  // In Excel on the web, office.js loads MicrosoftAjax.js from here. That script evaluates text as code.
  "https://ajax.aspnetcdn.com/ajax/",
  "'unsafe-eval'",
];

/** Whatever is not listed is refused, every kind of connection included. */
const BASE = ["default-src 'none'", "base-uri 'none'", "form-action 'none'"];

function applicationPolicy(otherScripts: readonly string[]): string {
  return [
    ...BASE,
    ["script-src 'self' 'wasm-unsafe-eval'", ...otherScripts].join(" "),
    "worker-src 'self'",
    // Fluent UI, Univer and the plots write their own <style> elements.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
  ].join("; ");
}

const POLICIES = {
  // Under a web host that it does not list, office.js frames a page of its own to ask whether the user trusts that host.
  addin: `${applicationPolicy(OFFICE_SCRIPTS)}; frame-src ${OFFICE_JS.join(" ")}`,
  playground: applicationPolicy([]),
  help: [...BASE, "style-src 'self'", "img-src 'self'"].join("; "),
};

/** Puts the content security policy in the page itself, ahead of all it loads, so that it holds on any static host. */
export function withPolicy(html: string, page: keyof typeof POLICIES): string {
  const charset = '<meta charset="utf-8" />';
  if (!html.includes(charset)) throw new Error(`The ${page} page must start its head with ${charset}.`);
  return html.replace(
    charset,
    `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${POLICIES[page]}" />`,
  );
}
