// What Dash's upload box lacks: a limit on size with a message, and a single control for a screen reader.
(() => {
  const BYTES_PER_MB = 1e6;

  /** Refuses files that are too large, before the browser spends time reading them. */
  function refuseLargeFiles(event) {
    const files = [...(event.dataTransfer?.files ?? event.target.files ?? [])];
    const totalBytes = files.reduce((bytes, file) => bytes + file.size, 0);
    const limitBytes = cogen.dataOf(document.getElementById("shell"), "limit");
    if (totalBytes <= limitBytes) return;
    event.preventDefault();
    event.stopPropagation();
    const limitMb = limitBytes / BYTES_PER_MB;
    cogen.toast(`${files[0].name} is larger than the limit of ${limitMb} MB. Your scenario is unchanged.`, true);
    if (event.type === "change") event.target.value = "";
  }

  /** The box has a hidden file input with no label. The button beside it is the control. */
  function hideFileInputs() {
    for (const input of document.querySelectorAll("input[type=file]:not([aria-hidden])")) {
      input.setAttribute("aria-hidden", "true");
      input.tabIndex = -1;
    }
  }

  window.addEventListener("change", refuseLargeFiles, { capture: true });
  window.addEventListener("drop", refuseLargeFiles, { capture: true });
  new MutationObserver(hideFileInputs).observe(document.body, { childList: true, subtree: true });
})();
