"use strict";
// Lets the reader extend a play. Names only ever become text nodes.
for (const section of document.querySelectorAll("section[data-play]")) {
  const play = JSON.parse(section.dataset.play);
  const part = (name) => section.querySelector("." + name);
  const start = () => (play.starts.length === 1 ? [play.starts[0].node] : []);
  let history = start();

  const element = (tag, text) => {
    const made = document.createElement(tag);
    made.textContent = text;
    return made;
  };

  const show = () => {
    const node = play.nodes[history[history.length - 1]];
    section.querySelectorAll(".here").forEach((old) => old.classList.remove("here"));
    if (node) {
      const marks = `.model [data-node="${node.drawn}"], .memory [data-node="${history[history.length - 1]}"]`;
      section.querySelectorAll(marks).forEach((mark) => mark.classList.add("here"));
    }
    part("now").textContent = node ? node.text : "Pick an initial state.";
    const steps = node ? node.steps : play.starts;
    part("steps").replaceChildren(
      ...steps.map((step) => {
        const button = element("button", step.text);
        button.className = step.allowed ? "" : "deviation";
        button.disabled = step.node >= play.nodes.length;
        button.onclick = () => {
          history.push(step.node);
          show();
        };
        return button;
      }),
    );
    if (steps.length === 0) {
      part("steps").append("Nothing more is listed from here.");
    }
    part("history").replaceChildren(...history.map((earlier) => element("li", play.nodes[earlier].state)));
    part("back").disabled = part("restart").disabled = history.length === start().length;
  };

  part("back").onclick = () => {
    history.pop();
    show();
  };
  part("restart").onclick = () => {
    history = start();
    show();
  };
  show();
}
