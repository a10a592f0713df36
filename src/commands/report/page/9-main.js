"use strict";

function showClaims() {
  const names = objectives.map(objective => objective.name);
  const others = [names.slice(1, -1).join(", "), names[names.length - 1]].filter(Boolean).join(" and ");
  const subject = names.length === 1 ? `for ${names[0]}` : `trading ${names[0]} against ${others}`;
  byId("title").textContent = document.title;
  byId("summary").textContent = `${counted(data.size, "plan")}, ${subject}.` +
    (data.drawn < data.size ? ` The pictures and the list have an even sample of ${counted(data.drawn, "plan")}.` : "");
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
