// The switch that hides what Blueprint cannot see, which is marked with `data-cpp-only`.

const CPP_ONLY = "[data-cpp-only]";

/** @param {boolean} isOn */
function showOnlyBlueprint(isOn) {
  document.documentElement.classList.toggle("blueprint-only", isOn);
}

function setUpBlueprintSwitch() {
  if (!document.querySelector(CPP_ONLY)) return;
  for (const { link, target } of outlineEntries()) {
    if (target.closest(CPP_ONLY)) link.parentElement?.setAttribute("data-cpp-only", "");
  }

  const box = element("input", { type: "checkbox", role: "switch", "aria-label": "Blueprint only" });
  box.checked = choices.get("blueprint") === "only";
  box.addEventListener("change", () => {
    choices.set("blueprint", box.checked ? "only" : "all");
    showOnlyBlueprint(box.checked);
  });
  const attributes = { class: "switch", title: "Show only what Blueprint and the editor can see" };
  const label = element("label", attributes, box, "Blueprint", element("span", {}, "\u00a0only"));
  document.querySelector(".bar .search")?.before(label);

  // A link to something hidden turns the switch off, for this page only.
  const revealTarget = () => {
    const target = targetOf(location.hash);
    if (box.checked && target?.closest(CPP_ONLY)) {
      box.checked = false;
      showOnlyBlueprint(false);
      target.scrollIntoView();
    }
  };
  revealTarget();
  addEventListener("hashchange", revealTarget);
}

showOnlyBlueprint(choices.get("blueprint") === "only");
whenReady(setUpBlueprintSwitch);
