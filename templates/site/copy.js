// A button that copies each block of code.

const COPIED_FOR_MS = 1500;

/**
 * @param {HTMLElement} block
 * @returns {Promise<boolean>} Whether it was copied. If not, it is left selected.
 */
async function copyBlock(block) {
  try {
    await navigator.clipboard.writeText((block.textContent ?? "").replace(/\n$/, ""));
    return true;
  } catch {
    // A site on plain HTTP, as on many a studio's network, gets no `navigator.clipboard`.
    getSelection()?.selectAllChildren(block);
    const isCopied = document.execCommand("copy");
    if (isCopied) getSelection()?.removeAllRanges();
    return isCopied;
  }
}

function setUpCopying() {
  const status = element("div", { class: "unseen", role: "status" });
  document.body.append(status);
  for (const block of document.querySelector("main")?.querySelectorAll("pre") ?? []) {
    const button = iconButton("copy", "Copy", async () => {
      const isCopied = await copyBlock(block);
      status.textContent = isCopied ? "Copied" : "Selected, but not copied";
      button.classList.toggle("done", isCopied);
      setTimeout(() => {
        status.textContent = "";
        button.classList.remove("done");
      }, COPIED_FOR_MS);
    });
    // The button is beside the block, so that it neither scrolls with the code nor is copied.
    const holder = element("div", { class: "copyable" });
    block.replaceWith(holder);
    holder.append(block, button);
  }
}

whenReady(setUpCopying);
