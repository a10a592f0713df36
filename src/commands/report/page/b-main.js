"use strict";

function showClaims() {
  const names = objectives.map(objective => objective.name);
  const others = [names.slice(1, -1).join(", "), names[names.length - 1]].filter(Boolean).join(" and ");
  const subject = names.length === 1 || data.size === 1 ? `with the totals of ${names.join(", ")}` :
    `trading ${names[0]} against ${others}`;
  byId("title").textContent = document.title;
  byId("summary").textContent = `${counted(data.size, "plan")}, ${subject}.` +
    (DRAWN_PLANS < data.size ? ` The pictures and the list have an even sample of ${counted(DRAWN_PLANS, "plan")}.` :
      "");
  byId("partial").hidden = data.complete;
  byId("asked").append(...data.asked.map(sentence => html("li", {}, [sentence])));
  byId("proven").append(...data.proven.map(sentence => html("li", {}, [sentence])));
}

showClaims();
showRanges();
showScatter();
showParallel();
showLists();
showChosen();
showLimits();
showFlows();
// A lone plan has no trade-off to explore.
byId("front").hidden = byId("all").hidden = data.size === 1;
