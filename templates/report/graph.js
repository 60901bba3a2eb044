// Moving around the dependency graphs, and tracing a claim through one.

const SMALLEST_READABLE_SCALE = 0.8;
const ZOOM_STEP = 1.4;
const DRAG_THRESHOLD = 4;

class Viewport {
  constructor(graph) {
    this.drawing = graph.querySelector(".drawing");
    this.canvas = graph.querySelector(".canvas");
    this.overview = graph.querySelector(".overview");
    this.size = this.drawing.viewBox.baseVal;
    this.scale = 1;
    this.canvas.addEventListener("scroll", () => this.drawWindow());
    addEventListener("resize", () => this.drawWindow());
    this.enableDragging();
    this.enableOverview();
  }

  get fittingScale() {
    const height = parseFloat(getComputedStyle(this.canvas).maxHeight);
    return Math.min(1, (this.canvas.offsetWidth - 1) / this.size.width, (height - 1) / this.size.height);
  }

  get visible() {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.canvas;
    return new DOMRect(...[scrollLeft, scrollTop, clientWidth, clientHeight].map((n) => n / this.scale));
  }

  zoom(scale) {
    const { x, y, width, height } = this.visible;
    this.scale = Math.min(2, Math.max(scale, this.fittingScale));
    this.drawing.setAttribute("width", this.size.width * this.scale);
    this.drawing.setAttribute("height", this.size.height * this.scale);
    this.centre({ x: x + width / 2, y: y + height / 2 });
  }

  centre({ x, y }) {
    const { clientWidth, clientHeight } = this.canvas;
    this.canvas.scrollTo(x * this.scale - clientWidth / 2, y * this.scale - clientHeight / 2);
    this.drawWindow();
  }

  drawWindow() {
    const visible = this.visible;
    const frame = this.overview.querySelector(".window");
    for (const side of ["x", "y", "width", "height"]) frame.setAttribute(side, visible[side]);
    this.overview.classList.toggle("needed", this.scale > this.fittingScale * 1.01);
  }

  enableDragging() {
    let travelled = 0;
    this.canvas.classList.add("movable");
    this.canvas.addEventListener("dragstart", (event) => event.preventDefault());
    this.canvas.addEventListener("mousedown", () => (travelled = 0));
    this.drawing.addEventListener("mousemove", (event) => {
      if (event.buttons !== 1) return;
      travelled += Math.hypot(event.movementX, event.movementY);
      this.canvas.scrollBy(-event.movementX, -event.movementY);
    });
    const ignoreEndOfDrag = (event) => {
      if (travelled < DRAG_THRESHOLD || event.detail === 0) return;
      event.preventDefault();
      event.stopPropagation();
    };
    this.canvas.addEventListener("click", ignoreEndOfDrag, { capture: true });
  }

  enableOverview() {
    const follow = (event) => {
      if (event.buttons !== 1) return;
      const point = new DOMPoint(event.clientX, event.clientY);
      this.centre(point.matrixTransform(this.overview.getScreenCTM().inverse()));
    };
    this.overview.addEventListener("pointerdown", follow);
    this.overview.addEventListener("pointermove", follow);
  }
}

function readNodes(drawing) {
  const nodes = [...drawing.querySelectorAll(".node")].map((element) => {
    const { e: x, f: y } = element.transform.baseVal[0].matrix;
    const claim = document.getElementById(element.getAttribute("href").slice(1));
    return { element, claim, x, y, used: [], users: [] };
  });
  for (const element of drawing.querySelectorAll(".edge")) {
    const [used, user] = [nodes[element.dataset.used], nodes[element.dataset.user]];
    user.used.push({ node: used, element });
    used.users.push({ node: user, element });
  }
  return nodes;
}

/** Marks all that lies in one direction from a node, and returns how many claims that is. */
function traceFrom(start, direction) {
  const reached = new Set([start]);
  for (const node of reached) {
    node.element.classList.add("traced");
    for (const edge of node[direction]) {
      edge.element.classList.add("traced");
      reached.add(edge.node);
    }
  }
  return reached.size - 1;
}

/** Left and right follow an edge where there is one; otherwise the nearest box that way. */
function neighbour(nodes, from, key) {
  const ways = {
    ArrowLeft: [from.used, (node) => node.x < from.x],
    ArrowRight: [from.users, (node) => node.x > from.x],
    ArrowUp: [[], (node) => node.y < from.y],
    ArrowDown: [[], (node) => node.y > from.y],
  };
  const [edges, liesThatWay] = ways[key];
  const candidates = edges.length ? edges.map((edge) => edge.node) : nodes.filter(liesThatWay);
  const distance = (node) => Math.abs(node.x - from.x) * 1000 + Math.abs(node.y - from.y);
  return candidates.sort((a, b) => distance(a) - distance(b))[0] ?? from;
}

function setUpTracing(drawing, nodes, first) {
  const caption = drawing.closest(".graph").querySelector(".trace");

  function clear() {
    for (const element of drawing.querySelectorAll(".traced")) element.classList.remove("traced", "chosen");
    drawing.classList.remove("tracing");
    caption.replaceChildren();
  }

  function choose(node) {
    clear();
    drawing.classList.add("tracing");
    node.element.classList.add("chosen");
    const [below, above] = [traceFrom(node, "used"), traceFrom(node, "users")];
    const link = Object.assign(document.createElement("a"), { href: `#${node.claim.id}` });
    link.textContent = node.element.querySelector("title").textContent;
    caption.append(link, `. Claims beneath it: ${below}. Claims that rest on it: ${above}.`);
  }

  // The graph is one stop for the Tab key, however many nodes it has.
  function makeTabStop(stop) {
    for (const node of nodes) node.element.tabIndex = node === stop ? 0 : -1;
  }

  for (const node of nodes) {
    node.element.addEventListener("click", (event) => {
      if (event.detail === 0 || node.element.classList.contains("chosen")) return;
      event.preventDefault();
      makeTabStop(node);
      choose(node);
    });
    node.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape") clear();
      if (!event.key.startsWith("Arrow") || event.altKey) return;
      event.preventDefault();
      const next = neighbour(nodes, node, event.key);
      makeTabStop(next);
      next.element.focus();
      next.element.scrollIntoView({ block: "nearest", inline: "nearest" });
      choose(next);
    });
  }
  drawing.addEventListener("click", (event) => event.target.closest(".node") || clear());
  makeTabStop(first);
}

function setUpGraph(graph) {
  const drawing = graph.querySelector(".drawing");
  const nodes = readNodes(drawing);
  if (!nodes.length) return;
  const first = nodes.find((node) => node.element.classList.contains("main")) ?? nodes[0];
  const view = new Viewport(graph);
  const scales = {
    out: () => view.scale / ZOOM_STEP,
    in: () => view.scale * ZOOM_STEP,
    fit: () => view.fittingScale,
    reset: () => 1,
  };
  for (const button of graph.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => view.zoom(scales[button.dataset.zoom]()));
  }
  document.addEventListener("filtered", () => {
    for (const node of nodes) node.element.classList.toggle("excluded", node.claim.hidden);
  });
  setUpTracing(drawing, nodes, first);
  graph.querySelector(".controls").hidden = false;
  view.zoom(view.fittingScale >= SMALLEST_READABLE_SCALE ? view.fittingScale : 1);
  view.centre(first);
}

document.querySelectorAll(".graph").forEach(setUpGraph);
