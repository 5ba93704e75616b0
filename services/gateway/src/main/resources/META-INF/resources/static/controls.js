// What buttons do beyond sending their form. Every page can be used without it.

document.addEventListener("click", (event) => {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  if (button?.dataset.confirm && !window.confirm(button.dataset.confirm)) {
    event.preventDefault();
  } else if (button?.hasAttribute("data-print")) {
    window.print();
  } else if (button?.hasAttribute("data-theme-switch")) {
    switchTheme();
  }
});

// A button whose work may take long sends its form once, until the page is shown again.
document.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (button?.hasAttribute("data-once")) {
    if (button.ariaDisabled === "true") {
      event.preventDefault();
    }
    button.ariaDisabled = "true";
    window.addEventListener("pageshow", () => button.removeAttribute("aria-disabled"), { once: true });
  }
});

// A tooltip must be dismissible without moving the pointer or the focus (WCAG 1.4.13).
document.addEventListener("keydown", (event) => {
  for (const term of document.querySelectorAll(".term")) {
    term.classList.toggle("dismissed", event.key === "Escape" && term.matches(":hover, :focus"));
  }
});

// What was refused, or else the row that has just been added or unfolded.
const first =
  document.querySelector("[aria-invalid]") ??
  document.getElementById(location.hash.slice(1))?.querySelector(".item input");
if (first instanceof HTMLElement) {
  first.focus();
}

// A complaint names its field as the code does, and the page has a label for it.
const complaint = document.querySelector("[data-field]");
const label =
  first instanceof HTMLElement && first.hasAttribute("aria-invalid") && first.closest(".field")?.querySelector("label");
if (complaint instanceof HTMLElement && complaint.dataset.field && label) {
  const words = `“${label.textContent?.replace(" *", "")}”`;
  complaint.textContent = complaint.textContent?.replace(`${complaint.dataset.field} `, () => `${words} `) ?? "";
}

const redraw = document.querySelector("[data-redraw]");
if (redraw instanceof HTMLButtonElement && redraw.form) {
  followChoices(redraw, redraw.form);
}

function switchTheme() {
  const root = document.documentElement;
  const isDark = root.dataset.theme
    ? root.dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "light" : "dark";
  const path = new URL("..", import.meta.url).pathname;
  document.cookie = `fettle_theme=${root.dataset.theme}; path=${path}; max-age=31536000; samesite=lax`;
  document.dispatchEvent(new Event("fettle:theme"));
}

/**
 * Has the server draw the fields that a choice calls for, in place.
 * @param {HTMLButtonElement} button the one that does this where there is no script
 * @param {HTMLFormElement} form
 */
function followChoices(button, form) {
  const address = button.formAction;
  const typed = () => new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  button.hidden = true;
  form.addEventListener("change", async ({ target }) => {
    if (!(target instanceof HTMLSelectElement && /\.(type|family|unit|meter|replace)$|^usageUnit$/.test(target.name))) {
      return;
    }
    const answer = await fetch(address, { method: "POST", body: typed() }).catch(() => null);
    const page = new DOMParser().parseFromString((await answer?.text()) ?? "", "text/html");
    const fresh = page.querySelector("[data-redraw]")?.closest("form");
    const focused = document.activeElement?.id ?? "";
    if (fresh) {
      // More may have been typed, and unfolded, while the answer was on its way.
      for (const shown of form.querySelectorAll("[id]")) {
        carryOver(shown, page.getElementById(shown.id));
      }
      form.replaceChildren(...fresh.children);
      document.getElementById(focused)?.focus();
    }
    form.querySelector("[data-redraw]")?.toggleAttribute("hidden", Boolean(fresh));
  });
}

/**
 * @param {Element} shown
 * @param {Element | null} fresh what is about to take its place
 */
function carryOver(shown, fresh) {
  if (shown instanceof HTMLDetailsElement && fresh instanceof HTMLDetailsElement) {
    fresh.open = shown.open;
  } else if (shown instanceof HTMLSelectElement && fresh instanceof HTMLSelectElement) {
    if ([...fresh.options].some((option) => option.value === shown.value)) {
      fresh.value = shown.value;
    }
  } else if (shown instanceof HTMLInputElement && fresh instanceof HTMLInputElement) {
    fresh.value = shown.value;
    fresh.checked = shown.checked;
  } else if (shown instanceof HTMLTextAreaElement && fresh instanceof HTMLTextAreaElement) {
    fresh.value = shown.value;
  }
}
