import { t } from "./page.js";

// A Refusal is what the server said was wrong. Its status is 0 if the server did not answer.
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

// call asks the server. Routes are relative, since the page's own address has the key.
export async function call(method, route, { query = {}, body, signal } = {}) {
  const isRaw = body === undefined || body instanceof Blob;
  let response;
  try {
    const address = `${route}?${new URLSearchParams(query)}`;
    response = await fetch(address, { method, signal, body: isRaw ? body : JSON.stringify(body) });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Refusal(0, t("The program has stopped. Start it again: this browser keeps what you typed."));
  }
  if (!response.ok) throw new Refusal(response.status, (await response.text()).trim());
  return response.headers.get("Content-Type") === "application/json" ? response.json() : response.blob();
}
