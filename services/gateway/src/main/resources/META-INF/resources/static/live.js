// Keeps a page current: when the server says that something has changed, its live regions are fetched again.

const REST_MS = 700;
const source = document.body.dataset.source ?? "";
const connection = document.getElementById("connection");

/** A form that came back with what was typed holds that as its defaults. */
const holdsTyped = document.querySelector("#complaint, #question, [data-typed]") !== null;

/** What each region held when it came from the server, before any chart was drawn in it. @type {Map<string, string>} */
const received = new Map([...document.querySelectorAll("[data-live]")].map((region) => [region.id, region.innerHTML]));

/** @type {EventSource | undefined} */
let stream;
let isStale = false;
let isFetching = false;

if (source) {
  document.addEventListener("visibilitychange", listen);
  listen();
}

// A browser has few connections to a server, so a hidden tab gives its own up.
function listen() {
  stream?.close();
  if (document.hidden) {
    return;
  }
  const opened = new EventSource(new URL("../live", import.meta.url));
  stream = opened;
  opened.onmessage = refresh;
  opened.onerror = () => {
    if (opened.readyState === EventSource.CLOSED) {
      setTimeout(listen, 5000);
    }
    // The server ends every stream after a while, so only a fetch can tell whether it is gone.
    refresh();
  };
}

async function refresh() {
  isStale = true;
  if (isFetching) {
    return;
  }
  isFetching = true;
  while (isStale) {
    isStale = false;
    const answer = await fetch(source).catch(() => null);
    const text = answer?.ok && !answer.redirected ? await answer.text().catch(() => "") : "";
    if (connection) {
      const state = text ? "● Live" : answer?.redirected ? "Signed out" : "Not connected";
      if (connection.textContent !== state) {
        connection.textContent = state;
      }
      connection.classList.toggle("on", Boolean(text));
    }
    if (text) {
      show(new DOMParser().parseFromString(text, "text/html"));
    }
    await new Promise((rested) => setTimeout(rested, REST_MS));
  }
  isFetching = false;
}

/** @param {Document} page */
function show(page) {
  for (const fresh of page.querySelectorAll("[data-live]")) {
    const region = document.getElementById(fresh.id);
    if (!region) {
      location.replace(source);
      return;
    }
    if (received.get(fresh.id) !== fresh.innerHTML && !isInUse(region)) {
      received.set(fresh.id, fresh.innerHTML);
      replace(region, fresh);
    }
  }
  document.dispatchEvent(new Event("fettle:updated"));
}

/** Whether someone is pressing it, filling it in, or has selected text in it. @param {Element} region */
function isInUse(region) {
  const selection = getSelection();
  const controls = /** @type {NodeListOf<HTMLInputElement>} */ (
    region.querySelectorAll(".field :is(input, textarea, select)")
  );
  const ticks = /** @type {NodeListOf<HTMLInputElement>} */ (region.querySelectorAll(".tick input"));
  const inRows = /** @type {NodeListOf<HTMLInputElement>} */ (region.querySelectorAll(".actions :is(input, select)"));
  return (
    region.matches(":active") ||
    [...inRows].some((control) => control.matches(":focus, [aria-invalid]") || isEdited(control)) ||
    [...controls].some((control) => isEdited(control) || control.matches(":focus, [aria-invalid]")) ||
    [...ticks].some((tick) => tick.checked !== tick.defaultChecked) ||
    (holdsTyped && controls.length + ticks.length > 0) ||
    (selection?.isCollapsed === false && region.contains(selection.anchorNode))
  );
}

/** @param {HTMLInputElement | HTMLSelectElement} control */
function isEdited(control) {
  return control instanceof HTMLSelectElement
    ? control.selectedIndex !==
        Math.max(
          0,
          [...control.options].findIndex((option) => option.defaultSelected),
        )
    : control.value !== control.defaultValue;
}

/**
 * Keeps the focus, what is unfolded and how far tables are scrolled.
 * @param {Element} region
 * @param {Element} fresh
 */
function replace(region, fresh) {
  const stops = () => [...region.querySelectorAll("a, button, summary, [tabindex]")];
  /** @param {Element} stop */
  const nameOf = (stop) =>
    stop.getAttribute("href") ?? stop.getAttribute("aria-label") ?? stop.closest("form")?.innerHTML ?? stop.textContent;
  const focused = stops()
    .filter((stop) => stop === document.activeElement)
    .map(nameOf);
  const unfolded = [...region.querySelectorAll("details[open] > summary")].map((summary) => summary.textContent);
  const scrolled = [...region.querySelectorAll(".scroll")].map((table) => table.scrollLeft);
  region.replaceChildren(...fresh.childNodes);
  for (const summary of region.querySelectorAll("summary")) {
    if (unfolded.includes(summary.textContent)) {
      summary.parentElement?.setAttribute("open", "");
    }
  }
  region.querySelectorAll(".scroll").forEach((table, index) => {
    table.scrollLeft = scrolled[index] ?? 0;
  });
  const same = stops().find((stop) => focused.includes(nameOf(stop)));
  if (same instanceof HTMLElement) {
    same.focus({ preventScroll: true });
  }
}
